package ergorelay.simulation;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.BatteryState;
import ergorelay.battery.ChargeFilter;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Conditions;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One agent in a simulation: what is true of it, what it believes, and the controller that holds it
 * to its route. Knots count from the start of the horizon.
 */
final class Drone {
  /** The controller's gains on the position error and on its integral, in 1/s and 1/s². */
  private static final double GAIN = 2;

  private static final double INTEGRAL_GAIN = 1;

  /** Seconds that a gust lasts. */
  private static final double GUST_MEMORY = 10;

  /** The share by which the filter allows the capacity to be wrong. It is not told the truth. */
  private static final double DOUBT = 0.25;

  final Agent agent;
  Activity activity = Activity.CHARGING;

  /** The one that it stands on, or is bound for. */
  Station station;

  /** Where it should be at each knot. Only those from take-off to {@link #landsAt} count. */
  double[][] route = {};

  int landsAt;

  private final Conditions conditions;
  private final Random random;
  private final double[] wind;
  private final ChargeFilter filter;
  private Battery battery;
  private BatteryState charge;
  private double voltage;
  private double[] position;
  private double[] reading;
  private double[] gust;
  private double[] drift;

  /** Through the air, since the last knot. */
  private double[] flown;

  Drone(Agent agent, Scenario scenario, long seed) {
    this.agent = agent;
    conditions = scenario.conditions();
    random = new Random(seed);
    station = scenario.station(agent.station());
    position = station.position();
    reading = position;
    wind = Arrays.copyOf(conditions.wind(), position.length);
    gust = new double[position.length];
    drift = gust;
    flown = gust;
    double shortfall =
        conditions.capacityError() + conditions.capacitySpread() * (2 * random.nextDouble() - 1);
    battery = agent.battery().withCapacity(agent.battery().capacity() * (1 - shortfall));
    charge = BatteryState.rested(agent.soc());
    voltage = battery.terminalVoltage(charge, 0);
    filter = ChargeFilter.rested(BatteryModel.of(agent.battery()), agent.soc(), DOUBT);
  }

  void takeOff() {
    activity = Activity.SEARCHING;
    gust = noise(conditions.gust());
    drift = new double[position.length];
  }

  void land(boolean charging) {
    activity = charging ? Activity.CHARGING : Activity.WAITING;
    position = station.position();
    reading = position;
  }

  /** Sets the route from a knot on. */
  void follow(Trajectory path, int from, int intervals) {
    route = Arrays.copyOf(route, intervals + 1);
    IntStream.range(0, path.knots()).forEach(knot -> route[from + knot] = path.point(knot));
  }

  /** The route between two knots. */
  Trajectory path(int from, int to, double step) {
    return new Trajectory((to - from) * step, Arrays.copyOfRange(route, from, to + 1));
  }

  /**
   * Flies one of so many parts of the leg after a knot, and returns how far it then is from its
   * route.
   */
  double fly(int knot, int part, int parts, double step) {
    double seconds = step / parts;
    double[] leg = Vectors.minus(route[knot + 1], route[knot]);
    reading = Vectors.plus(position, 1, noise(conditions.positionNoise()));
    double[] error = Vectors.minus(Vectors.plus(route[knot], (double) part / parts, leg), reading);
    double[] command =
        Vectors.minus(Vectors.plus(Vectors.times(1 / step, leg), GAIN, error), drift);
    double excess = Vectors.norm(command) / agent.maxSpeed();
    if (excess > 1) {
      command = Vectors.times(1 / excess, command);
    } else {
      drift = Vectors.plus(drift, -INTEGRAL_GAIN * seconds, error);
    }
    double kept = Math.exp(-seconds / GUST_MEMORY);
    gust = Vectors.plus(noise(conditions.gust() * Math.sqrt(1 - kept * kept)), kept, gust);
    flown = Vectors.plus(flown, seconds, command);
    position =
        Vectors.plus(position, seconds, Vectors.plus(Vectors.plus(command, 1, wind), 1, gust));
    return Vectors.distance(position, Vectors.plus(route[knot], (part + 1.0) / parts, leg));
  }

  /** Lets the battery run for the leg after a knot, and takes a reading. */
  void runBattery(int knot, double step, Scenario scenario) {
    double amperes = 0;
    if (activity.isAloft()) {
      double turn =
          knot + 2 > landsAt
              ? 0
              : Vectors.distance(
                  Vectors.minus(route[knot + 2], route[knot + 1]),
                  Vectors.minus(route[knot + 1], route[knot]));
      amperes = battery.current(Vectors.norm(flown) / step, turn / (step * step));
      flown = new double[position.length];
    } else if (activity == Activity.CHARGING) {
      amperes =
          (battery.usable(charge.soc())
                  - battery.usable(
                      scenario.recharge().after(charge.soc(), step / scenario.horizon())))
              / step;
    }
    charge = battery.step(charge, amperes, step);
    voltage = battery.terminalVoltage(charge, amperes);
    filter.update(step, amperes, voltage + conditions.voltageNoise() * random.nextGaussian());
  }

  void fade(double share) {
    battery = battery.withCapacity(share * battery.capacity());
  }

  double[] position() {
    return position;
  }

  /** Where it last measured itself to be. */
  double[] reading() {
    return reading;
  }

  double soc() {
    return Math.max(0, Math.min(1, charge.soc()));
  }

  double voltage() {
    return voltage;
  }

  double estimate() {
    return filter.soc();
  }

  /**
   * For how many seconds it trusts itself to fly at a speed, within its reserve and its least
   * voltage.
   */
  double range(double speed) {
    Battery model = agent.battery();
    double amperes = model.current(speed + Vectors.norm(wind), 0);
    // Settled under the load, the first branch acts as a resistor.
    double sag = amperes * (model.circuit().r0() + model.circuit().r1());
    double floor =
        Math.max(
            model.reserve(),
            model.minVoltage() > 0 ? model.curve().soc(model.minVoltage() + sag) : 0);
    return (model.usable(filter.soc() - 2 * filter.deviation()) - model.usable(floor))
        / Math.max(amperes, 1e-9);
  }

  private double[] noise(double deviation) {
    double[] values = new double[position.length];
    Arrays.setAll(values, axis -> deviation * random.nextGaussian());
    return values;
  }

  @Override
  public String toString() {
    return agent.name();
  }
}
