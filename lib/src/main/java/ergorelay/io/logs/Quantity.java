package ergorelay.io.logs;

import ergorelay.battery.Log;
import ergorelay.validation.InvalidValueException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** What a column of a log can hold, with the names and units that it goes by. */
public enum Quantity {
  TIME(
      "t|time|(prog|program|test|total|elapsed|run)time|elapsed|seconds",
      "timestamp|(date|system|absolute)time|date|ticks?",
      "s=1 sec=1 ms=1e-3 us=1e-6 µs=1e-6 μs=1e-6 ns=1e-9 min=60 h=3600"),
  VOLTAGE(
      "v|u|volts?|(cell|terminal|measured)?voltage(measured)?|[euv]cell|ewe|potential",
      ".*vbatt?|batt?(ery)?(v|voltage|volts)|packvoltage|batteryvoltage",
      "V=1 mV=1e-3"),
  CURRENT(
      "i|amps?|amperes|(cell|measured)?current(measured)?",
      "(pm)?extcurr|ibatt?|batt?(ery)?(i|current)|packcurrent",
      "A=1 mA=1e-3"),
  X(
      "x|px|(pos|position)x|xpos(ition)?",
      ".*(stateestimate|kalmanstate)x|xest(imate)?",
      "m=1 cm=1e-2 mm=1e-3"),
  Y(
      "y|py|(pos|position)y|ypos(ition)?",
      ".*(stateestimate|kalmanstate)y|yest(imate)?",
      "m=1 cm=1e-2 mm=1e-3"),
  Z(
      "z|pz|(pos|position)z|zpos(ition)?|height|altitude",
      ".*(stateestimate|kalmanstate)z|zest(imate)?",
      "m=1 cm=1e-2 mm=1e-3");

  private final String plainNames;
  private final String otherNames;
  private final String factors;

  Quantity(String plainNames, String otherNames, String factors) {
    this.plainNames = plainNames;
    this.otherNames = otherNames;
    this.factors = factors;
  }

  public static Quantity named(String name) {
    return Arrays.stream(values())
        .filter(quantity -> quantity.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidValueException(
                    "quantity", "a log holds " + Arrays.toString(values()) + ", not " + name));
  }

  /** How well a name of lower-case letters and digits fits: 2 plainly, 1 failing that, or 0. */
  int fit(String name) {
    return name.matches(plainNames) ? 2 : name.matches(otherNames) ? 1 : 0;
  }

  public List<String> units() {
    return Arrays.stream(factors.split(" "))
        .map(entry -> entry.substring(0, entry.indexOf('=')))
        .toList();
  }

  /** What turns a unit, in either letter case, into SI. */
  public OptionalDouble factor(String unit) {
    return Arrays.stream(factors.split(" "))
        .filter(entry -> entry.regionMatches(true, 0, unit + "=", 0, unit.length() + 1))
        .mapToDouble(entry -> Double.parseDouble(entry.substring(unit.length() + 1)))
        .findFirst();
  }

  /** Not for time. */
  Log.Signal signal() {
    return Log.Signal.valueOf(name());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
