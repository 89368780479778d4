package ergorelay.mission.rotation;

import ergorelay.battery.BatteryState;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.AgentState;
import ergorelay.mission.loop.FleetState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Chooses who flies, horizon after horizon. It keeps to one order while the charges go as
 * predicted.
 */
public final class TeamChooser {
  /** Where charges are only estimates, the order looks no further ahead than this. */
  private static final int HORIZONS_AHEAD = 6;

  /** The share of a full charge within which a prediction has come true. */
  private static final double ROUNDING = 1e-9;

  /**
   * Teams that can take off, the best first.
   *
   * @param objection why none lasts a horizon, if so; any teams then fly short sorties
   */
  public record Choice(List<List<Agent>> teams, String objection) {}

  private List<Trajectory> usualPaths = List.of();

  /** The teams that are to follow the one last chosen, and what it should leave behind. */
  private List<int[]> ahead = List.of();

  private List<Agent> aheadFor = List.of();
  private boolean inTurn;
  private Map<String, AgentState> predicted = Map.of();

  /** Up to so many teams from the scenario's agents. */
  public Choice choose(Scenario scenario, FleetState fleet, int wanted) {
    Rotation rotation =
        inTurn
            ? Rotation.inTurn(scenario, fleet, usualPaths)
            : Rotation.together(scenario, fleet, usualPaths);
    List<int[]> order = ahead;
    if (order.isEmpty()
        || !isAsPredicted(scenario, fleet)
        || !rotation.canFly(order.get(0))
        || rotation.isLanding(order.get(0))) {
      int left = scenario.horizons() - fleet.horizon();

      int goal = fleet.isExact() ? left : Math.min(left, HORIZONS_AHEAD);
      rotation = Rotation.together(scenario, fleet, usualPaths);
      RotationSearch.Order best = rotation.order(goal);
      inTurn = false;
      boolean late = !best.teams().isEmpty() && rotation.isLanding(best.teams().get(0));
      // Taking turns costs time aloft, so it is only for a longer mission or a relief on time.
      if ((late || (!best.endless() && best.teams().size() < goal))
          && Turns.mayBeNeeded(scenario)) {
        Rotation freer = Rotation.inTurn(scenario, fleet, usualPaths);
        RotationSearch.Order other = freer.order(goal);
        inTurn =
            late
                || best.teams().isEmpty()
                || other.endless()
                || other.teams().size() > best.teams().size();
        rotation = inTurn ? freer : rotation;
        best = inTurn ? other : best;
      }
      order = best.teams();
    }
    ahead = order.subList(Math.min(1, order.size()), order.size());
    aheadFor = scenario.agents();
    predicted = order.isEmpty() ? Map.of() : rotation.after(order.get(0)).agents();
    List<List<Agent>> teams = rotation.teams(order, wanted);
    return teams.isEmpty()
        ? new Choice(rotation.shortTeams(wanted), rotation.objection())
        : new Choice(teams, "");
  }

  /** Later sorties are expected to draw as much current as these would. */
  public void expectPathsLike(List<Trajectory> paths) {
    usualPaths = paths;
  }

  /** The agents on the ground that may take over within a horizon, the fullest first. */
  public static List<AgentState> reserves(FleetState fleet, Predicate<AgentState> isReady) {
    List<AgentState> alive = fleet.alive();
    BatteryState[] charges = alive.stream().map(AgentState::charge).toArray(BatteryState[]::new);
    return Arrays.stream(
            TeamCombinations.fullestFirst(
                charges, i -> !alive.get(i).activity().isAloft() && isReady.test(alive.get(i))))
        .mapToObj(alive::get)
        .toList();
  }

  private boolean isAsPredicted(Scenario scenario, FleetState fleet) {
    return scenario.agents().equals(aheadFor)
        && predicted.values().stream()
            .allMatch(
                agent ->
                    Math.abs(agent.charge().soc() - fleet.agent(agent.name()).charge().soc())
                        < ROUNDING);
  }
}
