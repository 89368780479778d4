package ergorelay.mission.loop;

import ergorelay.battery.BatteryState;
import ergorelay.battery.Discharge;
import ergorelay.battery.Overheads;
import ergorelay.ergodic.TimedPath;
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
                    .map(agent -> launched.agent(agent.name()))
                    .map(agent -> agent.resting(nextRest(agent), start + seconds, scenario))
                    .toList())
            .at(new FleetState.Moment(fleet.horizon() + 1, 0, start + seconds), routes);
  }

  private Rest nextRest(AgentState agent) {
    if (agent.route().isEmpty()) {
      return agent.rest().orElseThrow();
    }
    TimedPath route = agent.route().get();
    Overheads overheads = scenario.overheads();
    BatteryState liftOff = agent.chargeAt(route.start() - overheads.takeOff(), scenario);
    BatteryState left =
        new Discharge(scenario.agent(agent.name()).battery(), liftOff, route.path(), overheads)
            .atTouchdown();
    return new Rest(
        route.end() + overheads.landing(),
        new BatteryState(left.v1(), left.v2(), Math.max(0, left.soc())),
        agent.route());
  }
}
