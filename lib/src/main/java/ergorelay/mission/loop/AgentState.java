package ergorelay.mission.loop;

import ergorelay.battery.BatteryState;
import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.Optional;

/**
 * What is known of one agent. In a simulation it is measured or estimated, and never the truth.
 *
 * @param station the one that it stands on, or is bound for
 * @param position in metres
 * @param route what it was last told to fly, while it is aloft
 * @param rest empty where the charge is measured
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record AgentState(
    String name,
    Activity activity,
    Station station,
    double[] position,
    ChargeEstimate estimate,
    Optional<TimedPath> route,
    Optional<Rest> rest) {

  public BatteryState charge() {
    return estimate.state();
  }

  /** When it lifts off at a time in seconds. A measured charge is taken as it is now. */
  public BatteryState chargeAt(double time, Scenario scenario) {
    return rest.filter(stay -> activity != Activity.WAITING)
        .map(stay -> stay.chargeAt(time, scenario.agent(name).battery(), scenario))
        .orElse(charge());
  }

  /** On the ground at its station, or lost. */
  public AgentState grounded(Activity activity) {
    return new AgentState(name, activity, station, position, estimate, Optional.empty(), rest);
  }

  public AgentState boundFor(Station station) {
    return new AgentState(name, activity, station, position, estimate, route, rest);
  }

  public AgentState measured(double[] position, ChargeEstimate estimate) {
    return new AgentState(name, activity, station, position, estimate, route, Optional.empty());
  }

  /** Charging on its station, as it is at a time in seconds. */
  AgentState resting(Rest stay, double time, Scenario scenario) {
    BatteryState charge = stay.chargeAt(time, scenario.agent(name).battery(), scenario);
    return new AgentState(
        name,
        Activity.CHARGING,
        station,
        station.positionAt(time),
        ChargeEstimate.exact(charge),
        Optional.empty(),
        Optional.of(stay));
  }

  AgentState obeying(Command command) {
    return new AgentState(
        name,
        command.activity(),
        command.station(),
        position,
        estimate,
        Optional.of(command.route()),
        rest);
  }
}
