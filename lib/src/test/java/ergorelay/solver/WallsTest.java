package ergorelay.solver;

import static ergorelay.Fixtures.site;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.Fixtures;
import ergorelay.control.Flight;
import ergorelay.control.Obstacle;
import ergorelay.control.Problem;
import ergorelay.control.transcription.Constraint;
import ergorelay.control.transcription.Term;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Results;
import ergorelay.mission.Mission;
import ergorelay.solver.descent.TermDerivatives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thin walls, doors and mazes. */
class WallsTest {
  private static final Optimiser SOLVER = new StructuredSolver().withStarts(1);

  @Tag("venv")
  @ParameterizedTest
  @CsvSource({"thin-wall, 1", "office, 1", "maze, 1", "door-team, 3"})
  void ordinarySitesPassTheAudit(String name, int aloft, @TempDir Path folder) throws IOException {
    Mission mission = Mission.plan(site(name));
    assertTrue(mission.isFeasible(), mission.toString());
    Results.write(mission, folder);
    JsonNode figures = Fixtures.searchAudit(folder);
    assertEquals(aloft, figures.get("mean_aloft").asDouble(), 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "office, mission.clearance=0.44",
    "maze, mission.step=5",
    "thin-wall, mission.step=10"
  })
  void narrowDoorsAndLongLegsAreNoHindrance(String name, String setting) {
    Mission mission = Mission.plan(site(name, setting));
    assertTrue(mission.isFeasible(), mission.toString());
  }

  /** From one place to another in 10 s, so that the least effort is the length squared over 10. */
  private static Problem crossing(double[] from, double[] to, int legs, Obstacle... obstacles) {
    Space space = from.length == 2 ? Space.ofSize(4, 4) : Space.ofSize(4, 4, 4);
    return new Problem(
            new ErgodicMetric(new FourierBasis(space, 2), Target.uniform()),
            List.of(new Flight("a", from, to, 5)),
            10,
            legs)
        .withLandingTolerance(0)
        .withObstacles(List.of(obstacles));
  }

  private static double[] at(double... coordinates) {
    return coordinates;
  }

  private static void assertLength(double metres, Solution solution) {
    assertTrue(solution.isFeasible(), solution.toString());
    assertEquals(metres * metres / 10, solution.effort(), 0.005 * solution.effort());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 200})
  void aSlitOfOneCentimetreIsFoundFromAGuessThroughTheWall(int legs) {
    Problem problem =
        crossing(
            at(1, 1),
            at(3, 1),
            legs,
            Obstacle.box(at(1.9995, 0), at(2.0005, 3)),
            Obstacle.box(at(1.9995, 3.01), at(2.0005, 4)));
    assertLength(2 * Math.hypot(1, 2), SOLVER.solve(problem));
    assertLength(
        2 * Math.hypot(1, 2),
        SOLVER.solveFrom(problem, List.of(new Trajectory(10, at(1, 1), at(3, 1)))));
  }

  @Test
  void aDeepDoorIsFoundThoughTheClearanceAllButClosesIt() {
    Problem problem =
        crossing(
                at(1, 1),
                at(3.5, 1),
                100,
                Obstacle.box(at(2, 0), at(2.5, 3)),
                Obstacle.box(at(2, 3.42), at(2.5, 4)))
            .withClearance(0.2);
    double toJamb = Math.hypot(1, 2);
    double arc = Math.PI - Math.atan2(1, 2) - Math.acos(0.2 / toJamb);
    assertLength(0.5 + 2 * (Math.sqrt(toJamb * toJamb - 0.04) + 0.2 * arc), SOLVER.solve(problem));
  }

  @Test
  void aWindowIsFoundAwayFromTheMiddleOfEveryEdge() {
    Problem problem =
        crossing(
            at(1, 1, 1),
            at(3, 1, 1),
            60,
            Obstacle.box(at(1.999, 0, 0), at(2.001, 3, 4)),
            Obstacle.box(at(1.999, 3.3, 0), at(2.001, 4, 4)),
            Obstacle.box(at(1.999, 0, 0), at(2.001, 4, 3)),
            Obstacle.box(at(1.999, 0, 3.3), at(2.001, 4, 4)));
    assertLength(2 * 3, SOLVER.solve(problem));
  }

  @Test
  void theClearanceRoundASharpCornerIsACircle() {
    double radius = 0.3;
    Problem problem =
        crossing(at(1, 1), at(3, 1), 200, Obstacle.polygon(at(1.9, 0), at(2.1, 0), at(2, 3)))
            .withClearance(radius);
    double toTip = Math.hypot(1, 2);
    double arc = Math.PI - Math.atan2(1, 2) - Math.acos(radius / toTip);
    assertLength(
        2 * (Math.sqrt(toTip * toTip - radius * radius) + radius * arc), SOLVER.solve(problem));
  }

  @Test
  void aStationMayStandJustAtTheClearance() {
    Problem problem =
        crossing(at(1.5, 1), at(3, 1), 100, Obstacle.box(at(2, 0), at(2.5, 3))).withClearance(0.5);
    assertLength(2 * 2 + 0.5 + Math.PI * 0.5, SOLVER.solve(problem));
  }

  /** Random legs pass faces, corners and edges, and some go through the walls. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theClearanceHasExactDerivativesAndTheRightSign(int dimension) {
    Random random = new Random(dimension);
    double[] end = new double[dimension];
    List<Obstacle> walls =
        List.of(
            Obstacle.box(
                random.doubles(dimension, 0.5, 1).toArray(),
                random.doubles(dimension, 1.5, 2.5).toArray()),
            Obstacle.polygon(at(2, 3), at(3.5, 1), at(3, 2.6), at(3.6, 3.5)));
    Problem problem = crossing(end, end, 2, walls.toArray(Obstacle[]::new));
    Transcription program =
        problem.transcribe(problem.along(List.of(new Trajectory(10, end, end, end))));
    Term term =
        program.constraints().stream()
            .filter(constraint -> constraint.sense() == Constraint.Sense.INTERIOR)
            .findFirst()
            .orElseThrow()
            .term();
    for (int trial = 0; trial < 300; trial++) {
      double[] z = random.doubles(program.layout().size(), 0, 4).toArray();
      Trajectory leg = program.layout().motions(z).get(0).trajectory();
      double value = value(term, z);
      if (Math.abs(value) > 0.01) {
        assertEquals(
            walls.stream().anyMatch(wall -> wall.blocks(leg.point(0), leg.point(1))), value > 0);
        assertDerivatives(term, z);
      }
    }
  }

  private static void assertDerivatives(Term term, double[] z) {
    double h = 1e-7;
    TermDerivatives here = derivatives(term, z);
    for (int slot = 0; slot < term.width(); slot++) {
      double[] ahead = z.clone();
      double[] behind = z.clone();
      ahead[term.variable(0, slot)] += h;
      behind[term.variable(0, slot)] -= h;
      assertEquals(
          (value(term, ahead) - value(term, behind)) / (2 * h), here.jacobian[0][slot], 1e-6);
      double[] change =
          Vectors.minus(
              derivatives(term, ahead).jacobian[0], derivatives(term, behind).jacobian[0]);
      assertArrayEquals(Vectors.times(0.5 / h, change), here.hessian[slot], 1e-4);
    }
  }

  private static double value(Term term, double[] z) {
    double[][] values = new double[1][term.repeats()];
    term.values(z, values);
    return values[0][0];
  }

  private static TermDerivatives derivatives(Term term, double[] z) {
    TermDerivatives at = new TermDerivatives(term);
    at.weights[0] = 1;
    at.take(z, 0);
    return at;
  }
}
