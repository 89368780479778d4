package ergorelay.mission.loop;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;

/**
 * What is known of a battery.
 *
 * @param deviation the standard deviation of the state of charge; 0 if that is known exactly
 * @param capacityShare the share of its model's capacity that it has shown so far, at most 1
 */
public record ChargeEstimate(BatteryState state, double deviation, double capacityShare) {
  public static ChargeEstimate exact(BatteryState state) {
    return new ChargeEstimate(state, 0, 1);
  }

  /** A model, with the capacity that this battery has shown. */
  public Battery shown(Battery model) {
    return model.withCapacity(capacityShare * model.capacity());
  }

  /** With so much less of a full charge. */
  public BatteryState lowered(double share) {
    return new BatteryState(state.v1(), state.v2(), state.soc() - share);
  }
}
