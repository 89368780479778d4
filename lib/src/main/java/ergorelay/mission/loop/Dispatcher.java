package ergorelay.mission.loop;

import java.util.List;
import java.util.Optional;

/** Decides who flies, and along which route, from the fleet's state alone. */
public interface Dispatcher {
  /** Agents with no command carry on as they were. Empty ends the mission. */
  Optional<List<Command>> decide(FleetState fleet);
}
