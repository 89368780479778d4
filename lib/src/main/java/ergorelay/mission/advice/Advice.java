package ergorelay.mission.advice;

import ergorelay.mission.Outcome;
import ergorelay.mission.Scenario;
import ergorelay.mission.planning.HorizonPlan;
import ergorelay.mission.planning.SolutionCache;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Changes to a refused scenario. Each has been planned, with its number as printed.
 *
 * @param sentences one for each change, which says how far the mission then gets
 * @param gamma the looser γ among them, after a refusal by the solver
 */
public record Advice(List<String> sentences, OptionalDouble gamma) {
  public static final Advice NONE = new Advice(List.of(), OptionalDouble.empty());

  /**
   * Makes a bounded number of trials.
   *
   * @param cache the solutions of the refused scenario
   */
  public static Advice after(Trial refused, SolutionCache cache) {
    Scenario scenario = refused.scenario();
    int planned = refused.horizons().size();
    HorizonPlan failure = refused.failure().orElseThrow();
    Trials trials = new Trials(scenario, planned);
    List<String> sentences = new ArrayList<>();
    if (failure.outcome() == Outcome.CANNOT_FLY) {
      Set<String> mended = new HashSet<>();
      for (Change change : Changes.ofRotation(scenario, planned).toList()) {
        if (!mended.contains(change.key())) {
          trials
              .of(change.scenario(), cache)
              .filter(trial -> trial.failure().isEmpty())
              .ifPresent(
                  trial -> {
                    mended.add(change.key());
                    sentences.add(sentence(change.words(), trial));
                  });
        }
      }
    }
    if (failure.solution().isEmpty()) {
      if (planned == 0) {
        firstThatHelps(Changes.ofTakeOff(scenario), refused, trials).ifPresent(sentences::add);
      }
      return new Advice(List.copyOf(sentences), OptionalDouble.empty());
    }
    firstThatHelps(Changes.ofTarget(scenario), refused, trials).ifPresent(sentences::add);
    Optional<Trial> looser = GammaSearch.after(refused, trials);
    looser
        .map(trial -> sentence("ergodic.gamma = " + Words.number(trial.scenario().gamma()), trial))
        .ifPresent(sentences::add);
    if (sentences.isEmpty()) {
      firstThatHelps(Changes.ofLimits(scenario, failure.solution().get()), refused, trials)
          .ifPresent(sentences::add);
    }
    return new Advice(
        List.copyOf(sentences),
        looser.isPresent() && failure.outcome() == Outcome.NO_PLAN
            ? OptionalDouble.of(looser.get().scenario().gamma())
            : OptionalDouble.empty());
  }

  private static Optional<String> firstThatHelps(
      Stream<Change> changes, Trial refused, Trials trials) {
    for (Change change : changes.toList()) {
      Optional<Trial> trial = trials.of(change.scenario()).filter(one -> one.outlasts(refused));
      if (trial.isPresent()) {
        return Optional.of(sentence(change.words(), trial.get()));
      }
    }
    return Optional.empty();
  }

  private static String sentence(String change, Trial trial) {
    return "with " + change + ", " + trial.extent();
  }
}
