package ergorelay.solver.descent;

import ergorelay.control.Motion;
import ergorelay.control.transcription.Transcription;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import ergorelay.solver.structured.Penalty;
import java.util.List;
import java.util.Optional;

/** A way from one start to a local optimum, on one number of knots. */
public interface Descent {
  /**
   * Where a descent ended.
   *
   * @param violation the worst constraint's, in tolerances; up to 1 is feasible
   * @param penalties what a descent on more knots can take over; may be empty
   * @param gammaPrice see {@link Solution#gammaPrice}
   */
  record Result(
      Status status,
      List<Motion> motions,
      double violation,
      List<Penalty> penalties,
      double gammaPrice) {}

  /** Follows a descent, and tells it when to stop. */
  interface Observer {
    /** Told the cost and the violation after each step. */
    void step(double cost, double violation);

    boolean isOutOfTime();
  }

  /**
   * Runs until it converges, gives up or the thread is interrupted.
   *
   * @param coarser the result on fewer knots that the program starts from, if any
   * @param rough whether the result will only serve as the start of another descent
   */
  Result run(
      Transcription program,
      Optional<Result> coarser,
      boolean rough,
      int mostSteps,
      Observer observer);
}
