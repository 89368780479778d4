package ergorelay.mission.rotation;

import ergorelay.battery.BatteryState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Searches, depth first, for the order of teams that lasts longest. The fullest agents are tried
 * first, so that order wins wherever no other does better.
 *
 * <p>More charge never harms, so a fleet that gets back to where it was, or better, can go on for
 * ever. A branch is dropped if it could not beat the best so far even with every agent flying
 * whenever its own battery allowed.
 */
public final class RotationSearch {
  /** The search stops after so many steps of one battery, or with so many stored. */
  private static final long MOST_WORK = 30_000_000;

  private static final int MOST_STORED = 1_000_000;

  /** Trying a team counts as so many steps for each agent. */
  private static final int WORK_PER_TEAM = 20;

  /** A state is compared with so many before it, and with one at a power of two. */
  private static final int RECENT = 32;

  /** So many stretches are tried as loops, each for so many laps until its charges stop falling. */
  private static final int LOOPS_TRIED = 32;

  private static final int MOST_LAPS = 8;

  private static final double ROUNDING = 1e-12;

  /**
   * One agent.
   *
   * @param role an index into the least numbers of each role
   * @param kind equal for agents that can stand in for each other
   */
  record Member(HorizonBattery battery, int role, Object kind) {}

  /**
   * The longest order found.
   *
   * @param endless whether it leads back to a state at least as good as an earlier one
   * @param proven whether it is endless, reaches the goal, or is known to be the longest
   */
  public record Order(List<int[]> teams, boolean endless, boolean proven) {}

  private final List<Member> members;
  private final int aloft;
  private final int[] leastOfRole;
  private final TeamCombinations.Rules rules;

  /** For each member, the first of its kind. */
  private final int[] kinds;

  private long work;
  private boolean restedFirst;

  RotationSearch(List<Member> members, int aloft, int[] leastOfRole, TeamCombinations.Rules rules) {
    this.members = members;
    this.aloft = aloft;
    this.leastOfRole = leastOfRole;
    this.rules = rules;
    List<Object> all = members.stream().map(Member::kind).toList();
    kinds = all.stream().mapToInt(all::indexOf).toArray();
  }

  /**
   * Stops as soon as an order lasts so many horizons.
   *
   * @param landing the team that is landing now. If it is given, each team's agents are the last to
   *     be tried for the next
   */
  Order longest(BatteryState[] start, Optional<int[]> landing, int goal) {
    restedFirst = landing.isPresent();
    work = 0;
    List<Node> path = new ArrayList<>(List.of(new Node(start, landing.orElse(new int[0]))));
    // For states that are done with, the most horizons that can follow.
    Map<Long, Integer> limits = new HashMap<>();
    List<int[]> best = new ArrayList<>();
    int agreed = 0; // So many teams of the path are those of the best order.
    boolean thorough = true;
    while (!path.isEmpty() && best.size() < goal) {
      if (work > MOST_WORK || path.size() > MOST_STORED / members.size()) {
        return new Order(best, false, false);
      }
      int depth = path.size() - 1;
      Node node = path.get(depth);
      int needed = best.size() + 1 - depth;
      Optional<int[]> team =
          limits.getOrDefault(node.key, needed) >= needed && mayLast(node, needed)
              ? node.teams.next()
              : Optional.empty();
      if (team.isEmpty()) {
        thorough &= !node.teams.gaveUp();
        limits.merge(node.key, needed - 1, Math::min);
        path.remove(depth);
        agreed = Math.min(agreed, depth - 1);
        continue;
      }
      path.add(node.after(team.get()));
      boolean endless = hasRecovered(path) || (depth == best.size() && hasLoop(path));
      if (endless || depth == best.size()) {
        best.subList(agreed, best.size()).clear();
        path.subList(agreed + 1, path.size()).forEach(step -> best.add(step.team));
        agreed = best.size();
      }
      if (endless) {
        return new Order(best, true, true);
      }
    }
    return new Order(best, false, thorough || best.size() >= goal);
  }

