package ergorelay.ergodic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ergorelay.Fixtures;
import ergorelay.OutsideData;
import ergorelay.mission.Scenario;
import ergorelay.validation.InvalidValueException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TargetTest {
  private static final Space SPACE = new Space(new double[] {-1, 10}, new double[] {3, 12});
  private static final double[] NEAR_CORNER = {-0.7, 11.8};
  private static final double[][] TILTED = {{0.2, -0.07}, {-0.07, 0.06}};

  @Test
  @Tag(OutsideData.TAG)
  void matchesThePublishedCoefficients() throws Exception {
    Scenario published = Fixtures.scenario("published");
    FourierBasis basis = published.metric().basis();
    double[] phi =
        new GaussianMixture(published.gaussians())
            .withWeights(published.replays().get(0).replay().weights())
            .coefficients(basis);
    var rows = Fixtures.rows(OutsideData.file("published/phi_k.csv"));
    assertEquals(100, rows.size());
    for (var row : rows) {
      int mode = basis.mode(Integer.parseInt(row.get("kx")), Integer.parseInt(row.get("ky")));
      assertEquals(Double.parseDouble(row.get("phi")), phi[mode], 1e-9);
    }
  }

  @Test
  void closedFormMatchesQuadratureOverTheWholePlane() {
    FourierBasis basis = new FourierBasis(SPACE, 5);
    double[] phi =
        GaussianMixture.of(new Gaussian("g", NEAR_CORNER, TILTED, 1)).coefficients(basis);
    var normal = new MultivariateNormalDistribution(NEAR_CORNER, TILTED);
    var across = new GaussIntegratorFactory().legendre(80, -4.7, 3.3);
    var along = new GaussIntegratorFactory().legendre(80, 9.8, 13.8);
    for (int mode = 0; mode < basis.size(); mode++) {
      int[] k = basis.index(mode);
      double expected =
          across.integrate(
              x ->
                  along.integrate(
                      y ->
                          normal.density(new double[] {x, y})
                              * Math.cos(Math.PI * k[0] * (x + 1) / 4)
                              * Math.cos(Math.PI * k[1] * (y - 10) / 2)
                              / 4));
      assertEquals(expected, phi[mode], 1e-9);
    }
  }

  @Test
  void densityInsideTheBoxHasTheSameCoefficients() {
    FourierBasis basis = new FourierBasis(SPACE, 2);
    var across = new GaussIntegratorFactory().legendre(50, -1, 3);
    var along = new GaussIntegratorFactory().legendre(50, 10, 12);
    for (Target target :
        List.of(
            Target.uniform(), GaussianMixture.of(new Gaussian("g", NEAR_CORNER, TILTED, 0.7)))) {
      double[] phi = target.coefficients(basis);
      for (int mode : IntStream.range(0, basis.size()).toArray()) {
        assertEquals(
            phi[mode],
            across.integrate(
                x -> along.integrate(y -> target.density(SPACE, x, y) * basis.at(x, y)[mode])),
            1e-9);
      }
    }
  }

  @Test
  void refusesCovariancesThatAreNone() {
    for (double[][] bad :
        new double[][][] {
          {{1, 2}, {2, 1}}, {{-1, 0}, {0, -1}}, {{0, 0}, {0, 0}}, {{1, 0.5}, {0, 1}}, {{1}}
        }) {
      assertEquals(
          "covariance",
          assertThrows(InvalidValueException.class, () -> new Gaussian("g", NEAR_CORNER, bad, 1))
              .key());
    }
  }
}
