package ergorelay.mission.loop;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.Discharge;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import java.util.List;

/** Flies every route exactly, with batteries that follow their model, a whole horizon at a time. */
public final class IdealPlant implements Plant {
  private final Scenario scenario;
  private FleetState fleet;

  public IdealPlant(Scenario scenario) {
    this.scenario = scenario;
    fleet = FleetState.of(scenario);
  }

  @Override
  public FleetState state() {
    return fleet;
  }

  @Override
  public void advance(List<Command> commands) {
    List<TimedPath> routes = commands.stream().map(Command::route).toList();
    double start = fleet.time();
    double seconds =
        routes.stream()
            .mapToDouble(route -> route.start() - start + route.path().duration())
            .max()
            .orElseThrow();
    FleetState launched = fleet.obeying(commands);
    fleet =
        launched
            .with(
                scenario.agents().stream()
                    .map(agent -> after(launched.agent(agent.name()), agent.battery(), seconds))
                    .toList())
            .at(new FleetState.Moment(fleet.horizon() + 1, 0, start + seconds), routes);
  }

  private AgentState after(AgentState agent, Battery battery, double seconds) {
    double start = fleet.time();
    BatteryState charge = agent.charge();
    double resting = seconds;
    if (agent.route().isPresent()) {
      Trajectory path = agent.route().get().path();
      double delay = agent.route().get().start() - start;
      charge = new Discharge(battery, rested(battery, charge, delay), path).state(path.duration());
      charge = new BatteryState(charge.v1(), charge.v2(), Math.max(0, charge.soc()));
      resting = seconds - delay - path.duration();
    }
    return agent
        .grounded(Activity.CHARGING)
        .measured(agent.station().positionAt(start + seconds), rested(battery, charge, resting), 0);
  }

  /** The branches settle as if no current flowed, which errs towards a low voltage at take-off. */
  private BatteryState rested(Battery battery, BatteryState charge, double seconds) {
    BatteryState settled = battery.step(charge, 0, seconds);
    return new BatteryState(
        settled.v1(),
        settled.v2(),
        scenario.recharge().after(charge.soc(), seconds / scenario.horizon()));
  }
}
