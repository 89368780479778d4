package ergorelay.io.scenario;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Circuit;
import ergorelay.battery.OpenCircuitCurve;
import ergorelay.battery.ResistanceProfile;
import ergorelay.io.BatteryModels;
import ergorelay.io.toml.Key;
import ergorelay.io.toml.KeyTable;
import ergorelay.io.toml.TomlSection;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The keys that describe a battery, which model files and scenarios share. */
public final class BatteryKeys {
  private static final KeyTable<Battery, Battery> ALL =
      KeyTable.of(
          Key.part("model", battery -> Optional.empty()),
          Key.number("capacity", Battery::capacity, Battery::withCapacity),
          Key.number("current", battery -> battery.current(), Battery::withCurrent),
          Key.number(
              "speed_current",
              Battery::speedCurrent,
              (battery, value) -> battery.withMotionCurrent(value, battery.accelerationCurrent())),
          Key.number(
              "acceleration_current",
              Battery::accelerationCurrent,
              (battery, value) -> battery.withMotionCurrent(battery.speedCurrent(), value)),
          Key.number("zeta", Battery::zeta, Battery::withZeta),
          Key.number("reserve", Battery::reserve, Battery::withReserve),
          Key.number("min_voltage", Battery::minVoltage, Battery::withMinVoltage),
          Key.<Battery, Battery>part("r0", battery -> battery.circuit().r0())
              .readBy(BatteryKeys::circuit),
          Key.part("r1", battery -> battery.circuit().r1()),
          Key.part("c1", battery -> battery.circuit().c1()),
          Key.part("r2", battery -> battery.circuit().r2()),
          Key.part("c2", battery -> battery.circuit().c2()),
          Key.of(
              "resistance",
              TomlSection::matrix,
              battery -> battery.resistance().rows(),
              (battery, rows) -> battery.withResistance(new ResistanceProfile(rows))),
          Key.of(
              "curve",
              TomlSection::matrix,
              battery -> battery.curve().points(),
              (battery, rows) -> battery.withCurve(new OpenCircuitCurve(rows))));

  /** Those that are a mission's choice, and no part of a model. */
  private static final Set<String> CHOSEN =
      Set.of("model", "reserve", "min_voltage", "speed_current", "acceleration_current");

  /** Those that a fit finds. */
  public static final KeyTable<Battery, Battery> MODELLED =
      new KeyTable<>(ALL.keys().stream().filter(key -> !CHOSEN.contains(key.name())).toList());

  private BatteryKeys() {}

  static KeyTable<Battery, Battery> all() {
    return ALL;
  }

  /** Only those in which a battery differs from another. */
  static KeyTable<Battery, Battery> unlike(Battery common) {
    return new KeyTable<>(
        ALL.keys().stream()
            .map(
                key ->
                    key.when(
                        own ->
                            !Objects.deepEquals(
                                key.writer().apply(own).orElse(null),
                                key.writer().apply(common).orElse(null))))
            .toList());
  }

  static Optional<BatteryModel> model(TomlSection table) {
    return ALL.checked(table).has("model")
        ? Optional.of(BatteryModels.read(table.file("model")))
        : Optional.empty();
  }

  /** A scenario's table: the base, then the model that it names, then its own keys. */
  static Battery read(TomlSection table, Battery base, Optional<BatteryModel> model) {
    return ALL.read(
        table,
        () ->
            model
                .map(BatteryModel::battery)
                .orElse(base)
                .withMotionCurrent(base.speedCurrent(), base.accelerationCurrent())
                .withReserve(base.reserve())
                .withMinVoltage(base.minVoltage()));
  }

  private static Battery circuit(Battery battery, TomlSection table) {
    Circuit base = battery.circuit();
    return table.build(
        () ->
            battery.withCircuit(
                new Circuit(
                    table.number("r0", base.r0()),
                    table.number("r1", base.r1()),
                    table.number("c1", base.c1()),
                    table.number("r2", base.r2()),
                    table.number("c2", base.c2()))));
  }
}
