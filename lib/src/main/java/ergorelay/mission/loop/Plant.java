package ergorelay.mission.loop;

import java.util.List;

/** What carries commands out: a model, a simulation or real drones. */
public interface Plant {
  FleetState state();

  /** Obeys, and runs until there may be something to decide. */
  void advance(List<Command> commands);
}
