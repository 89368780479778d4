package ergorelay.mission;

import static ergorelay.Fixtures.site;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.control.MixingWeights;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.mission.loop.Stages;
import ergorelay.validation.InvalidValueException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code target.exclude_obstacles}, against plain quadrature. */
class ExcludedObstaclesTest {
  private static final String KEY = "target.exclude_obstacles=true";
  private static final int FREQUENCIES = 3;

  private static final List<Obstacle> ZONES =
      List.of(
          Obstacle.box(at(2, 0), at(2.02, 1.5)),
          Obstacle.ball(at(3, 2), 0.7),
          Obstacle.polygon(at(0, 1), at(1.5, 3), at(0, 3)));

  private static final GaussianMixture TWO =
      GaussianMixture.of(Gaussian.round("a", 0.2, 3, 1.6), Gaussian.round("b", 0.2, 1, 1.5));

  private static double[] at(double... coordinates) {
    return coordinates;
  }

  private static boolean isFree(double[] p) {
    return !(p[0] > 2 && p[0] < 2.02 && p[1] < 1.5)
        && Math.hypot(p[0] - 3, p[1] - 2) > 0.7
        && p[1] < 1 + p[0] * 4 / 3;
  }

  private static Scenario.Builder field(Target target) {
    return Scenario.builder(Space.ofSize(4, 3), target)
        .frequencies(FREQUENCIES)
        .obstacles(ZONES)
        .excludeObstacles(true)
        .stations(List.of(new Station("s", 0.5, 0.5)))
        .agents(List.of(new Agent("alpha", "s")));
  }

  /** Of standard deviation 0.2 m, and too far from the space's edges to be folded. */
  private static double bell(double[] p, double x, double y) {
    return Math.exp(-(Math.pow(p[0] - x, 2) + Math.pow(p[1] - y, 2)) / 0.08) / (0.08 * Math.PI);
  }

  /** The midpoint rule on the free ground, by the definition of the basis. */
  private static double[] quadrature(ToDoubleFunction<double[]> density) {
    double[] sums = new double[(FREQUENCIES + 1) * (FREQUENCIES + 1)];
    double[][] cosines = new double[600][FREQUENCIES + 1];
    for (int i = 0; i < cosines.length; i++) {
      double angle = Math.PI * (i + 0.5) / cosines.length;
      Arrays.setAll(cosines[i], k -> Math.cos(k * angle));
    }
    for (int i = 0; i < cosines.length; i++) {
      for (int j = 0; j < cosines.length; j++) {
        double[] point = {4 * (i + 0.5) / cosines.length, 3 * (j + 0.5) / cosines.length};
        double mass = isFree(point) ? density.applyAsDouble(point) : 0;
        for (int mode = 0; mode < sums.length; mode++) {
          sums[mode] +=
              mass * cosines[i][mode / (FREQUENCIES + 1)] * cosines[j][mode % (FREQUENCIES + 1)];
        }
      }
    }
    return Vectors.times(0.25 / sums[0], sums);
  }

  private static void assertTarget(ToDoubleFunction<double[]> density, ErgodicMetric metric) {
    assertArrayEquals(quadrature(density), metric.targetCoefficients(), 1e-4);
  }

  @Test
  void everyKindOfTargetMatchesQuadrature() {
    assertTarget(p -> 1, field(Target.uniform()).build().metric());
    assertTarget(p -> bell(p, 3, 1.6) + bell(p, 1, 1.5), field(TWO).build().metric());
    assertTarget(
        p -> p[1] > 1.5 ? (p[0] < 2 ? 1 : 5) : (p[0] < 2 ? 0 : 2),
        field(Target.grid(at(1, 5), at(0, 2))).build().metric());
    ErgodicMetric samples = field(Target.samples(at(3, 2), at(1, 0.75))).build().metric();
    assertArrayEquals(samples.basis().at(1, 0.75), samples.targetCoefficients(), 1e-12);
  }

  @Test
  void aBallIsLeftOutInThreeDimensions() {
    Scenario scenario =
        Scenario.builder(Space.ofSize(2, 2, 2), Target.uniform())
            .frequencies(2)
            .obstacles(List.of(Obstacle.ball(at(1, 1, 1), 0.8)))
            .excludeObstacles(true)
            .stations(List.of(new Station("s", 0, 0, 0)))
            .agents(List.of(new Agent("alpha", "s")))
            .build();
    double volume = 4 * Math.PI * Math.pow(0.8, 3) / 3;
    assertEquals(volume / 8, scenario.shareInObstacles(), 1e-4);
    // The Fourier transform of a ball, at a wavenumber of π per metre.
    double u = Math.PI * 0.8;
    double inBall = -3 * volume * (Math.sin(u) - u * Math.cos(u)) / Math.pow(u, 3);
    ErgodicMetric metric = scenario.metric();
    assertEquals(
        -inBall / (8 - volume) / 8,
        metric.targetCoefficients()[metric.basis().mode(0, 0, 2)],
        2e-5);
  }

