package ergorelay.mission.advice;

import ergorelay.mission.MissionPlanner;
import ergorelay.mission.Scenario;
import ergorelay.mission.planning.SolutionCache;
import ergorelay.validation.InvalidValueException;
import java.util.Optional;

/** Plans changed scenarios for the sake of advice, until it is interrupted or out of time. */
final class Trials {
  /** No trial begins after so many times a scenario's time limit. */
  private static final double TIME_LIMITS = 5;

  private final long began = System.nanoTime();
  private final double seconds;
  private final int planned;

  /** For a scenario that has been planned for so many horizons, which each trial must get past. */
  Trials(Scenario scenario, int planned) {
    this.planned = planned;
    seconds = TIME_LIMITS * scenario.timeLimit() * (planned + 1);
  }

  boolean mayGoOn() {
    return !Thread.currentThread().isInterrupted() && System.nanoTime() - began < 1e9 * seconds;
  }

  /** Empty if the scenario makes no sense, or the trial was not made. */
  Optional<Trial> of(Scenario.Builder changed) {
    return of(changed, new SolutionCache());
  }

  /** The same with solutions that the change leaves as they are. */
  Optional<Trial> of(Scenario.Builder changed, SolutionCache cache) {
    try {
      return mayGoOn()
          ? Optional.of(MissionPlanner.trial(changed.build(), cache, planned))
          : Optional.empty();
    } catch (InvalidValueException senseless) {
      return Optional.empty();
    }
  }
}
