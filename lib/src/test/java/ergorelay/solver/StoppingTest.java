package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Progress, interrupts and failures in a user's code, on both optimisers. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
@Tag("ipopt")
class StoppingTest {
  private final Problem problem = Fixtures.scenario("one-agent").firstProblem();
  private final Optimiser solver;

  StoppingTest(boolean onIpopt) {
    solver = (onIpopt ? new IpoptSolver() : new StructuredSolver()).withStarts(2);
  }

  @Test
  void theListenerHearsEveryStepOfEveryStart() {
    List<Progress> heard = new ArrayList<>();
    Solution solution = solver.solve(problem, heard::add);
    assertTrue(heard.containsAll(solution.history()));
    assertEquals(Set.of(0, 1), heard.stream().map(Progress::start).collect(Collectors.toSet()));
    Progress last = solution.history().get(solution.iterations() - 1);
    assertEquals(solution.effort(), last.cost(), 1e-9);
    assertTrue(last.violation() <= 1 && last.knots() == problem.intervals() + 1, last.toString());
  }

  @Test
  void anInterruptStopsADescentAtItsNextStep() throws InterruptedException {
    CountDownLatch underWay = new CountDownLatch(1);
    AtomicReference<Thread> worker = new AtomicReference<>();
    AtomicReference<Status> status = new AtomicReference<>();
    AtomicInteger steps = new AtomicInteger();
    Thread caller =
        new Thread(
            () ->
                status.set(
                    solver
                        .withStarts(1)
                        .solve(
                            problem,
                            step -> {
                              if (steps.incrementAndGet() == 3) {
                                worker.set(Thread.currentThread());
                                underWay.countDown();
                                while (!Thread.currentThread().isInterrupted()) {
                                  Thread.onSpinWait();
                                }
                              }
                            })
                        .status()));
    caller.start();
    underWay.await();
    caller.interrupt();
    caller.join();
    worker.get().join();
    assertEquals(Status.INTERRUPTED, status.get());
    assertEquals(3, steps.get());
  }

  @Test
  void whatAUsersFunctionThrowsComesOutAndTheSolverGoesOnWorking() {
    for (Throwable failure :
        List.of(new ArithmeticException("mine"), new StackOverflowError("mine"))) {
      AtomicInteger steps = new AtomicInteger();
      Problem faulty =
          problem.withVehicle(
              new Vehicle()
                  .withConstraint(
                      "faulty",
                      (state, control) -> {
                        if (steps.get() >= 2) {
                          throw Parallel.unchecked(failure);
                        }
                        return new double[] {control[0] - 0.01};
                      }));
      assertSame(
          failure,
          assertThrows(
              Throwable.class, () -> solver.solve(faulty, step -> steps.incrementAndGet())));
    }
    assertTrue(solver.solve(problem).isFeasible());
  }

  @Test
  void runningOutOfTimeIsNotCalledInfeasible() {
    assertEquals(
        Status.TIME_LIMIT, solver.withTimeLimit(1e-9).solve(problem.withGamma(1e-12)).status());
  }

  @Test
  void aListenerThatHasThrownIsNotCalledAgainAndNoDescentOutlivesTheSolve() {
    for (int run = 0; run < 10; run++) {
      List<Thread> callers = new ArrayList<>();
      assertThrows(
          ArithmeticException.class,
          () ->
              solver.solve(
                  problem,
                  step -> {
                    callers.add(Thread.currentThread());
                    if (callers.size() == 3) {
                      throw new ArithmeticException();
                    }
                  }));
      assertTrue(
          callers.stream()
              .flatMap(thread -> Stream.of(thread.getStackTrace()))
              .noneMatch(frame -> frame.getClassName().startsWith("ergorelay.")));
      assertEquals(3, callers.size());
    }
  }

  @Test
  void aFunctionThatIsNotANumberGivesNoPlan() {
    Solution solution =
        solver.solve(
            problem.withVehicle(
                new Vehicle()
                    .withConstraint("undefined", (state, control) -> new double[] {Double.NaN})));
    assertEquals(Status.NOT_FINITE, solution.status());
    assertTrue(
        solution.toString().contains("breaks the constraint undefined"), solution.toString());
  }
}
