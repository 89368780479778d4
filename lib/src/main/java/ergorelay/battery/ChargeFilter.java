package ergorelay.battery;

import ergorelay.validation.Require;
import org.ejml.data.DMatrix4;
import org.ejml.data.DMatrix4x4;
import org.ejml.dense.fixed.CommonOps_DDF4;

/**
 * A Kalman filter for the state of charge. Its state is V1, V2, the charge, and the model's own
 * error in volts, which wanders slowly and so must not be averaged away as if it were noise.
 *
 * <p>A plain extended filter linearises at its guess. If that is far out on a flat part of the
 * curve, it overshoots to a steep part, grows sure of itself there and stays. This one linearises
 * at the most probable charge, found by search, and with the slope over the span that it may be in.
 */
public final class ChargeFilter {
  private static final double GUESS_DEVIATION = 0.3;
  private static final double RESTED_DEVIATION = 0.02;

  /**
   * Volts: the least that a model is taken to be out by, and the seconds that such an error lasts.
   */
  private static final double LEAST_MODEL_ERROR = 0.008;

  private static final double ERROR_MEMORY = 300;

  /** The share by which a measured current may be out, for as long. */
  private static final double CURRENT_ERROR = 0.02;

  /** Under this deviation the charge is near enough to be linearised where it is. */
  private static final double SETTLED = 0.005;

  private static final int SEARCH_POINTS = 200;

  private final Battery battery;
  private final double modelError;
  private final double currentError;
  private final DMatrix4 x = new DMatrix4();
  private final DMatrix4x4 p = new DMatrix4x4();
  private final DMatrix4x4 transition = new DMatrix4x4();
  private final DMatrix4x4 work = new DMatrix4x4();
  private final DMatrix4 h = new DMatrix4();
  private final DMatrix4 ph = new DMatrix4();
  private boolean begun;

  /** Starts from a guess at the charge, with the battery at rest or not. */
  public ChargeFilter(BatteryModel model, double guess) {
    this(model, guess, CURRENT_ERROR);
  }

  /**
   * Starts from a battery that is known to have rested, with about this charge.
   *
   * @param doubt the share by which the current or the capacity may be out; it is 0.02 otherwise
   */
  public static ChargeFilter rested(BatteryModel model, double soc, double doubt) {
    ChargeFilter filter = new ChargeFilter(model, soc, Require.notNegative("doubt", doubt));
    filter.begun = true;
    filter.p.a33 = RESTED_DEVIATION * RESTED_DEVIATION;
    return filter;
  }

  ChargeFilter(BatteryModel model, double guess, double currentError) {
    battery = model.battery();
    modelError = Math.max(LEAST_MODEL_ERROR, 1.5 * model.error());
    this.currentError = currentError;
    x.a3 = Require.fraction("soc0", guess);
    p.a33 = GUESS_DEVIATION * GUESS_DEVIATION;
    p.a44 = modelError * modelError;
  }

  /** Takes a reading, made after a current has flowed for so many seconds since the last. */
  public void update(double seconds, double amperes, double volts) {
    if (!begun) {
      // The branches may hold what any usual load has left in them.
      double usual = Math.max(battery.current(), Math.abs(amperes)) / 2;
      p.a11 = Math.pow(battery.circuit().r1() * usual, 2);
      p.a22 = Math.pow(battery.circuit().r2() * usual, 2);
      begun = true;
    }
    predict(seconds, amperes);
    // Readings close together share their errors, so each counts for less.
    correct(
        amperes, volts, modelError * modelError * (seconds > 0 ? Math.max(1, 1 / seconds) : 100));
  }

  public double soc() {
    return x.a3;
  }

  /** The standard deviation of {@link #soc}. */
  public double deviation() {
    return Math.sqrt(p.a33);
  }

  // x ← f(x),  P ← F P Fᵀ + Q
  private void predict(double seconds, double amperes) {
    Circuit circuit = battery.circuit();
    BatteryState next = battery.step(new BatteryState(x.a1, x.a2, x.a3), amperes, seconds);
    transition.a11 = Math.exp(-seconds / (circuit.r1() * circuit.c1()));
    transition.a22 = Math.exp(-seconds / (circuit.r2() * circuit.c2()));
    transition.a33 = 1;
    transition.a44 = Math.exp(-seconds / ERROR_MEMORY);
    x.setTo(next.v1(), next.v2(), next.soc(), transition.a44 * x.a4);
    CommonOps_DDF4.mult(transition, p, work);
    CommonOps_DDF4.multTransB(work, transition, p);
    p.a33 +=
        Math.pow(battery.chargeUsed(currentError * amperes, 1), 2) * 2 * ERROR_MEMORY * seconds;
    p.a44 += modelError * modelError * (1 - transition.a44 * transition.a44);
  }

  // S = H P Hᵀ + R,  x ← x + P Hᵀ (v − v̂) / S,  P ← P − P Hᵀ H P / S
  private void correct(double amperes, double volts, double noise) {
    double around = deviation() > SETTLED ? mostProbable(amperes, volts, noise) : x.a3;
    double span = Math.max(0.01, Math.min(0.05, deviation()));
    double low = Math.max(0, Math.min(1 - span, around - span));
    double high = Math.min(1, Math.max(span, around + span));
    double slope = (unpolarised(high, amperes) - unpolarised(low, amperes)) / (high - low);
    h.setTo(-1, -1, slope, 1);
    CommonOps_DDF4.mult(p, h, ph);
    double variance = CommonOps_DDF4.dot(h, ph) + noise;
    double expected = unpolarised(around, amperes) + slope * (x.a3 - around) - x.a1 - x.a2 + x.a4;
    CommonOps_DDF4.multAddOuter(1, p, -1 / variance, ph, ph, p);
    CommonOps_DDF4.scale((volts - expected) / variance, ph);
    CommonOps_DDF4.addEquals(x, ph);
    // The states that go with the charge are moved back too, or noise at full would ratchet it
    // down.
    double back = (Math.max(0, Math.min(1, x.a3)) - x.a3) / p.a33;
    x.setTo(
        x.a1 + back * p.a13,
        x.a2 + back * p.a23,
        Math.max(0, Math.min(1, x.a3)),
        x.a4 + back * p.a43);
  }

  /** The charge that best suits both the state so far and this reading. */
  private double mostProbable(double amperes, double volts, double noise) {
    // The rest of the voltage, −V1 − V2 + error, given the charge: how its mean moves, and its
    // variance.
    h.setTo(-1, -1, 0, 1);
    CommonOps_DDF4.mult(p, h, ph);
    double lean = ph.a3 / p.a33;
    double variance = CommonOps_DDF4.dot(h, ph) - lean * ph.a3 + noise;
    double rest = CommonOps_DDF4.dot(h, x);
    double low = Math.max(0, Math.min(1, x.a3) - 4 * deviation());
    double high = Math.min(1, Math.max(0, x.a3) + 4 * deviation());
    int points = (int) Math.min(SEARCH_POINTS, 2 + (high - low) / SETTLED);
    double best = x.a3;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= points; i++) {
      double soc = low + (high - low) * i / points;
      double miss = volts - unpolarised(soc, amperes) - rest - lean * (soc - x.a3);
      double cost = (soc - x.a3) * (soc - x.a3) / p.a33 + miss * miss / variance;
      if (cost < least) {
        least = cost;
        best = soc;
      }
    }
    return best;
  }

  private double unpolarised(double soc, double amperes) {
    return battery.terminalVoltage(BatteryState.rested(soc), amperes);
  }
}
