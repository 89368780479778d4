package ergorelay.battery;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.function.Consumer;

/** One drone's battery and its load in flight. Discharge currents are positive. */
public final class Battery {
  /** Lets a sortie use up exactly the charge above the reserve, whatever the rounding. */
  private static final double ROUNDING = 1e-10;

  /** The share of a full charge over which a resistance that depends on it counts as constant. */
  private static final double FINE_CHARGE = 0.002;

  private static final int MOST_PIECES = 1000;

  private double capacity = 0.25;
  private double current = 1.2;
  private double speedCurrent;
  private double accelerationCurrent;
  private double zeta = 1;
  private double reserve = 0.001;
  private double minVoltage;
  private Circuit circuit = new Circuit(0.0555, 0.0285, 478, 0.0444, 18_300);
  private OpenCircuitCurve curve = OpenCircuitCurve.lipo();
  private ResistanceProfile resistance = ResistanceProfile.flat();

  private Battery() {}

  /** The paper's 250 mAh cell, at the current that gives its published discharge. */
  public static Battery paper() {
    return new Battery();
  }

  /** Q, in ampere-hours. */
  public double capacity() {
    return capacity;
  }

  /** Amperes drawn in hover, and in any flight unless the current follows the motion. */
  public double current() {
    return current;
  }

  /** Amperes at a speed in m/s and an acceleration in m/s². */
  public double current(double speed, double acceleration) {
    return current
        + speedCurrent * speed * speed
        + accelerationCurrent * acceleration * acceleration;
  }

  /** Amperes added for each (m/s)². */
  public double speedCurrent() {
    return speedCurrent;
  }

  /** Amperes added for each (m/s²)². */
  public double accelerationCurrent() {
    return accelerationCurrent;
  }

  /** Whether the current depends on speed or acceleration. */
  public boolean followsMotion() {
    return speedCurrent > 0 || accelerationCurrent > 0;
  }

  /** Amperes on each leg of a path. A leg pays for its speed, and for the turn at its end. */
  public double[] currents(Trajectory path) {
    double step = path.time(1);
    double[] amperes = new double[path.knots() - 1];
    Arrays.setAll(
        amperes,
        leg -> {
          double[] move = Vectors.minus(path.point(leg + 1), path.point(leg));
          double[] next =
              leg + 1 == amperes.length
                  ? move
                  : Vectors.minus(path.point(leg + 2), path.point(leg + 1));
          return current(Vectors.norm(move) / step, Vectors.distance(move, next) / (step * step));
        });
    return amperes;
  }

  /** The mean of those currents. */
  public double meanCurrent(Trajectory path) {
    return followsMotion() ? Arrays.stream(currents(path)).average().orElseThrow() : current;
  }

  /** Ampere-seconds that may be drawn from this state of charge, down to the reserve. */
  public double usable(double soc) {
    return (soc - reserve) / chargeUsed(1, 1);
  }

  /** The paper's coefficient ζ, which scales the charge that a current uses. */
  public double zeta() {
    return zeta;
  }

  /** The least state of charge allowed on landing. */
  public double reserve() {
    return reserve;
  }

  /** The least terminal voltage allowed in flight. 0 if there is no such limit. */
  public double minVoltage() {
    return minVoltage;
  }

  public Circuit circuit() {
    return circuit;
  }

  public OpenCircuitCurve curve() {
    return curve;
  }

  public ResistanceProfile resistance() {
    return resistance;
  }

  public Battery withCapacity(double capacity) {
    return copy(b -> b.capacity = Require.positive("capacity", capacity));
  }

  public Battery withCurrent(double current) {
    return copy(b -> b.current = Require.notNegative("current", current));
  }

  /** Adds amperes in proportion to the squares of speed and of acceleration. */
  public Battery withMotionCurrent(double perSquaredSpeed, double perSquaredAcceleration) {
    Require.that(
        !(Math.max(perSquaredSpeed, perSquaredAcceleration) > 1e9),
        "speed_current",
        "speed_current and acceleration_current must be at most 1e9");
    return copy(
        b -> {
          b.speedCurrent = Require.notNegative("speed_current", perSquaredSpeed);
          b.accelerationCurrent =
              Require.notNegative("acceleration_current", perSquaredAcceleration);
        });
  }

