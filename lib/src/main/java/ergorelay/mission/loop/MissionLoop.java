package ergorelay.mission.loop;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs a mission. Planning and simulating differ in the plant that they pass. */
public final class MissionLoop {
  private MissionLoop() {}

  /**
   * Runs for so many horizons, or until the dispatcher gives up or the thread is interrupted.
   *
   * @param horizonEnded told the state after each horizon
   */
  public static void run(
      int horizons, Dispatcher dispatcher, Plant plant, Consumer<FleetState> horizonEnded) {
    while (plant.state().horizon() < horizons) {
      FleetState fleet = plant.state();
      Optional<List<Command>> commands = dispatcher.decide(fleet);
      if (commands.isEmpty() || Thread.currentThread().isInterrupted()) {
        return;
      }
      plant.advance(commands.get());
      if (plant.state().horizon() > fleet.horizon()) {
        horizonEnded.accept(plant.state());
      }
    }
  }
}
