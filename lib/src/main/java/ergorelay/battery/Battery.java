package ergorelay.battery;

import ergorelay.validation.Require;

/** One drone's battery under the constant load of flight. Discharge currents are positive. */
public final class Battery {
  /** Lets a sortie use up exactly the charge above the reserve, whatever the rounding. */
  private static final double ROUNDING = 1e-10;

  private final double capacity;
  private final double current;
  private final double zeta;
  private final double reserve;
  private final Circuit circuit;

  private Battery(double capacity, double current, double zeta, double reserve, Circuit circuit) {
    this.capacity = Require.positive("capacity", capacity);
    this.current = Require.notNegative("current", current);
    this.zeta = Require.positive("zeta", zeta);
    this.reserve = Require.fraction("reserve", reserve);
    this.circuit = circuit;
  }

  /** The paper's 250 mAh cell, at the current that gives its published discharge. */
  public static Battery paper() {
    return new Battery(0.25, 1.2, 1, 0.001, new Circuit(0.0555, 0.0285, 478, 0.0444, 18_300));
  }

  /** Q, in ampere-hours. */
  public double capacity() {
    return capacity;
  }

  /** Amperes drawn in flight. */
  public double current() {
    return current;
  }

  /** The paper's coefficient ζ, which scales the charge that a current uses. */
  public double zeta() {
    return zeta;
  }

  /** The least state of charge allowed on landing. */
  public double reserve() {
    return reserve;
  }

  public Circuit circuit() {
    return circuit;
  }

  public Battery withCapacity(double capacity) {
    return new Battery(capacity, current, zeta, reserve, circuit);
  }

  public Battery withCurrent(double current) {
    return new Battery(capacity, current, zeta, reserve, circuit);
  }

  public Battery withZeta(double zeta) {
    return new Battery(capacity, current, zeta, reserve, circuit);
  }

  public Battery withReserve(double reserve) {
    return new Battery(capacity, current, zeta, reserve, circuit);
  }

  public Battery withCircuit(Circuit circuit) {
    return new Battery(capacity, current, zeta, reserve, circuit);
  }

  /**
   * The state after a constant current. The circuit is linear, so a step of any length is exact.
   */
  public BatteryState step(BatteryState state, double amperes, double seconds) {
    return new BatteryState(
        relax(state.v1(), circuit.r1(), circuit.c1(), amperes, seconds),
        relax(state.v2(), circuit.r2(), circuit.c2(), amperes, seconds),
        state.soc() - chargeUsed(amperes, seconds));
  }

  /** Volts at the terminals while a current flows. */
  public double terminalVoltage(BatteryState state, double amperes) {
    return openCircuitVoltage(state.soc()) - state.v1() - state.v2() - amperes * circuit.r0();
  }

  /** Volts at rest, by the curve of a typical LiPo cell. */
  public double openCircuitVoltage(double soc) {
    return OpenCircuitCurve.lipo(soc);
  }

  /** The share of a full charge that so many seconds of flight take. */
  public double drain(double seconds) {
    return chargeUsed(current, seconds);
  }

  /** Whether a flight of this length, from this state of charge, lands with the reserve left. */
  public boolean lasts(double soc, double seconds) {
    return soc - drain(seconds) >= reserve - ROUNDING;
  }

  private double chargeUsed(double amperes, double seconds) {
    return zeta * amperes * seconds / (3600 * capacity);
  }

  private static double relax(
      double volts, double ohms, double farads, double amperes, double seconds) {
    double settled = ohms * amperes;
    return settled + (volts - settled) * Math.exp(-seconds / (ohms * farads));
  }

  @Override
  public String toString() {
    return capacity + " Ah at " + current + " A, reserve " + reserve;
  }
}
