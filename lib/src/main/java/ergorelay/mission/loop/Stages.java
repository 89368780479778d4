package ergorelay.mission.loop;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.Target;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import java.util.List;

/** The scenario as it stands at a moment, with the target that changes and events have left. */
public final class Stages {
  private final Scenario scenario;
  private List<Object> madeFor = List.of();
  private Scenario stage;

  public Stages(Scenario scenario) {
    this.scenario = scenario;
    stage = scenario;
  }

  /** The same object for as long as the target stays. */
  public Scenario at(FleetState fleet) {
    return at(fleet.horizon(), fleet.site().newRegions());
  }

  public Scenario at(int horizon, List<Gaussian> newRegions) {
    Scenario planned = scenario.at(horizon);
    if (!madeFor.equals(List.of(planned, newRegions))) {
      madeFor = List.of(planned, newRegions);
      Target target = planned.metric().target();
      for (Gaussian region : newRegions) {
        target = Blend.of(target, region);
      }
      // An agent's regions are shares of the old target.
      stage =
          newRegions.isEmpty()
              ? planned
              : withoutRegions(planned, planned.agents()).target(target).build();
    }
    return stage;
  }

  /** A scenario for the present horizon alone, with some of its agents. */
  public static Scenario.Builder with(Scenario stage, List<Agent> agents) {
    return stage.toBuilder()
        .changes(List.of())
        .replays(List.of())
        .conditions(stage.conditions().withEvents())
        .agents(agents);
  }

  public static Scenario.Builder withoutRegions(Scenario stage, List<Agent> agents) {
    return with(stage, agents.stream().map(Agent::withRegions).toList());
  }
}
