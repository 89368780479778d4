package ergorelay.control.transcription;

import ergorelay.control.Problem;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The team's metric as a bound or a cost, its memory, and each agent's bound against its own
 * regions.
 */
public final class Metrics implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    List<Integer> team = IntStream.range(0, problem.flights().size()).boxed().toList();
    double[] target = problem.metric().targetCoefficients();
    if (Double.isFinite(problem.gamma())) {
      add(transcription, team, target, problem.gamma(), 0);
    }
    if (problem.metricWeight() > 0) {
      add(transcription, team, target, Double.POSITIVE_INFINITY, problem.metricWeight());
    }
    if (problem.memoryPrice() > 0) {
      double[] shares = new double[team.size() + transcription.layout().weights().size()];
      Arrays.fill(shares, 0, team.size(), 1.0 / team.size());
      transcription.add(
          new Coverage(
              shares,
              Vectors.minus(target, problem.surplus()),
              Double.POSITIVE_INFINITY,
              problem.memoryPrice()));
    }
    for (int agent : team) {
      Optional<GaussianMixture> regions = problem.flights().get(agent).regions();
      if (regions.isPresent() && Double.isFinite(problem.regionGamma())) {
        add(
            transcription,
            List.of(agent),
            regions.get().coefficients(problem.metric().basis()),
            problem.regionGamma(),
            0);
      }
    }
  }

  private static void add(
      Transcription transcription,
      List<Integer> agents,
      double[] target,
      double gamma,
      double price) {
    Layout layout = transcription.layout();
    List<Layout.Weight> weights = layout.weights();
    double[] shares = new double[layout.agents() + weights.size()];
    agents.forEach(agent -> shares[agent] = 1.0 / agents.size());
    for (int i = 0; i < weights.size(); i++) {
      shares[layout.agents() + i] =
          -weights.get(i).agents().stream().mapToDouble(agent -> shares[agent]).sum();
    }
    transcription.add(
        new Coverage(
            shares,
            weights.isEmpty() ? target : new double[target.length],
            gamma * (1 - MARGIN),
            price));
  }
}
