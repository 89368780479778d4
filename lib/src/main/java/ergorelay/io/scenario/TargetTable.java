package ergorelay.io.scenario;

import ergorelay.io.Targets;
import ergorelay.io.toml.TomlSection;
import ergorelay.io.toml.TomlText;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.GridTarget;
import ergorelay.ergodic.SampleTarget;
import ergorelay.ergodic.Target;
import ergorelay.validation.Require;
import java.util.List;
import java.util.Locale;

/** The table {@code [target]} of a scenario file. */
final class TargetTable {
  private TargetTable() {}

  static Target read(TomlSection table) {
    table.allow("gaussians", "uniform", "image", "invert", "grid", "samples");
    List<Gaussian> gaussians = table.each("gaussians", TargetTable::gaussian);
    List<String> given =
        table.keys().stream()
            .map(key -> key.toLowerCase(Locale.ROOT))
            .filter(
                key ->
                    switch (key) {
                      case "gaussians" -> !gaussians.isEmpty();
                      case "uniform" -> table.flag(key);
                      default -> !key.equals("invert");
                    })
            .toList();
    if (given.size() != 1) {
      throw table.error(
          given.isEmpty() ? "uniform" : given.get(0),
          "the target needs exactly one of [[target.gaussians]], uniform = true, image, grid and samples");
    }
    String key = given.get(0);
    if (table.flag("invert") && !key.equals("image")) {
      throw table.error("invert", "invert is only for an image");
    }
    return table.build(
        () ->
            switch (key) {
              case "gaussians" -> new GaussianMixture(gaussians);
              case "uniform" -> Target.uniform();
              case "image" ->
                  table.flag("invert")
                      ? Targets.invertedImage(table.file(key))
                      : Targets.image(table.file(key));
              case "grid" ->
                  table.isText(key)
                      ? Targets.grid(table.file(key))
                      : Target.grid(table.matrix(key));
              default ->
                  table.isText(key)
                      ? Targets.samples(table.file(key))
                      : Target.samples(table.matrix(key));
            });
  }

  static void write(Target target, String title, String file, TomlText toml) {
    if (target instanceof GaussianMixture mixture) {
      mixture
          .gaussians()
          .forEach(
              g ->
                  toml.item(title + ".gaussians")
                      .put("name", g.name())
                      .put("mean", g.mean())
                      .put("covariance", g.covariance())
                      .put("weight", g.weight()));
    } else if (target instanceof GridTarget || target instanceof SampleTarget) {
      toml.table(title).put(target instanceof GridTarget ? "grid" : "samples", file);
    } else {
      Require.that(
          target.equals(Target.uniform()),
          "target",
          "a target defined in Java cannot be written to a file");
      toml.table(title).put("uniform", true);
    }
  }

  private static Gaussian gaussian(TomlSection table, int number) {
    table.allow("name", "mean", "covariance", "weight");
    return new Gaussian(
        table.text("name", "mu" + number),
        table.vector("mean"),
        table.matrix("covariance"),
        table.number("weight", 1));
  }
}
