package ergorelay.mission;

import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.Dispatcher;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.loop.IdealPlant;
import ergorelay.mission.loop.MissionLoop;
import ergorelay.mission.planning.CoverageState;
import ergorelay.mission.planning.HorizonPlan;
import ergorelay.mission.planning.HorizonPlanner;
import ergorelay.mission.planning.SolutionCache;
import ergorelay.solver.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the loop on the ideal plant, and keeps each horizon that it flies. */
final class MissionPlanner implements Dispatcher {
  private final Scenario scenario;
  private final CoverageState coverage;
  private final HorizonPlanner planner;
  private final List<Horizon> horizons = new ArrayList<>();

  /** The latest plan, and the state that it was made from. */
  private @Nullable HorizonPlan plan;

  private FleetState before;

  MissionPlanner(Scenario scenario, Consumer<Progress> steps) {
    this.scenario = scenario;
    coverage = new CoverageState(scenario);
    planner = new HorizonPlanner(coverage, new SolutionCache(), 0, steps);
    before = FleetState.of(scenario);
  }

  Mission plan(Consumer<? super Horizon> progress) {
    MissionLoop.run(
        scenario.horizons(),
        this,
        new IdealPlant(scenario),
        after -> {
          horizons.add(new Horizon(scenario, Objects.requireNonNull(plan), before, after));
          progress.accept(horizons.get(horizons.size() - 1));
        });
    if (horizons.size() == scenario.horizons()) {
      return new Mission(scenario, horizons, Outcome.COMPLETE, "");
    }
    HorizonPlan last = Objects.requireNonNull(plan);
    return Thread.currentThread().isInterrupted()
        ? new Mission(
            scenario, horizons, Outcome.INTERRUPTED, "interrupted in horizon " + horizons.size())
        : new Mission(
            scenario, horizons, last.outcome(), "horizon " + horizons.size() + last.reason());
  }

  @Override
  public Optional<List<Command>> decide(FleetState fleet) {
    Scenario stage = scenario.at(fleet.horizon());
    coverage.observe(fleet, stage.metric());
    before = fleet;
    plan = planner.plan(stage, fleet);
    return Optional.of(plan).filter(HorizonPlan::canBeFlown).map(HorizonPlan::commands);
  }
}