  @Test
  void changesAndRegionsThatAppearAreMaskedToo() {
    Scenario scenario =
        field(Target.uniform()).horizons(2).changes(List.of(new TargetChange(1, TWO))).build();
    assertTarget(p -> bell(p, 3, 1.6) + bell(p, 1, 1.5), scenario.at(1).metric());
    Gaussian appears = Gaussian.round("new", 0.2, 3, 1.6).withWeight(0.4);
    assertTarget(
        p -> 0.6 / 12 + 0.4 * bell(p, 3, 1.6),
        new Stages(scenario).at(0, List.of(appears)).metric());
  }

  @Test
  void anAgentCoversWhatIsLeftOfItsRegions() {
    Scenario scenario =
        field(TWO)
            .agents(List.of(new Agent("alpha", "s").withRegions("a")))
            .gamma(Double.POSITIVE_INFINITY)
            .regionGamma(1e-4)
            .build();
    Mission mission = Mission.plan(scenario);
    assertTrue(mission.isFeasible(), mission.toString());
    FourierBasis basis = scenario.metric().basis();
    double[] flown = basis.coefficients(mission.sorties().get(0).trajectory());
    double[] error = Vectors.minus(flown, quadrature(p -> bell(p, 3, 1.6)));
    double metric =
        IntStream.range(0, error.length)
            .mapToDouble(k -> basis.weight(k) * error[k] * error[k] / 2)
            .sum();
    assertEquals(1e-4, metric, 2e-6);
  }

  @Test
  void aMapShowsWhatIsLeftScaledUp() {
    Scenario scenario = field(TWO).build();
    Target shown = scenario.metric().masked(TWO.normalised());
    assertEquals(0, shown.density(scenario.space(), 3, 1.6));
    assertEquals(
        bell(at(1, 1.5), 1, 1.5) / 2 / (1 - scenario.shareInObstacles()),
        shown.density(scenario.space(), 1, 1.5),
        1e-9);
  }

  @Test
  void whatCannotBeCombinedIsRefusedByTheKey() {
    GaussianMixture buried = GaussianMixture.of(Gaussian.round("c", 0.05, 3, 2));
    GaussianMixture half = GaussianMixture.of(buried.gaussians().get(0), TWO.gaussians().get(1));
    for (Scenario.Builder builder :
        List.of(
            field(TWO).mixingWeights(MixingWeights.optimised()),
            field(TWO).planner(Planner.FEEDBACK),
            field(buried),
            field(half).agents(List.of(new Agent("alpha", "s").withRegions("c"))))) {
      String message = assertThrows(InvalidValueException.class, builder::build).getMessage();
      assertTrue(message.contains("exclude_obstacles"), message);
    }
  }

  @Tag("venv")
  @Test
  void theLShapedFieldPlansAndReadsBack(@TempDir Path folder) throws IOException {
    assertEquals(0.36, site("l-field").shareInObstacles(), 5e-4);
    assertFalse(Scenarios.files(site("l-field"), "s.toml").toString().contains("exclude"));
    Mission mission = Mission.plan(site("l-field", KEY));
    assertTrue(mission.isFeasible(), mission.toString());
    Results.write(mission, folder);
    Fixtures.searchAudit(folder);
    Mission read = Results.read(folder);
    assertTrue(read.scenario().excludesObstacles() && read.faults().isEmpty());
  }

  @Test
  void aPlanNoLongerHugsTheZone() {
    assertTrue(shareNearZone(site("l-field-hugs")) > 0.2);
    double share = shareNearZone(site("l-field-hugs", KEY));
    // The shortest way from one arm of the field to the other touches the corner.
    assertTrue(share < 0.02, "share " + share);
  }

  /** Of the time, within 1 m of the square from (80, 80). */
  private static double shareNearZone(Scenario scenario) {
    Trajectory path = Mission.plan(scenario).sorties().get(0).trajectory();
    return IntStream.range(0, 6000)
            .mapToObj(i -> path.at(i * path.duration() / 6000))
            .filter(p -> Math.hypot(Math.max(0, 80 - p[0]), Math.max(0, 80 - p[1])) < 1)
            .count()
        / 6000.0;
  }
}
