package ergorelay.control.transcription;

import ergorelay.control.Problem;
import ergorelay.control.StateFunction;
import ergorelay.ergodic.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The dynamics and the user's constraints, for agents whose controls are variables. */
public final class EquationsOfMotion implements Part {
  /** What a user's constraint may exceed zero by. */
  public static final double CONSTRAINT_TOLERANCE = 1e-6;

  /** A defect of this share of a state's usual change costs as much as one knot does. */
  private static final double STIFFNESS = 0.3;

  /** What one step may miss an entry of the state by. */
  public static double tolerance(Space space, int entry) {
    return 1e-7 * (entry < space.dimension() ? space.longestSide() : 1);
  }

  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    for (int agent = 0; agent < layout.agents(); agent++) {
      if (layout.controls(agent) > 0) {
        addDynamics(transcription, agent);
        for (var named : problem.flights().get(agent).vehicle().constraints().entrySet()) {
          addConstraint(transcription, agent, named.getKey(), named.getValue());
        }
      }
    }
  }

  private static void addDynamics(Transcription transcription, int agent) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    double[] guess = transcription.start();
    List<Double> scales = new ArrayList<>();
    List<Double> tolerances = new ArrayList<>();
    for (int entry = 0; entry < layout.states(agent); entry++) {
      int i = entry;
      double change =
          rootMeanSquare(
              IntStream.range(0, layout.legs(agent))
                  .mapToDouble(
                      knot ->
                          guess[layout.ownState(agent, knot + 1) + i]
                              - guess[layout.ownState(agent, knot) + i]));
      double usual =
          entry < layout.dimension()
              ? transcription.typicalStep()
              : Math.max(change, 0.01 / layout.intervals());
      scales.add(STIFFNESS * usual / problem.step());
      tolerances.add(0.9 * tolerance(problem.space(), entry) / problem.step());
    }
    transcription.add(
        new Constraint(
            "dynamics",
            Constraint.Sense.ZERO,
            new Defect(problem, layout, agent),
            scales,
            tolerances));
  }

  private static void addConstraint(
      Transcription transcription, int agent, String name, StateFunction function) {
    Layout layout = transcription.layout();
    double[] guess = transcription.start();
    int rows =
        function.value(layout.stateIn(guess, agent, 0), layout.controlIn(guess, agent, 0)).length;
    Term term = new KnotFunction(function, rows, layout, agent);
    // Its units are unknown, so its scale is taken from how it varies along the guess.
    double[][] values = new double[rows][term.repeats()];
    term.values(guess, values);
    List<Double> scales =
        Arrays.stream(values)
            .map(row -> rootMeanSquare(Arrays.stream(row).filter(Double::isFinite)))
            .map(size -> size > 0 ? 0.1 * size : 0.1)
            .toList();
    transcription.add(
        new Constraint(
            "own " + name,
            Constraint.Sense.AT_MOST_ZERO,
            term,
            scales,
            Collections.nCopies(rows, CONSTRAINT_TOLERANCE)));
  }

  private static double rootMeanSquare(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElse(0));
  }
}
