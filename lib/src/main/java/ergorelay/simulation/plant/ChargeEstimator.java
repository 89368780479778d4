package ergorelay.simulation.plant;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.BatteryState;
import ergorelay.battery.ChargeFilter;
import ergorelay.mission.Agent;
import ergorelay.mission.loop.ChargeEstimate;

/**
 * What a drone makes of its current and voltage readings. While every reading is just what its
 * model predicts, the model's state stands. From the first that is not, a Kalman filter's does.
 */
public final class ChargeEstimator {
  /** The share by which the filter allows the capacity to be wrong. It is not told the truth. */
  private static final double DOUBT = 0.25;

  /** Volts within which a reading is as predicted. */
  private static final double ROUNDING = 1e-10;

  /**
   * The capacity counts as right over so much charge used, before any is measured. That damps the
   * first readings' noise.
   */
  private static final double PRIOR_CHARGE = 0.03;

  private final Battery model;
  private final ChargeFilter filter;
  private BatteryState predicted;

  /** The branches as plans have them: with no credit for what a charger leaves in them. */
  private BatteryState branches;

  private boolean exact = true;

  /** The shares of a full charge used in flight so far: by the model, and by the estimate. */
  private double modelled = PRIOR_CHARGE;

  private double measured = PRIOR_CHARGE;

  public ChargeEstimator(Agent agent) {
    model = agent.battery();
    filter = ChargeFilter.rested(BatteryModel.of(model), agent.soc(), DOUBT);
    predicted = BatteryState.rested(agent.soc());
    branches = predicted;
  }

  /** Takes a reading, made after a current has flowed for so many seconds. */
  public void update(double seconds, double amperes, double volts) {
    BatteryState before = state();
    filter.update(seconds, amperes, volts);
    branches = model.step(state(), Math.max(0, amperes), seconds);
    if (exact) {
      predicted = model.step(predicted, amperes, seconds);
      exact = Math.abs(volts - model.terminalVoltage(predicted, amperes)) < ROUNDING;
    }
    if (amperes > 0) {
      modelled += before.soc() - model.step(before, amperes, seconds).soc();
      measured += before.soc() - state().soc();
    }
  }

  public ChargeEstimate estimate() {
    return exact
        ? ChargeEstimate.exact(state())
        : new ChargeEstimate(state(), filter.deviation(), modelled / Math.max(modelled, measured));
  }

  private BatteryState state() {
    return new BatteryState(
        branches.v1(),
        branches.v2(),
        exact ? Math.max(0, Math.min(1, predicted.soc())) : filter.soc());
  }
}
