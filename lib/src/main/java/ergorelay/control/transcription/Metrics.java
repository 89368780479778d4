package ergorelay.control.transcription;

import ergorelay.control.Flight;
import ergorelay.control.KnotSpan;
import ergorelay.control.Problem;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Vectors;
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
      transcription.add(
          new Coverage(
              shares(transcription.layout(), team),
              Vectors.plus(
                  Vectors.minus(target, problem.surplus()), onStations(transcription, team)),
              Double.POSITIVE_INFINITY,
              problem.memoryPrice()));
    }
    for (int agent : team) {
      Optional<GaussianMixture> regions = problem.flights().get(agent).regions();
      if (regions.isPresent() && Double.isFinite(problem.regionGamma())) {
        add(
            transcription,
            List.of(agent),
            problem.metric().withTarget(regions.get()).targetCoefficients(),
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
    double[] shares = shares(layout, agents);
    for (int i = 0; i < weights.size(); i++) {
      shares[layout.agents() + i] =
          -weights.get(i).agents().stream()
              .filter(agents::contains)
              .mapToDouble(agent -> 1.0 / agents.size())
              .sum();
    }
    double[] idle = onStations(transcription, agents);
    transcription.add(
        new Coverage(
            shares,
            weights.isEmpty() ? Vectors.plus(target, idle) : idle,
            gamma * (1 - MARGIN),
            price));
  }

  /** Those of some agents' spectra, each of which is a mean over all the problem's knots. */
  private static double[] shares(Layout layout, List<Integer> agents) {
    double[] shares = new double[layout.agents() + layout.weights().size()];
    double share = layout.intervals() / legsFlown(layout, agents);
    agents.forEach(agent -> shares[agent] = share);
    return shares;
  }

  /**
   * What time on the stations adds to those spectra. It is no search, so the target gets it too.
   */
  private static double[] onStations(Transcription transcription, List<Integer> agents) {
    Layout layout = transcription.layout();
    FourierBasis basis = transcription.problem().metric().basis();
    double[] sum = new double[basis.size()];
    for (int agent : agents) {
      Flight flight = transcription.problem().flights().get(agent);
      KnotSpan span = layout.span(agent);
      if (span.legs() < layout.intervals()) {
        Vectors.addScaled(sum, span.first(), basis.at(flight.start()));
        Vectors.addScaled(
            sum, layout.intervals() - span.last(), basis.at(flight.landing().orElseThrow()));
      }
    }
    return Vectors.times(1 / legsFlown(layout, agents), sum);
  }

  private static double legsFlown(Layout layout, List<Integer> agents) {
    return agents.stream().mapToInt(layout::legs).sum();
  }
}
