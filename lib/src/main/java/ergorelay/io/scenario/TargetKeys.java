package ergorelay.io.scenario;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.GridTarget;
import ergorelay.ergodic.SampleTarget;
import ergorelay.ergodic.Target;
import ergorelay.io.Targets;
import ergorelay.io.toml.Key;
import ergorelay.io.toml.KeyTable;
import ergorelay.io.toml.TomlSection;
import ergorelay.validation.Require;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The keys of {@code [target]}, and of a target that a change brings. */
final class TargetKeys {
  private static final KeyTable<Gaussian, Gaussian> GAUSSIAN =
      KeyTable.of(
          Key.part("name", Gaussian::name),
          Key.part("mean", Gaussian::mean),
          Key.part("covariance", Gaussian::covariance),
          Key.number("weight", Gaussian::weight, Gaussian::withWeight));

  private TargetKeys() {}

  /**
   * The keys of a value that has a target. They are read together, by {@link #read}.
   *
   * @param file the name under which cells or points are written
   */
  static <B, V> KeyTable<B, V> of(Function<V, Target> target, Function<V, String> file) {
    return KeyTable.of(
        Key.<B, V, Gaussian>list(
            "gaussians",
            GAUSSIAN,
            TargetKeys::gaussian,
            value -> gaussians(target.apply(value)),
            (built, read) -> built),
        Key.<B, V>part("uniform", value -> true)
            .when(value -> target.apply(value).equals(Target.uniform())),
        Key.part("image", value -> Optional.empty()),
        Key.part("invert", value -> Optional.empty()),
        Key.<B, V>part("grid", file).when(value -> target.apply(value) instanceof GridTarget),
        Key.<B, V>part("samples", file).when(value -> target.apply(value) instanceof SampleTarget));
  }

  static Target read(TomlSection table) {
    List<Gaussian> gaussians =
        table.each(
            "gaussians", (item, number) -> GAUSSIAN.read(item, () -> gaussian(item, number)));
    List<String> given =
        table.keys().stream()
            .map(key -> key.toLowerCase(Locale.ROOT))
            .filter(
                key ->
                    switch (key) {
                      case "gaussians" -> !gaussians.isEmpty();
                      case "uniform" -> table.flag(key);
                      case "image", "grid", "samples" -> true;
                      default -> false;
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

  private static Gaussian gaussian(TomlSection table, int number) {
    return new Gaussian(
        table.text("name", "mu" + number), table.vector("mean"), table.matrix("covariance"), 1);
  }

  private static List<Gaussian> gaussians(Target target) {
    if (target instanceof GaussianMixture mixture) {
      return mixture.gaussians();
    }
    Require.that(
        target instanceof GridTarget
            || target instanceof SampleTarget
            || target.equals(Target.uniform()),
        "target",
        "a target defined in Java cannot be written to a file");
    return List.of();
  }
}
