package ergorelay.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Runs independent jobs on all cores. Unlike a parallel stream, it can be interrupted. */
final class Parallel {
  private Parallel() {}

  /** The results in the order of the inputs, or nothing if this thread was interrupted. */
  static <A, B> Optional<List<B>> map(List<A> inputs, Function<A, B> job) {
    int threads = Math.min(inputs.size(), Runtime.getRuntime().availableProcessors());
    ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, threads));
    try {
      List<B> results = new ArrayList<>();
      for (Future<B> future :
          pool.invokeAll(
              inputs.stream().<Callable<B>>map(input -> () -> job.apply(input)).toList())) {
        results.add(future.get());
      }
      return Thread.currentThread().isInterrupted() ? Optional.empty() : Optional.of(results);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
