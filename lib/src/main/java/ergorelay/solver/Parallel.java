package ergorelay.solver;

import ergorelay.validation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Runs independent jobs on all cores. Unlike a parallel stream, it can be interrupted. */
@Internal
public final class Parallel {
  private static final long STACK_BYTES = 64L << 20;

  private Parallel() {}

  /** The results in the order of the inputs, or nothing if this thread was interrupted. */
  public static <A, B> Optional<List<B>> map(List<A> inputs, Function<A, B> job) {
    int threads = Math.min(inputs.size(), Runtime.getRuntime().availableProcessors());
    if (Thread.currentThread().isInterrupted()) {
      return Optional.empty();
    }
    // Native solvers keep large arrays on the stack.
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Math.max(1, threads), task -> new Thread(null, task, "ergorelay-solver", STACK_BYTES));
    try {
      List<B> results = new ArrayList<>();
      // Not invokeAll, which would sit out every job before telling of one that failed.
      for (Future<B> future :
          inputs.stream().map(input -> pool.submit(() -> job.apply(input))).toList()) {
        results.add(future.get());
      }
      return Thread.currentThread().isInterrupted() ? Optional.empty() : Optional.of(results);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      throw unchecked(e.getCause() == null ? e : e.getCause());
    } finally {
      pool.shutdownNow();
      awaitEnd(pool);
    }
  }

  /** No job may outlive the call, or it could still reach the caller's listener. */
  private static void awaitEnd(ExecutorService pool) {
    boolean interrupted = Thread.interrupted();
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** A failure from elsewhere, ready to be thrown on. An error is thrown at once. */
  public static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
  }
}
