package ergorelay.mission.rotation;

import ergorelay.mission.Agent;
import ergorelay.mission.Station;

/** The discrete part of a sortie: who flies from where to where. */
public record Assignment(Agent agent, Station from, Station to) {}
