package ergorelay.solver.structured;

import ergorelay.benchmarks.Benchmarks;
import ergorelay.control.Problem;
import ergorelay.control.transcription.Transcription;
import ergorelay.solver.StructuredSolver;
import ergorelay.solver.descent.Point;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The four things that a Newton step is made of, at the start of a cooperative horizon. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class HotLoops {
  @Param({"60", "300"})
  public int intervals;

  private double[] start;
  private Point point;
  private QuadraticModel model;

  @Setup
  public void setUp() {
    Problem problem = Benchmarks.cooperative().withIntervals(intervals);
    Transcription program =
        problem.transcribe(problem.along(new StructuredSolver().guesses(problem).get(0)));
    start = program.start();
    point = new Point(program);
    point.moveTo(start);
    model = new QuadraticModel(program, new Lagrangian(program), 1);
    model.expandAt(point);
  }

  @Benchmark
  public double evaluate() {
    point.moveTo(start);
    return point.cost;
  }

  @Benchmark
  public double[] expandAndFactorise() {
    model.expandAt(point);
    return model.gradient;
  }

  @Benchmark
  public double[] hessianProduct() {
    return model.hessianTimes(model.gradient);
  }

  @Benchmark
  public double[] precondition() {
    return model.precondition(model.gradient);
  }
}
