package ergorelay.mission.loop;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Scenario;
import java.util.Optional;

/**
 * A stay on a station as it is planned, where the charge at any time follows from the model.
 *
 * @param since the seconds from which the agent may leave again: in a plan, those at touchdown
 * @param charge at that time
 * @param after the sortie that ended so; empty at the start of the mission
 */
public record Rest(double since, BatteryState charge, Optional<TimedPath> after) {
  /** The branches settle as if no current flowed, which errs towards a low voltage at take-off. */
  public BatteryState chargeAt(double time, Battery battery, Scenario scenario) {
    double seconds = Math.max(0, time - since);
    BatteryState settled = battery.step(charge, 0, seconds);
    return new BatteryState(
        settled.v1(),
        settled.v2(),
        scenario.recharge().after(charge.soc(), seconds / scenario.horizon()));
  }
}
