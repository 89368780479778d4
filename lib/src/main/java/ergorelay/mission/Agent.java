package ergorelay.mission;

import ergorelay.battery.Battery;
import ergorelay.control.Vehicle;
import ergorelay.validation.Require;
import java.util.List;

/** One drone, as it stands when the mission begins. */
public final class Agent {
  private final String name;
  private final String station;
  private final double soc;
  private final Vehicle vehicle;
  private final List<String> regions;
  private final Battery battery;

  /** A fully charged agent with the paper's battery and speed, on the named station. */
  public Agent(String name, String station) {
    this(name, station, 1, new Vehicle().withMaxSpeed(0.5), List.of(), Battery.paper());
  }

  private Agent(
      String name,
      String station,
      double soc,
      Vehicle vehicle,
      List<String> regions,
      Battery battery) {
    this.name = name;
    this.station = station;
    this.soc = Require.fraction("soc", soc);
    this.vehicle = vehicle;
    this.regions = List.copyOf(regions);
    this.battery = battery;
  }

  public String name() {
    return name;
  }

  public String station() {
    return station;
  }

  /** State of charge, from 0 to 1. */
  public double soc() {
    return soc;
  }

  /** In m/s. */
  public double maxSpeed() {
    return vehicle.maxSpeed();
  }

  public Vehicle vehicle() {
    return vehicle;
  }

  /** The Gaussians that are this agent's own. Empty if it only serves the team's target. */
  public List<String> regions() {
    return regions;
  }

  public Battery battery() {
    return battery;
  }

  public Agent withSoc(double soc) {
    return new Agent(name, station, soc, vehicle, regions, battery);
  }

  public Agent withMaxSpeed(double maxSpeed) {
    return withVehicle(vehicle.withMaxSpeed(maxSpeed));
  }

  /** Replaces the dynamics and every limit, that on speed too. */
  public Agent withVehicle(Vehicle vehicle) {
    return new Agent(name, station, soc, vehicle, regions, battery);
  }

  public Agent withRegions(String... regions) {
    return new Agent(name, station, soc, vehicle, List.of(regions), battery);
  }

  public Agent withBattery(Battery battery) {
    return new Agent(name, station, soc, vehicle, regions, battery);
  }

  @Override
  public String toString() {
    return name + " on " + station + ", charge " + soc;
  }
}
