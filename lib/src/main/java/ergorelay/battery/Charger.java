package ergorelay.battery;

/**
 * A charger that gives a constant current until a voltage is reached, and then holds that voltage.
 */
record Charger(double amperes, double volts) {
  /** The current that flows next. It is negative, as all charging is. */
  double current(Battery battery, BatteryState state, double seconds) {
    // The voltage after a step is all but linear in its current.
    double idle = battery.terminalVoltage(battery.step(state, 0, seconds), 0);
    double full = battery.terminalVoltage(battery.step(state, -amperes, seconds), -amperes);
    return full <= volts ? -amperes : idle >= volts ? 0 : -amperes * (volts - idle) / (full - idle);
  }
}
