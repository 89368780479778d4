package ergorelay.solver.ipopt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ergorelay.Fixtures;
import ergorelay.control.Problem;
import ergorelay.control.transcription.Transcription;
import ergorelay.solver.IpoptMissingException;
import ergorelay.solver.IpoptSolver;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import ergorelay.solver.StructuredSolver;
import ergorelay.solver.descent.Descent;
import ergorelay.validation.InvalidValueException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("ipopt")
class IpoptLibraryTest {
  @Test
  void theWorkspacesEnvironmentHasVersion314() {
    assertTrue(
        IpoptLibrary.firstOf(List.of(Path.of(".venv").toAbsolutePath()), List.of())
            .version()
            .startsWith("3.14."));
  }

  @Test
  void debiansVersion311FindsTheSameOptimum() {
    Path debian = Path.of("/usr/lib/libipopt.so.1");
    assumeTrue(Files.exists(debian), "coinor-libipopt1v5 is not installed");
    Problem problem = Fixtures.scenario("one-agent").firstProblem();
    Solution old = new IpoptSolver(debian).withStarts(1).solve(problem);
    assertTrue(old.isFeasible() && old.solver().contains("too old"), old.solver() + " " + old);
    assertEquals(new IpoptSolver().withStarts(1).solve(problem).effort(), old.effort(), 1e-4);
    assertThrows(
        ArithmeticException.class,
        () ->
            new IpoptSolver(debian)
                .solve(
                    problem,
                    step -> {
                      throw new ArithmeticException();
                    }));
  }

  @Test
  void withNoneTheMessageSaysHowToInstallOne(@TempDir Path environment) throws IOException {
    Path broken =
        Files.writeString(
            Files.createDirectories(environment.resolve("lib/python3.12/site-packages/casadi"))
                .resolve("libipopt.so.3"),
            "");
    String message =
        assertThrows(
                IpoptMissingException.class,
                () -> IpoptLibrary.firstOf(List.of(environment), List.of("libno-such-ipopt.so")))
            .getMessage();
    assertTrue(
        message.contains("pip install casadi")
            && message.contains(broken + " is there, but it does not load"),
        message);
  }

  @Test
  void anOptionThatIpoptRefusesIsAnErrorAndNotInfeasible() {
    Problem problem = Fixtures.scenario("one-agent").firstProblem();
    Descent.Observer idle =
        new Descent.Observer() {
          @Override
          public void step(double cost, double violation) {}

          @Override
          public boolean isOutOfTime() {
            return false;
          }
        };
    Transcription program =
        problem.transcribe(problem.along(new StructuredSolver().guesses(problem).get(0)));
    assertEquals(
        Status.IPOPT_ERROR,
        new IpoptRun(IpoptLibrary.find(), program, idle).solve(false, false, -1).status());
    assertEquals(Status.BAD_PIVOT, IpoptRun.status(-3, false));
    assertEquals(Status.IPOPT_ERROR, IpoptRun.status(-102, true));
  }

  @Test
  void aGivenPathMustHoldIpopt(@TempDir Path empty) {
    assertTrue(
        assertThrows(InvalidValueException.class, () -> new IpoptSolver(empty))
            .getMessage()
            .contains("no IPOPT library here"));
    Path another = Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("zip"));
    assertTrue(
        assertThrows(InvalidValueException.class, () -> new IpoptSolver(another))
            .getMessage()
            .contains("does not load as IPOPT"));
  }
}
