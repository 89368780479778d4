package ergorelay.simulation.dispatch;

import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.advice.Refusal;
import ergorelay.mission.advice.Words;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.Dispatcher;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.loop.Stages;
import ergorelay.mission.planning.CoverageState;
import ergorelay.mission.planning.HorizonPlan;
import ergorelay.mission.planning.HorizonPlanner;
import ergorelay.mission.planning.SolutionCache;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Dispatches real drones, which hold whole routes and need notice of any change. A state at knot 0
 * is the fleet as it is expected to be when that horizon begins, and has all the paths up to then.
 * Any other is the fleet as it is now.
 */
public final class LiveDispatcher implements Dispatcher {
  private final Scenario scenario;
  private final WayHome wayHome;
  private final Supplier<Diversion.Notice> notice;
  private final Consumer<String> notes;
  private final CoverageState coverage;

  /** When each horizon began. */
  private final NavigableMap<Integer, Double> starts = new TreeMap<>();

  /** For whole teams, whose problems repeat. */
  private HorizonPlanner planner;

  /** How many plans were not flown. The seed changes with each, so that the next is another. */
  private int failures;

  /** The last horizon for which a refusal was noted. */
  private int refused = -1;

  public LiveDispatcher(
      Scenario scenario, Supplier<Diversion.Notice> notice, Consumer<String> notes) {
    this.scenario = scenario;
    this.notice = notice;
    this.notes = notes;
    wayHome = new WayHome(scenario);
    coverage = new CoverageState(scenario);
    planner = newPlanner();
  }

  @Override
  public Optional<List<Command>> decide(FleetState fleet) {
    if (fleet.knot() == 0) {
      return Optional.of(launch(fleet));
    }
    Routes routes = new Routes(scenario, coverage);
    return Optional.of(
        new Diversion(routes, wayHome, notice.get(), notes).run(fleet).stream().toList());
  }

  /** The largest team that has a plan. */
  private List<Command> launch(FleetState fleet) {
    if (starts.put(fleet.horizon(), fleet.time()) != null) {
      failures++;
      planner = newPlanner();
    }
    // A lost drone that is heard again can put a horizon back, or bring it before the last began.
    starts.tailMap(fleet.horizon(), false).clear();
    starts.headMap(fleet.horizon(), false).values().removeIf(start -> start >= fleet.time());
    recount(fleet);
    List<Supplier<Scenario>> attempts = Launch.attempts(stage(fleet), fleet);
    String refusal = "no drone is fit to fly";
    for (int i = 0; i < attempts.size(); i++) {
      Scenario attempt = attempts.get(i).get();
      boolean isWhole = i == 0 && attempt.aloft() == scenario.aloft();
      HorizonPlan plan =
          isWhole ? planner.plan(attempt, fleet) : newPlanner().plan(priced(attempt), fleet);
      if (plan.canBeFlown()) {
        if (attempt.aloft() < scenario.aloft()) {
          notes.accept(
              Words.format(
                  "horizon %d has a team of %d in place of %d",
                  fleet.horizon(), attempt.aloft(), scenario.aloft()));
        }
        return plan.commands();
      }
      refusal = Refusal.of(attempt, fleet.horizon(), plan);
    }
    if (fleet.horizon() > refused) {
      refused = fleet.horizon();
      notes.accept(refusal + ". It is tried again until its time has passed");
    }
    return List.of();
  }

  private HorizonPlanner newPlanner() {
    return new HorizonPlanner(coverage, new SolutionCache(), 0, step -> {});
  }

  /** What was expected at the last launch may not have been flown, so all is counted afresh. */
  private void recount(FleetState fleet) {
    coverage.forgetPaths();
    double from = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Integer, Double> next : starts.tailMap(0, false).entrySet()) {
      double since = from;
      List<TimedPath> flown =
          fleet.flown().stream()
              .filter(path -> middle(path) >= since && middle(path) < next.getValue())
              .toList();
      coverage.observe(
          fleet.at(new FleetState.Moment(next.getKey(), 0, next.getValue()), flown),
          scenario.at(next.getKey()).metric());
      from = next.getValue();
    }
  }

  private static double middle(TimedPath path) {
    return (path.start() + path.end()) / 2;
  }

  /** The scenario of a horizon, with the capacities that the batteries have shown. */
  private Scenario stage(FleetState fleet) {
    Scenario stage = scenario.at(fleet.horizon());
    List<Agent> agents =
        stage.agents().stream()
            .map(
                agent ->
                    agent.withBattery(fleet.agent(agent.name()).estimate().shown(agent.battery())))
            .toList();
    return Stages.with(stage, agents).seed(stage.seed() + failures).build();
  }

  /** A price stands in for γ, which a smaller or more tired team may not be able to reach. */
  private Scenario priced(Scenario attempt) {
    Scenario.Builder unbounded = attempt.toBuilder().gamma(Double.POSITIVE_INFINITY);
    if (attempt.isSearch()) {
      return unbounded.build();
    }
    return coverage.gammaPrice() > 0
        ? unbounded.metricWeight(coverage.gammaPrice()).build()
        : attempt;
  }
}
