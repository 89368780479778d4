package ergorelay.control.transcription;

import ergorelay.control.MixingWeights;
import ergorelay.control.Problem;
import ergorelay.ergodic.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Optimised mixing weights: the reward for their sum, that sum's limit, and the team's floors. */
public final class WeightChoice implements Part {
  private static final double WEIGHT_MARGIN = 1e-5;

  /** A weight acts on all knots at once, so it is worth far more than one of them. */
  private static final double SCALE = 0.003;

  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    if (problem.mixingWeights().isEmpty()) {
      return;
    }
    MixingWeights choice = problem.mixingWeights().get();
    List<Layout.Weight> all = transcription.layout().weights();
    ToDoubleFunction<Layout.Weight> inTeam =
        weight -> (double) weight.agents().size() / problem.flights().size();
    // reward · (1 − Σδ), which keeps the cost a measure of what is left to gain
    transcription.add(sum(all, inTeam, -choice.reward(), choice.reward()));
    all.forEach(
        weight ->
            transcription.add(
                new Range(weight.variable(), 0, 1, 0, 2, WEIGHT_MARGIN / all.size()), SCALE));
    for (List<Integer> agents : all.stream().map(Layout.Weight::agents).distinct().toList()) {
      require(
          transcription,
          sum(
              all.stream().filter(weight -> weight.agents().equals(agents)).toList(),
              weight -> 1,
              1,
              WEIGHT_MARGIN - 1));
    }
    choice
        .floors(problem.metric().target())
        .forEach(
            (name, floor) -> {
              if (floor > 0) {
                require(
                    transcription,
                    sum(
                        all.stream()
                            .filter(weight -> weight.gaussian().name().equals(name))
                            .toList(),
                        inTeam,
                        -1,
                        floor + WEIGHT_MARGIN));
              }
            });
  }

  private static void require(Transcription transcription, Term term) {
    transcription.add(
        new Constraint("weights", Constraint.Sense.AT_MOST_ZERO, term, SCALE, WEIGHT_MARGIN));
  }

  private static Term sum(
      List<Layout.Weight> weights,
      ToDoubleFunction<Layout.Weight> share,
      double factor,
      double constant) {
    return new Linear(
        weights.stream().mapToInt(Layout.Weight::variable).toArray(),
        Vectors.times(factor, weights.stream().mapToDouble(share).toArray()),
        constant);
  }
}
