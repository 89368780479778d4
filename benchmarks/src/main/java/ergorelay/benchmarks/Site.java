package ergorelay.benchmarks;

import ergorelay.battery.Battery;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.search.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A random site that is known to have a plan. The scenario's γ is set from that plan, the witness,
 * and no solver has a say in it.
 */
record Site(long seed, Kind kind, Scenario scenario, Witness witness) {
  /** Seeds take the kinds in turn. */
  enum Kind {
    ROOMS,
    MAZE,
    FIELD,
    CLOSE_PADS,
    MIXED_CHARGE,
    WINDOWS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** The witness's metric times a factor in this range is γ. */
  private static final double LEAST_SLACK = 1.2;

  private static final double MOST_SLACK = 3;

  /** Agents that stayed on their stations would have at least so many times γ. */
  private static final double LEAST_DEMAND = 30;

  /** Each battery lasts this many horizons when full. */
  private static final double ENDURANCE = 1.4;

  /** Draws sites of the seed's kind until the witness of one meets every constraint. */
  static Site of(long seed) {
    Kind kind = Kind.values()[Math.floorMod(seed, Kind.values().length)];
    // The first numbers of Random follow its seed too closely.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Optional<Site> site = Optional.empty();
    while (site.isEmpty()) {
      site = draw(seed, kind, random);
    }
    return site.get();
  }

  private static Optional<Site> draw(long seed, Kind kind, Random random) {
    FloorPlan plan =
        switch (kind) {
          case ROOMS -> FloorPlan.rooms(random, false);
          case WINDOWS -> FloorPlan.rooms(random, true);
          case MAZE -> FloorPlan.maze(random);
          case FIELD -> FloorPlan.field(random, true);
          default ->
              random.nextBoolean()
                  ? FloorPlan.field(random, false)
                  : FloorPlan.rooms(random, false);
        };
    Scenario posed = scenario(kind, plan, random).name("site-" + seed).build();
    double flown = kind == Kind.MIXED_CHARGE ? random.nextDouble(0.55, 0.85) : 1;
    double slack = random.nextDouble(LEAST_SLACK, MOST_SLACK);
    Scenario scenario = flown < 1 ? withCharges(posed, flown, random) : posed;
    return Witness.of(scenario, plan.tour(), flown)
        .filter(witness -> LEAST_DEMAND * slack * witness.metric() < idleMetric(scenario))
        .map(
            witness ->
                new Site(
                    seed,
                    kind,
                    scenario.sensor().isPresent()
                        ? scenario
                        : scenario.withGamma(slack * witness.metric()),
                    witness));
  }

  private static double idleMetric(Scenario scenario) {
    return scenario.metric().instantaneous(scenario.stations().get(0).position()) / 2;
  }

  private static Scenario.Builder scenario(Kind kind, FloorPlan plan, Random random) {
    boolean outdoors = plan.size > 10;
    boolean solid = kind == Kind.WINDOWS;
    int aloft =
        switch (kind) {
          case WINDOWS -> 1;
          case CLOSE_PADS, MIXED_CHARGE -> random.nextInt(2, 4);
          default -> random.nextInt(3) > 0 ? 1 : random.nextInt(2, kind == Kind.MAZE ? 3 : 4);
        };
    int horizons = !solid && kind != Kind.MIXED_CHARGE && random.nextInt(8) == 0 ? 2 : 1;
    double speed = outdoors ? random.nextDouble(5, 12) : random.nextDouble(0.5, 1.5);
    double horizon = Math.ceil(Witness.length(plan.tour()) / speed * random.nextDouble(1.5, 3));
    double separation = plan.size * random.nextDouble(0.08, 0.18);
    boolean close = kind == Kind.CLOSE_PADS || (kind == Kind.MIXED_CHARGE && random.nextBoolean());
    double spacing = separation * (close ? random.nextDouble(0.2, 0.7) : 1.3);
    Battery battery =
        Battery.paper().withCurrent(3.6).withCapacity(ENDURANCE * horizon / 1000).withReserve(0.1);
    List<Station> stations = new ArrayList<>();
    List<Agent> agents = new ArrayList<>();
    for (int i = 0; i < aloft * horizons; i++) {
      int row = i / 3;
      double corner = 0.15 * plan.size;
      stations.add(
          new Station("s" + (i + 1), plan.point(corner + i % 3 * spacing, corner + row * spacing)));
      agents.add(
          new Agent("alpha" + (i + 1), "s" + (i + 1)).withMaxSpeed(speed).withBattery(battery));
    }
    Scenario.Builder builder =
        Scenario.builder(plan.space(), target(plan, random))
            .obstacles(plan.obstacles)
            .excludeObstacles(outdoors && random.nextInt(4) > 0)
            .stations(stations)
            .agents(agents)
            .aloft(aloft)
            .horizon(horizon)
            .horizons(horizons)
            .frequencies(solid ? 5 : 9)
            .separation(agents.size() > 1 ? separation : 0)
            .clearance(random.nextBoolean() ? 0 : plan.size * random.nextDouble(0.01, 0.04));
    if (random.nextInt(4) == 0) {
      builder.step(horizon / random.nextInt(60, 150));
    }
    if (!solid && random.nextInt(4) == 0) {
      builder.height(outdoors ? 20 : 0.5);
    }
    if (outdoors && random.nextInt(4) == 0) {
      builder.wind(speed * random.nextDouble(-0.2, 0.2), speed * random.nextDouble(-0.2, 0.2));
    }
    return !solid && random.nextInt(12) == 0 ? builder.sensor(new Sensor(plan.size / 3)) : builder;
  }

  /** Uniform, or a third of the time two to four Gaussians on the tour. */
  private static Target target(FloorPlan plan, Random random) {
    if (random.nextInt(3) > 0) {
      return Target.uniform();
    }
    List<double[]> tour = plan.tour();
    List<Gaussian> gaussians = new ArrayList<>();
    for (int left = random.nextInt(2, 5); left > 0; left--) {
      gaussians.add(
          Gaussian.round(
              "mu" + left,
              plan.size * random.nextDouble(0.3, 0.8),
              tour.get(random.nextInt(tour.size()))));
    }
    return new GaussianMixture(gaussians);
  }

  /** The first agent has the charge for just over a share of the horizon, and the others more. */
  private static Scenario withCharges(Scenario scenario, double flown, Random random) {
    List<Agent> agents = new ArrayList<>();
    for (Agent agent : scenario.agents()) {
      double least = agent.battery().reserve() + (flown + 0.01) / ENDURANCE;
      agents.add(agent.withSoc(agents.isEmpty() ? least : random.nextDouble(least, 1)));
    }
    return scenario.toBuilder().agents(agents).build();
  }
}
