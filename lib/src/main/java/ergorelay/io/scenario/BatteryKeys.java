package ergorelay.io.scenario;

import ergorelay.io.BatteryModels;
import ergorelay.io.toml.TomlSection;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Circuit;
import ergorelay.battery.OpenCircuitCurve;
import ergorelay.battery.ResistanceProfile;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that describe a battery, which model files and scenarios share. */
public final class BatteryKeys {
  /** Those that a fit finds. */
  public static final List<String> MODELLED =
      List.of("capacity", "current", "zeta", "r0", "r1", "c1", "r2", "c2", "curve", "resistance");

  private BatteryKeys() {}

  /** A scenario's table: the base, then the model that it names, then its own keys. */
  static Battery readChoice(TomlSection table, Battery base) {
    table.allow(
        Stream.concat(
                MODELLED.stream(),
                Stream.of(
                    "model", "reserve", "min_voltage", "speed_current", "acceleration_current"))
            .toArray(String[]::new));
    Battery modelled = model(table).map(BatteryModel::battery).orElse(base);
    return table.build(
        () ->
            read(table, modelled)
                .withMotionCurrent(
                    table.number("speed_current", base.speedCurrent()),
                    table.number("acceleration_current", base.accelerationCurrent()))
                .withReserve(table.number("reserve", base.reserve()))
                .withMinVoltage(table.number("min_voltage", base.minVoltage())));
  }

  static Optional<BatteryModel> model(TomlSection table) {
    return table.has("model")
        ? Optional.of(BatteryModels.read(table.file("model")))
        : Optional.empty();
  }

  public static Battery read(TomlSection table, Battery base) {
    Circuit circuit = base.circuit();
    return table.build(
        () ->
            base.withCapacity(table.number("capacity", base.capacity()))
                .withCurrent(table.number("current", base.current()))
                .withZeta(table.number("zeta", base.zeta()))
                .withCircuit(
                    new Circuit(
                        table.number("r0", circuit.r0()),
                        table.number("r1", circuit.r1()),
                        table.number("c1", circuit.c1()),
                        table.number("r2", circuit.r2()),
                        table.number("c2", circuit.c2())))
                .withCurve(
                    table.has("curve") ? new OpenCircuitCurve(table.matrix("curve")) : base.curve())
                .withResistance(
                    table.has("resistance")
                        ? new ResistanceProfile(table.matrix("resistance"))
                        : base.resistance()));
  }

  /** Every key of a scenario's table, with values that can be compared. */
  public static Map<String, Object> of(Battery battery) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("capacity", battery.capacity());
    keys.put("current", battery.current());
    keys.put("speed_current", battery.speedCurrent());
    keys.put("acceleration_current", battery.accelerationCurrent());
    keys.put("zeta", battery.zeta());
    keys.put("reserve", battery.reserve());
    keys.put("min_voltage", battery.minVoltage());
    keys.put("r0", battery.circuit().r0());
    keys.put("r1", battery.circuit().r1());
    keys.put("c1", battery.circuit().c1());
    keys.put("r2", battery.circuit().r2());
    keys.put("c2", battery.circuit().c2());
    keys.put("resistance", listed(battery.resistance().rows()));
    keys.put("curve", listed(battery.curve().points()));
    return keys;
  }

  private static List<List<Double>> listed(double[][] rows) {
    return Arrays.stream(rows).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }
}
