package ergorelay.control;

import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Lets the solver choose the Gaussians' weights δ, as in the paper's cooperative cost: their sum is
 * rewarded, and may not pass 1. The reward alone would put all weight on the nearest Gaussian, so
 * each has a floor. Unless one is given, it is half of the Gaussian's share of the target.
 */
public final class MixingWeights {
  private final double reward;
  private final OptionalDouble commonFloor;
  private final Map<String, Double> floors;

  private MixingWeights(double reward, OptionalDouble commonFloor, Map<String, Double> floors) {
    this.reward = Require.notNegative("reward", reward);
    this.commonFloor = commonFloor;
    this.floors = floors;
  }

  /** With the paper's reward of 1. */
  public static MixingWeights optimised() {
    return new MixingWeights(1, OptionalDouble.empty(), Map.of());
  }

  /** What is taken off the cost for each unit of Σδ. */
  public MixingWeights withReward(double reward) {
    return new MixingWeights(reward, commonFloor, floors);
  }

  /** The team's least weight on each Gaussian that has no floor of its own. */
  public MixingWeights withFloor(double floor) {
    return new MixingWeights(reward, OptionalDouble.of(Require.fraction("floor", floor)), floors);
  }

  public MixingWeights withFloor(String gaussian, double floor) {
    Map<String, Double> more = new LinkedHashMap<>(floors);
    more.put(gaussian, Require.fraction("floor", floor));
    return new MixingWeights(reward, commonFloor, more);
  }

  public double reward() {
    return reward;
  }

  /** Refuses a floor for a Gaussian that none of these targets has. */
  @Internal
  public MixingWeights requireNamesIn(List<Target> targets) {
    List<String> known = names(targets);
    for (String name : floors.keySet()) {
      Require.that(
          known.isEmpty() || known.contains(name),
          "floor",
          "there is no Gaussian named %s; the target has %s",
          name,
          String.join(", ", known));
    }
    return this;
  }

  /** Without the floors of Gaussians that a target lacks. */
  @Internal
  public MixingWeights only(Target target) {
    Map<String, Double> kept = new LinkedHashMap<>(floors);
    kept.keySet().retainAll(names(List.of(target)));
    return new MixingWeights(reward, commonFloor, kept);
  }

  /**
   * As a file gives them: one number, or numbers by name. Defaults depend on the target, and are
   * left out.
   */
  @Internal
  public Optional<Object> givenFloors(List<Target> targets) {
    if (floors.isEmpty()) {
      return commonFloor.isPresent() ? Optional.of(commonFloor.getAsDouble()) : Optional.empty();
    }
    Map<String, Double> byName = new LinkedHashMap<>(floors);
    commonFloor.ifPresent(
        common -> names(targets).forEach(name -> byName.putIfAbsent(name, common)));
    return Optional.of(byName);
  }

  private static List<String> names(List<Target> targets) {
    return targets.stream()
        .flatMap(
            target ->
                target instanceof GaussianMixture mixture
                    ? mixture.weights().keySet().stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /** The floor of each of a target's Gaussians. Refuses floors that do not fit the target. */
  @Internal
  public Map<String, Double> floors(Target target) {
    if (!(target instanceof GaussianMixture mixture)) {
      throw new InvalidValueException("optimise", "optimised weights need a target of Gaussians");
    }
    Map<String, Double> all = new LinkedHashMap<>(mixture.normalised().weights());

    all.replaceAll((name, share) -> floors.getOrDefault(name, commonFloor.orElse(share / 2)));
    double sum = all.values().stream().mapToDouble(Double::doubleValue).sum();
    Require.that(
        sum <= 0.999,
        "floor",
        "the floors add up to %.4g, which leaves nothing to choose; the most is 0.999",
        sum);
    return all;
  }
}