  private boolean mayLast(Node node, int horizons) {
    if (node.mayLast >= horizons) {
      return true;
    }
    double[] soc = Arrays.stream(node.charges).mapToDouble(BatteryState::soc).toArray();
    long total = 0;
    long[] byRole = new long[leastOfRole.length];
    for (long passed = 1; passed <= horizons; passed++) {
      work += soc.length;
      for (int i = 0; i < soc.length; i++) {
        Member member = members.get(i);
        int flies = member.battery().mayFly(soc[i]) ? 1 : 0;
        total += flies;
        byRole[member.role()] += flies;
        soc[i] = member.battery().atBest(soc[i]);
      }
      for (int role = 0; role < byRole.length; role++) {
        if (total < passed * aloft || byRole[role] < passed * leastOfRole[role]) {
          return false;
        }
      }
    }
    node.mayLast = horizons;
    return true;
  }

  private static boolean hasRecovered(List<Node> path) {
    int depth = path.size() - 1;
    return IntStream.concat(
            IntStream.range(Math.max(0, depth - RECENT), depth),
            IntStream.of(Integer.highestOneBit(depth - 1)))
        .anyMatch(earlier -> path.get(depth).isAsGoodAs(path.get(earlier)));
  }

  /**
   * A large fleet of unlike agents seldom passes through a state twice, yet it may be able to fly
   * the latter part of its order over and over. This is looked into each time that the order
   * doubles.
   */
  private boolean hasLoop(List<Node> path) {
    int depth = path.size() - 1;
    return Integer.bitCount(depth) == 1
        && IntStream.range(depth / 2, Math.min(depth, depth / 2 + LOOPS_TRIED))
            .anyMatch(
                from ->
                    IntStream.range(0, members.size())
                        .allMatch(agent -> canRepeat(agent, path.subList(from + 1, depth + 1))));
  }

  private boolean canRepeat(int agent, List<Node> loop) {
    HorizonBattery battery = members.get(agent).battery();
    BatteryState state = loop.get(loop.size() - 1).charges[agent];
    for (int lap = 0; lap < MOST_LAPS; lap++) {
      BatteryState before = state;
      for (Node step : loop) {
        boolean flies = Arrays.binarySearch(step.team, agent) >= 0;
        if (flies && !battery.isReady(state)) {
          return false;
        }
        state = battery.after(state, flies);
      }
      if (isAsGood(state, before)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAsGood(BatteryState own, BatteryState rival) {
    return own.soc() >= rival.soc() - ROUNDING
        && own.v1() <= rival.v1() + ROUNDING
        && own.v2() <= rival.v2() + ROUNDING;
  }

  private final class Node {
    final BatteryState[] charges;

    /** The team whose horizon led here. */
    final int[] team;

    /** The charges by kind, and within a kind by size. */
    final BatteryState[] ranked;

    /** A hash of those, wide enough to stand for them. */
    final long key;

    final TeamCombinations teams;
    int mayLast;

    Node(BatteryState[] charges, int[] team) {
      this.charges = charges;
      this.team = team;
      work += WORK_PER_TEAM * members.stream().mapToLong(member -> member.battery().work()).sum();
      ranked =
          IntStream.range(0, charges.length)
              .boxed()
              .sorted(
                  Comparator.comparingInt((Integer i) -> kinds[i])
                      .thenComparingDouble(i -> charges[i].soc()))
              .map(i -> charges[i])
              .toArray(BatteryState[]::new);
      key =
          Arrays.stream(ranked)
              .flatMapToDouble(state -> DoubleStream.of(state.soc(), state.v1(), state.v2()))
              .mapToLong(value -> Math.round(value * 1e10))
              .reduce(0, (hash, value) -> new SplittableRandom(hash + value).nextLong());
      int[] ready =
          TeamCombinations.endingWith(
              restedFirst ? team : new int[0],
              TeamCombinations.fullestFirst(
                  charges, i -> members.get(i).battery().isReady(charges[i])));
      teams =
          new TeamCombinations(
              ready,
              aloft,
              rules,
              place ->
                  kinds[ready[place]] == kinds[ready[place - 1]]
                      && charges[ready[place]].equals(charges[ready[place - 1]]));
    }

    Node after(int[] flying) {
      BatteryState[] next = new BatteryState[charges.length];
      Arrays.setAll(
          next,
          i -> members.get(i).battery().after(charges[i], Arrays.binarySearch(flying, i) >= 0));
      return new Node(next, flying);
    }

    boolean isAsGoodAs(Node other) {
      for (int i = 0; i < ranked.length; i++) {
        if (!isAsGood(ranked[i], other.ranked[i])) {
          return false;
        }
      }
      return true;
    }
  }
}