  public Battery withZeta(double zeta) {
    return copy(b -> b.zeta = Require.positive("zeta", zeta));
  }

  public Battery withReserve(double reserve) {
    return copy(b -> b.reserve = Require.fraction("reserve", reserve));
  }

  public Battery withMinVoltage(double volts) {
    return copy(b -> b.minVoltage = Require.notNegative("min_voltage", volts));
  }

  public Battery withCircuit(Circuit circuit) {
    return copy(b -> b.circuit = circuit);
  }

  public Battery withCurve(OpenCircuitCurve curve) {
    return copy(b -> b.curve = curve);
  }

  public Battery withResistance(ResistanceProfile resistance) {
    return copy(b -> b.resistance = resistance);
  }

  /**
   * The state after a constant current. With constant resistances the circuit is linear, so a step
   * of any length is exact; otherwise it is taken in small pieces.
   */
  public BatteryState step(BatteryState state, double amperes, double seconds) {
    double used = chargeUsed(amperes, seconds);
    int pieces =
        resistance.isFlat() ? 1 : (int) Math.min(MOST_PIECES, 1 + Math.abs(used) / FINE_CHARGE);
    double v1 = state.v1();
    double v2 = state.v2();
    for (int piece = 1; piece <= pieces; piece++) {
      double drive = amperes * resistance.branches(state.soc() - used * piece / pieces);
      v1 = relax(v1, circuit.r1(), circuit.c1(), drive, seconds / pieces);
      v2 = relax(v2, circuit.r2(), circuit.c2(), drive, seconds / pieces);
    }
    return new BatteryState(v1, v2, state.soc() - used);
  }

  /** Volts at the terminals while a current flows. */
  public double terminalVoltage(BatteryState state, double amperes) {
    return openCircuitVoltage(state.soc())
        - state.v1()
        - state.v2()
        - amperes * circuit.r0() * resistance.series(state.soc());
  }

  /** Volts at rest. */
  public double openCircuitVoltage(double soc) {
    return curve.volts(soc);
  }

  /** The least terminal voltage in so many seconds of hover. */
  public double leastVoltage(BatteryState takeOff, double seconds) {
    int samples = 200;
    BatteryState state = takeOff;
    double least = terminalVoltage(state, current);
    for (int i = 0; i < samples; i++) {
      state = step(state, current, seconds / samples);
      least = Math.min(least, terminalVoltage(state, current));
    }
    return least;
  }

  /** The share of a full charge that so many seconds of hover take. */
  public double drain(double seconds) {
    return chargeUsed(current, seconds);
  }

  /** Whether a hover of this length, from this state of charge, lands with the reserve left. */
  public boolean lasts(double soc, double seconds) {
    return soc - drain(seconds) >= reserve - ROUNDING;
  }

  /** Whether a hover of this length stays at or above the least voltage allowed. */
  public boolean holdsVoltage(BatteryState takeOff, double seconds) {
    return minVoltage == 0 || leastVoltage(takeOff, seconds) >= minVoltage;
  }

  double chargeUsed(double amperes, double seconds) {
    return zeta * amperes * seconds / (3600 * capacity);
  }

  /** The charge that a first reading suggests, if the branches are at rest. */
  double socAtRest(double volts, double amperes) {
    return curve.soc(volts + amperes * circuit.r0() * resistance.series(curve.soc(volts)));
  }

  private static double relax(
      double volts, double ohms, double farads, double amperes, double seconds) {
    double settled = ohms * amperes;
    return settled + (volts - settled) * Math.exp(-seconds / (ohms * farads));
  }

  private Battery copy(Consumer<Battery> change) {
    Battery copy = new Battery();
    copy.capacity = capacity;
    copy.current = current;
    copy.speedCurrent = speedCurrent;
    copy.accelerationCurrent = accelerationCurrent;
    copy.zeta = zeta;
    copy.reserve = reserve;
    copy.minVoltage = minVoltage;
    copy.circuit = circuit;
    copy.curve = curve;
    copy.resistance = resistance;
    change.accept(copy);
    return copy;
  }

  @Override
  public String toString() {
    return capacity + " Ah at " + current + " A, reserve " + reserve;
  }
}
