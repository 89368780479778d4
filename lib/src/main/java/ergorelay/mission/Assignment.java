package ergorelay.mission;

/** The discrete part of a sortie: who flies from where to where. */
record Assignment(Agent agent, Station from, Station to) {}
