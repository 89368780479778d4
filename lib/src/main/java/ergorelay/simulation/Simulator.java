package ergorelay.simulation;

import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Conditions;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Flies one scenario with any number of seeds, which share the plans that they have in common.
 * Threads may share it.
 */
public final class Simulator {
  /** The controller acts at least this often, in seconds. */
  private static final double CONTROL_STEP = 0.1;

  /** Plans leave speed in hand for the wind and so many deviations of gust. */
  private static final double GUSTS_IN_HAND = 2;

  private static final int MOST_KEPT = 1000;
  private static final double MOST_ROWS = 1e7;

  private final Scenario scenario;

  /** The scenario as it is planned: slower, and with margins. */
  private final Scenario cautious;

  private final Map<List<Object>, Solution> plans = new ConcurrentHashMap<>();
  private @Nullable Mission fixedPlan;

  /** Refuses a scenario that cannot be simulated. */
  public Simulator(Scenario scenario) {
    this.scenario = scenario;
    Require.that(
        scenario.planner() == Planner.STRUCTURED
            && !scenario.isLeastTime()
            && scenario.mixingWeights().isEmpty(),
        "simulation",
        "a simulation needs the structured solver, and takes neither least_time nor optimised weights");
    double rows = (double) scenario.horizons() * scenario.intervals() * scenario.agents().size();
    Require.that(
        rows <= MOST_ROWS,
        "mission.horizons",
        "horizons, knots and agents multiply to %.0f; a simulation holds %.0f",
        rows,
        MOST_ROWS);
    Require.that(
        scenario.horizons() * scenario.horizon() <= MOST_ROWS,
        "mission.horizons",
        "a simulation may last %.0f s at most",
        MOST_ROWS);
    double margin = scenario.conditions().margin();
    cautious =
        scenario.toBuilder()
            .separation(scenario.separation() > 0 ? scenario.separation() + 2 * margin : 0)
            .clearance(scenario.clearance() + margin)
            .agents(scenario.agents().stream().map(this::slowed).toList())
            .build();
  }

  private Agent slowed(Agent agent) {
    Conditions conditions = scenario.conditions();
    double against = Vectors.norm(conditions.wind()) + GUSTS_IN_HAND * conditions.gust();
    Require.that(
        against < agent.maxSpeed(),
        "simulation.wind",
        "the wind and two deviations of gust make %.3g m/s, and %s can only fly at %.3g m/s",
        against,
        agent.name(),
        agent.maxSpeed());
    return agent.withVehicle(
        (steersVelocity(agent) ? agent.vehicle() : new Vehicle())
            .withMaxSpeed(agent.maxSpeed() - against));
  }

  private static boolean steersVelocity(Agent agent) {
    return agent.vehicle().isPlain() && Double.isInfinite(agent.vehicle().maxAcceleration());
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
    SplittableRandom seeds = new SplittableRandom(seed);
    Script script = new Script(scenario.conditions().events(), seeds.split());
    Field field = new Field(scenario, seeds);
    scenario.agents().stream()
        .filter(agent -> !steersVelocity(agent))
        .forEach(
            agent ->
                field.note(
                    agent.name()
                        + " is flown as a single integrator, with no limit but its speed"));
    Dispatcher dispatcher =
        scenario.conditions().isReplanning()
            ? new Replanner(field, cautious, usualPlan(), this::plan, observer)
            : new FixedPlan(field, fixedPlan());
    Recorder recorder = new Recorder(field);
    int ticks = scenario.horizons() * field.intervals;
    for (int tick = 0; tick < ticks; tick++) {
      field.moveTo(tick);
      if (field.knot() == 0) {
        dispatcher.begin();
      }
      dispatcher.attend(script.play(field));
      requireNoInterrupt();
      recorder.knot(tick);
      flyLeg(field, recorder);
      if (field.knot() == field.intervals - 1) {
        progress.accept(field.horizon());
      }
    }
    recorder.knot(ticks);
    return recorder.finish(seed);
  }

  private void flyLeg(Field field, Recorder recorder) {
    List<Drone> aloft = field.aloft();
    List<double[]> start = aloft.stream().map(Drone::position).toList();
    int parts = (int) Math.ceil(field.step / CONTROL_STEP - 1e-9);
    for (int part = 0; part < parts; part++) {
      List<double[]> before = aloft.stream().map(Drone::position).toList();
      double offRoute = 0;
      for (Drone drone : aloft) {
        offRoute = Math.max(offRoute, drone.fly(field.knot(), part, parts, field.step));
      }
      recorder.moved(aloft, before, offRoute);
    }
    field.alive().forEach(drone -> drone.runBattery(field.knot(), field.step, scenario));
    recorder.leg(aloft, start);
    for (Drone drone : aloft) {
      if (drone.soc() == 0) {
        drone.activity = Activity.LOST;
        field.note(drone + "'s battery goes flat in the air");
      } else if (drone.landsAt == field.knot() + 1) {
        drone.land(field.works(drone.station));
      }
    }
  }

  /** The first horizon of a fleet with full batteries, which sets the price of coverage. */
  private Solution usualPlan() {
    Problem problem =
        cautious.toBuilder()
            .horizons(1)
            .agents(cautious.agents().stream().map(agent -> agent.withSoc(1)).toList())
            .build()
            .firstProblem();
    Solution usual =
        plan(
            problem
                .withLandingTolerance(0)
                .withFlights(
                    problem.flights().stream()
                        .map(flight -> flight.withBattery(flight.battery().orElseThrow()))
                        .toList()));
    Require.that(
        usual.isFeasible(),
        "simulation",
        "with its margins for wind and noise, the first horizon has no plan: %s",
        String.join("; ", usual.faults()));
    return usual;
  }

  private Solution plan(Problem problem) {
    List<Object> key =
        List.of(
            Arrays.toString(problem.metric().targetCoefficients()),
            problem.flights().stream()
                .map(
                    flight ->
                        List.of(
                            flight.name(),
                            Arrays.toString(flight.start()),
                            Arrays.toString(flight.landing().orElseThrow()),
                            flight.regions().map(GaussianMixture::weights)))
                .toList());
    Solution known = plans.get(key);
    Solution solution =
        known != null
            ? known
            : new StructuredSolver()
                .withSeed(scenario.seed())
                .withStarts(scenario.starts())
                .solve(problem);
    requireNoInterrupt();
    if (scenario.memory().isEmpty() && plans.size() < MOST_KEPT) {
      plans.put(key, solution);
    }
    return solution;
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
