package ergorelay.io;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Estimate;
import ergorelay.battery.Recharge;
import ergorelay.battery.RechargeFit;
import ergorelay.io.scenario.BatteryKeys;
import ergorelay.io.toml.TomlSection;
import ergorelay.io.toml.TomlText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and writes battery model files. */
public final class BatteryModels {
  /** The version of the file format. */
  private static final int FORMAT = 1;

  private BatteryModels() {}

  /** Throws {@link BadInputException} if the file cannot be used. */
  public static BatteryModel read(String file) {
    return read(Path.of(file));
  }

  /** Throws {@link BadInputException} if the file cannot be used. */
  public static BatteryModel read(Path file) {
    TomlSection root = TomlSection.read(file).requireFormat(FORMAT);
    root.allow(
        Stream.concat(
                BatteryKeys.MODELLED.names().stream(),
                Stream.of("format", "source", "simulated", "error", "recharge", "estimates"))
            .toArray(String[]::new));
    // The paper's values must not stand in silently for a part of someone's own cell.
    Stream.of("capacity", "r0", "r1", "c1", "r2", "c2").forEach(root::number);
    Battery battery = BatteryKeys.MODELLED.apply(root, Battery.paper());
    TomlSection table = root.section("recharge").allow("horizon", "eta", "theta", "error");
    Optional<RechargeFit> recharge =
        root.has("recharge")
            ? Optional.of(
                table.build(
                    () ->
                        new RechargeFit(
                            new Recharge(table.number("eta"), table.number("theta")),
                            table.number("horizon"),
                            table.number("error", 0))))
            : Optional.empty();
    List<Estimate> estimates =
        root.each(
            "estimates",
            (item, number) -> {
              item.allow("name", "unit", "value", "low", "high", "standing");
              return new Estimate(
                  item.text("name"),
                  item.text("unit", ""),
                  item.number("value"),
                  item.number("low"),
                  item.number("high"),
                  item.choice("standing", Estimate.Standing.values()));
            });
    return root.build(
        () ->
            new BatteryModel(
                battery,
                root.text("source", String.valueOf(file.getFileName())),
                root.flag("simulated"),
                root.number("error", 0),
                estimates,
                recharge));
  }

  /** A battery's reserve and least voltage are a mission's choice, and are not written. */
  public static void write(BatteryModel model, Path file) {
    TomlText toml =
        new TomlText()
            .put("format", FORMAT)
            .put("source", model.source())
            .put("simulated", model.simulated())
            .put("error", model.error());
    BatteryKeys.MODELLED.write(model.battery()).entries().forEach(toml::put);
    model
        .recharge()
        .ifPresent(
            fit ->
                toml.table("recharge")
                    .put("horizon", fit.horizon())
                    .put("eta", fit.rule().eta())
                    .put("theta", fit.rule().theta())
                    .put("error", fit.error()));
    for (Estimate estimate : model.estimates()) {
      toml.item("estimates")
          .put("name", estimate.name())
          .put("value", estimate.value())
          .put("low", estimate.low())
          .put("high", estimate.high())
          .put("standing", estimate.standing());
      if (!estimate.unit().isEmpty()) {
        toml.put("unit", estimate.unit());
      }
    }
    OutputFiles.write(file, toml.toString());
  }
}
