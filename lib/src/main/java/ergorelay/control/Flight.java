package ergorelay.control;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is asked of one agent in one horizon. Positions are in metres. */
public final class Flight {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final String name;
  private final double[] start;
  private final double @Nullable [] landing;
  private final Vehicle vehicle;
  private final @Nullable GaussianMixture regions;
  private final @Nullable Battery battery;
  private final @Nullable BatteryState charge;
  private final double begins;
  private final double ends;

  /** A single integrator's flight between two places, at no more than {@code maxSpeed} m/s. */
  public Flight(String name, double[] start, double[] landing, double maxSpeed) {
    this(name, start, landing, new Vehicle().withMaxSpeed(maxSpeed), null, null, null, 0, NEVER);
  }

  private Flight(
      String name,
      double[] start,
      double @Nullable [] landing,
      Vehicle vehicle,
      @Nullable GaussianMixture regions,
      @Nullable Battery battery,
      @Nullable BatteryState charge,
      double begins,
      double ends) {
    this.begins = begins;
    this.ends = ends;
    this.battery = battery;
    this.charge = charge;
    this.name = name;
    this.start = Require.finite("start", start);
    this.landing = landing == null ? null : Require.finite("landing", landing);
    this.vehicle = vehicle;
    this.regions = regions;
  }

  /** A flight that may end anywhere, until it is given a landing place. */
  public static Flight of(String name, Vehicle vehicle, double... start) {
    return new Flight(name, start, null, vehicle, null, null, null, 0, NEVER);
  }

  public Flight withLanding(double... landing) {
    return new Flight(name, start, landing, vehicle, regions, battery, charge, begins, ends);
  }

  public Flight withVehicle(Vehicle vehicle) {
    return new Flight(name, start, landing, vehicle, regions, battery, charge, begins, ends);
  }

  /** The same flight with regions of its own to cover. Their weights are normalised. */
  public Flight withRegions(GaussianMixture regions) {
    return new Flight(
        name, start, landing, vehicle, regions.normalised(), battery, charge, begins, ends);
  }

  /** Says what current the flight draws, for least energy. Its charge is not limited. */
  public Flight withBattery(Battery battery) {
    return new Flight(name, start, landing, vehicle, regions, battery, null, begins, ends);
  }

  /**
   * The same, where the flight must also land with the battery's reserve, and keep its least
   * voltage.
   */
  public Flight withBattery(Battery battery, BatteryState takeOff) {
    return new Flight(name, start, landing, vehicle, regions, battery, takeOff, begins, ends);
  }

  /**
   * Gives the flight times of its own, in seconds from the start of its problem. Each is taken at
   * the nearest knot. Outside them the agent is on its station: it covers nothing, and in the plane
   * it needs no separation.
   */
  public Flight withTimes(double begins, double ends) {
    Require.that(
        Require.notNegative("times", begins) < ends, "times", "%s must begin before it ends", name);
    return new Flight(name, start, landing, vehicle, regions, battery, charge, begins, ends);
  }

  /**
   * The knots that it spans among so many legs of so many seconds each. It has two legs at least.
   */
  KnotSpan span(int legs, double step) {
    int first = (int) Math.min(legs - 2, Math.round(begins / step));
    return new KnotSpan(first, (int) Math.max(first + 2, Math.min(legs, Math.round(ends / step))));
  }

  /** Whether it begins late, or ends before so many seconds have passed. */
  boolean hasOwnTimes(double duration) {
    return begins > 0 || ends < duration * (1 - 1e-9);
  }

  public Optional<Battery> battery() {
    return Optional.ofNullable(battery);
  }

  /** At take-off. Empty if the charge is not limited. */
  public Optional<BatteryState> charge() {
    return Optional.ofNullable(charge);
  }

  public String name() {
    return name;
  }

  public double[] start() {
    return start.clone();
  }

  public Optional<double[]> landing() {
    return Optional.ofNullable(landing).map(double[]::clone);
  }

  public Vehicle vehicle() {
    return vehicle;
  }

  public Optional<GaussianMixture> regions() {
    return Optional.ofNullable(regions);
  }

  @Internal
  public Dynamics dynamics() {
    return vehicle.dynamics(start.length);
  }
}
