package ergorelay.mission.rotation;

import ergorelay.battery.BatteryState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Goes through the teams that some candidates can form, those of the first candidates first. */
final class TeamCombinations {
  /** Who may fly with whom. Agents go by number. */
  interface Rules {
    boolean mayJoin(int a, int b);

    /** The numbers ascend. */
    boolean allows(int[] team);
  }

  /** Bounds the search in a large fleet where few teams will do. */
  private static final int MOST_TRIES = 100_000;

  private final int[] candidates;
  private final Rules rules;
  private final IntPredicate repeatsLast;

  /** Places among the candidates. */
  private final int[] picks;

  private int level;
  private int tries;

  /**
   * TeamCombinations of one size.
   *
   * @param repeatsLast whether the candidate in a place is just like the one before, so that it
   *     need not be tried in its stead
   */
  TeamCombinations(int[] candidates, int size, Rules rules, IntPredicate repeatsLast) {
    this.candidates = candidates;
    this.rules = rules;
    this.repeatsLast = repeatsLast;
    picks = new int[size];
    picks[0] = -1;
  }

  /**
   * The ready agents, the fullest first. Rounding lets equal charges tie, and ties go to the one
   * listed first.
   */
  static int[] fullestFirst(BatteryState[] charges, IntPredicate isReady) {
    return IntStream.range(0, charges.length)
        .filter(isReady)
        .boxed()
        .sorted(Comparator.comparingLong(agent -> -Math.round(charges[agent].soc() * 1e9)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The candidates in their order, but with those of a team after all others. */
  static int[] endingWith(int[] team, int[] candidates) {
    return team.length == 0
        ? candidates
        : Arrays.stream(candidates)
            .boxed()
            .sorted(Comparator.comparing(agent -> Arrays.binarySearch(team, agent) >= 0))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  Optional<int[]> next() {
    while (level >= 0 && tries++ < MOST_TRIES) {
      int pick = ++picks[level];
      if (pick > candidates.length - (picks.length - level)) {
        level--;
      } else if ((pick == (level == 0 ? 0 : picks[level - 1] + 1) || !repeatsLast.test(pick))
          && IntStream.range(0, level)
              .allMatch(i -> rules.mayJoin(candidates[picks[i]], candidates[pick]))) {
        if (level < picks.length - 1) {
          picks[++level] = pick;
          continue;
        }
        int[] team = Arrays.stream(picks).map(place -> candidates[place]).sorted().toArray();
        if (rules.allows(team)) {
          return Optional.of(team);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether some teams were left untried. */
  boolean gaveUp() {
    return tries > MOST_TRIES;
  }
}
