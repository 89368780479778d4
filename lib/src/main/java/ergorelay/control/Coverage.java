package ergorelay.control;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.GaussianMixture;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The bound on the team's metric, and on each agent's metric against its own regions. */
final class Coverage implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    List<Integer> team = IntStream.range(0, problem.flights().size()).boxed().toList();
    if (Double.isFinite(problem.gamma())) {
      transcription.add(new CoverageBound(team, problem.metric(), problem.gamma()));
    }
    for (int agent : team) {
      Optional<GaussianMixture> regions = problem.flights().get(agent).regions();
      if (regions.isPresent() && Double.isFinite(problem.regionGamma())) {
        ErgodicMetric own = new ErgodicMetric(problem.metric().basis(), regions.get());
        transcription.add(new CoverageBound(List.of(agent), own, problem.regionGamma()));
      }
    }
  }
}
