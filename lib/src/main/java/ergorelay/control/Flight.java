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
  private final String name;
  private final double[] start;
  private final double @Nullable [] landing;
  private final Vehicle vehicle;
  private final @Nullable GaussianMixture regions;
  private final @Nullable Battery battery;
  private final @Nullable BatteryState charge;

  /** A single integrator's flight between two places, at no more than {@code maxSpeed} m/s. */
  public Flight(String name, double[] start, double[] landing, double maxSpeed) {
    this(name, start, landing, new Vehicle().withMaxSpeed(maxSpeed), null, null, null);
  }

  private Flight(
      String name,
      double[] start,
      double @Nullable [] landing,
      Vehicle vehicle,
      @Nullable GaussianMixture regions,
      @Nullable Battery battery,
      @Nullable BatteryState charge) {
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
    return new Flight(name, start, null, vehicle, null, null, null);
  }

  public Flight withLanding(double... landing) {
    return new Flight(name, start, landing, vehicle, regions, battery, charge);
  }

  public Flight withVehicle(Vehicle vehicle) {
    return new Flight(name, start, landing, vehicle, regions, battery, charge);
  }

  /** The same flight with regions of its own to cover. Their weights are normalised. */
  public Flight withRegions(GaussianMixture regions) {
    return new Flight(name, start, landing, vehicle, regions.normalised(), battery, charge);
  }

  /** Says what current the flight draws, for least energy. Its charge is not limited. */
  public Flight withBattery(Battery battery) {
    return new Flight(name, start, landing, vehicle, regions, battery, null);
  }

  /**
   * The same, where the flight must also land with the battery's reserve. The least voltage is
   * checked too, but does not shape the path.
   */
  public Flight withBattery(Battery battery, BatteryState takeOff) {
    return new Flight(name, start, landing, vehicle, regions, battery, takeOff);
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
