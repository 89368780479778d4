package ergorelay.mission.loop;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.ChargeBudget;
import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Station;
import java.util.Optional;

/**
 * What is known of one agent. In a simulation it is measured or estimated, and never the truth.
 *
 * @param station the one that it stands on, or is bound for
 * @param position in metres
 * @param chargeDeviation the standard deviation of its state of charge; 0 if that is known exactly
 * @param route what it was last told to fly, while it is aloft
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record AgentState(
    String name,
    Activity activity,
    Station station,
    double[] position,
    BatteryState charge,
    double chargeDeviation,
    Optional<TimedPath> route) {

  /** On the ground at its station, or lost. */
  public AgentState grounded(Activity activity) {
    return new AgentState(
        name, activity, station, position, charge, chargeDeviation, Optional.empty());
  }

  public AgentState boundFor(Station station) {
    return new AgentState(name, activity, station, position, charge, chargeDeviation, route);
  }

  public AgentState measured(double[] position, BatteryState charge, double chargeDeviation) {
    return new AgentState(name, activity, station, position, charge, chargeDeviation, route);
  }

  AgentState obeying(Command command) {
    return new AgentState(
        name,
        command.activity(),
        command.station(),
        position,
        charge,
        chargeDeviation,
        Optional.of(command.route()));
  }

  /** Its battery, with the charge taken two deviations low. */
  public ChargeBudget budget(Battery battery) {
    return new ChargeBudget(
        battery, new BatteryState(charge.v1(), charge.v2(), charge.soc() - 2 * chargeDeviation));
  }
}
