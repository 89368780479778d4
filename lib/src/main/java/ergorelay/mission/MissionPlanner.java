package ergorelay.mission;

import ergorelay.mission.advice.Advice;
import ergorelay.mission.advice.Refusal;
import ergorelay.mission.advice.Trial;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.loop.IdealPlant;
import ergorelay.mission.loop.MissionLoop;
import ergorelay.mission.planning.CoverageState;
import ergorelay.mission.planning.HorizonPlan;
import ergorelay.mission.planning.HorizonPlanner;
import ergorelay.mission.planning.SolutionCache;
import ergorelay.solver.Progress;
import ergorelay.validation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Runs the loop on the ideal plant, and keeps each horizon that it flies. */
@Internal
public final class MissionPlanner {
  /** Past the horizon in question, a trial solves no more new horizons than this. */
  private static final int MOST_SOLVED = 12;

  private final SolutionCache cache;
  private final Scenario scenario;
  private final CoverageState coverage;
  private final HorizonPlanner planner;
  private final List<Horizon> horizons = new ArrayList<>();

  /** The latest plan, and the state that it was made from. */
  private @Nullable HorizonPlan plan;

  private FleetState before;

  /** Asked before each horizon whether to plan it. */
  private IntPredicate wanted = horizon -> true;

  MissionPlanner(Scenario scenario, SolutionCache cache, Consumer<Progress> steps) {
    this.cache = cache;
    this.scenario = scenario;
    coverage = new CoverageState(scenario);
    planner = new HorizonPlanner(coverage, cache, 0, steps);
    before = FleetState.of(scenario);
  }

  /**
   * Plans at a bounded cost, in order to see whether a scenario gets past a horizon. Those that
   * repeat an earlier one cost nothing.
   */
  public static Trial trial(Scenario scenario, SolutionCache cache, int horizon) {
    AtomicBoolean stepped = new AtomicBoolean();
    AtomicInteger solved = new AtomicInteger();
    MissionPlanner planner = new MissionPlanner(scenario, cache, step -> stepped.set(true));
    planner.wanted =
        next ->
            !stepped.getAndSet(false) || next <= horizon || solved.incrementAndGet() < MOST_SOLVED;
    return planner.run(done -> {});
  }

  Mission plan(Consumer<? super Horizon> progress) {
    Trial run = run(progress);
    if (horizons.size() == scenario.horizons()) {
      return new Mission(scenario, horizons, Outcome.COMPLETE, "", () -> Advice.NONE);
    }
    int index = horizons.size();
    if (Thread.currentThread().isInterrupted()) {
      return new Mission(
          scenario,
          horizons,
          Outcome.INTERRUPTED,
          "interrupted in horizon " + index,
          () -> Advice.NONE);
    }
    HorizonPlan failure = run.failure().orElseThrow();
    return new Mission(
        scenario,
        horizons,
        failure.outcome(),
        Refusal.of(scenario.at(index), index, failure),
        () -> Advice.after(run, cache));
  }

  private Trial run(Consumer<? super Horizon> progress) {
    MissionLoop.run(
        scenario.horizons(),
        this::decide,
        new IdealPlant(scenario),
        after -> {
          horizons.add(new Horizon(scenario, Objects.requireNonNull(plan), before, after));
          progress.accept(horizons.get(horizons.size() - 1));
        });
    return new Trial(
        scenario, horizons, Optional.ofNullable(plan).filter(last -> !last.canBeFlown()));
  }

  private Optional<List<Command>> decide(FleetState fleet) {
    if (!wanted.test(fleet.horizon())) {
      return Optional.empty();
    }
    Scenario stage = scenario.at(fleet.horizon());
    coverage.observe(fleet, stage.metric());
    before = fleet;
    plan = planner.plan(stage, fleet);
    return Optional.of(plan).filter(HorizonPlan::canBeFlown).map(HorizonPlan::commands);
  }
}
