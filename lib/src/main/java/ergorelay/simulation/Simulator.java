package ergorelay.simulation;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Agent;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.Dispatcher;
import ergorelay.mission.loop.MissionLoop;
import ergorelay.mission.planning.SolutionCache;
import ergorelay.simulation.dispatch.FixedPlan;
import ergorelay.simulation.dispatch.Replanner;
import ergorelay.simulation.plant.SimulatedPlant;
import ergorelay.simulation.plant.Trace;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Flies one scenario with any number of seeds, which share the plans that they have in common.
 * Threads may share it.
 */
public final class Simulator {

  /** Plans leave airspeed in hand for so many deviations of gust. */
  private static final double GUSTS_IN_HAND = 2;

  private final Scenario scenario;

  /** The scenario as it is planned: for the steady wind, slower, and with margins. */
  private final Scenario cautious;

  private final SolutionCache plans = new SolutionCache();
  private @Nullable Mission fixedPlan;

  /** Refuses a scenario that cannot be simulated. */
  public Simulator(Scenario scenario) {
    this.scenario = scenario;
    Require.that(
        (scenario.planner() == Planner.STRUCTURED || scenario.planner().pattern().isPresent())
            && !scenario.isLeastTime()
            && scenario.mixingWeights().isEmpty(),
        "simulation",
        "a simulation needs the structured solver or a baseline, and takes neither least_time nor optimised weights");
    Trace.requireRoom(scenario);
    double margin = scenario.conditions().margin();
    double[] forecast = scenario.wind().length > 0 ? scenario.wind() : scenario.trueWind();
    List<Agent> slowed = scenario.agents().stream().map(agent -> slowed(agent, forecast)).toList();
    cautious =
        scenario.toBuilder()
            .wind(forecast)
            .shortestSortie(shortestSortie(scenario.toBuilder().wind(forecast).build()))
            .separation(scenario.separation() > 0 ? scenario.separation() + 2 * margin : 0)
            .clearance(scenario.clearance() + margin)
            .step(scenario.step())
            .agents(slowed)
            .build();
  }

  private Agent slowed(Agent agent, double[] forecast) {
    double[] wind = scenario.trueWind();
    double unforeseen = Vectors.distance(wind, Arrays.copyOf(forecast, wind.length));
    double steady = Vectors.norm(forecast) + unforeseen;
    double gusts = GUSTS_IN_HAND * scenario.conditions().gust();
    Require.that(
        steady + gusts < agent.maxSpeed(),
        "simulation.wind",
        "the wind and two deviations of gust make %.3g m/s, and %s can only fly at %.3g m/s",
        steady + gusts,
        agent.name(),
        agent.maxSpeed());
    double left = agent.maxSpeed() - unforeseen - gusts;
    Require.that(
        agent.vehicle().minSpeed() < left,
        "simulation.gust",
        "with speed in hand for gusts, %s is left %.3g m/s, which is under its min_speed",
        agent.name(),
        left);
    return agent.withMaxSpeed(left);
  }

  /** Where the wind costs charge, a horizon that calm air allows may have to end early. */
  private static double shortestSortie(Scenario windy) {
    boolean costly =
        windy.overheads().windSpeed() > 0
            && windy.agents().stream().anyMatch(agent -> agent.battery().speedCurrent() > 0);
    return costly
        ? windy.givenShortestSortie().orElse(windy.horizon() / 2)
        : windy.shortestSortie();
  }

  private static boolean steersVelocity(Agent agent) {
    return agent.vehicle().isPlain()
        && agent.vehicle().minSpeed() == 0
        && Double.isInfinite(agent.vehicle().maxAcceleration());
  }

  /**
   * The same seed gives the same run. Throws {@link CancellationException} if the thread is
   * interrupted.
   */
  public Simulation run(long seed) {
    return run(seed, horizon -> {}, (problem, start) -> {});
  }

  /** The observer is shown each routine replan. */
  Simulation run(
      long seed,
      Consumer<? super Integer> progress,
      BiConsumer<Problem, List<Trajectory>> observer) {
    List<Simulation.Note> notes = new ArrayList<>();
    scenario.agents().stream()
        .filter(agent -> !steersVelocity(agent))
        .map(
            agent ->
                agent.name()
                    + " is flown and replanned as a single integrator, with no limit but its speed")
        .forEach(text -> notes.add(new Simulation.Note(0, text)));
    Dispatcher dispatcher =
        scenario.conditions().isReplanning()
            ? new Replanner(cautious, plans, notes::add, observer)
            : new FixedPlan(fixedPlan(), notes::add);
    SimulatedPlant plant = new SimulatedPlant(scenario, cautious.overheads(), seed, notes::add);
    MissionLoop.run(
        scenario.horizons(), dispatcher, plant, fleet -> progress.accept(fleet.horizon() - 1));
    requireNoInterrupt();
    return plant.finish(notes);
  }

  private synchronized Mission fixedPlan() {
    Mission mission = fixedPlan == null ? Mission.plan(cautious) : fixedPlan;
    requireNoInterrupt();
    fixedPlan = mission;
    return mission;
  }

  private static void requireNoInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
  }
}
