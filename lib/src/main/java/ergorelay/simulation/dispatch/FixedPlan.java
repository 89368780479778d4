package ergorelay.simulation.dispatch;

import ergorelay.mission.Activity;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.Dispatcher;
import ergorelay.mission.loop.FleetState;
import ergorelay.simulation.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Flies a mission that was planned beforehand, whatever happens. A lost agent's sorties go unflown.
 */
public final class FixedPlan implements Dispatcher {
  private final Mission mission;
  private final Consumer<Simulation.Note> notes;
  private int launched = -1;

  public FixedPlan(Mission mission, Consumer<Simulation.Note> notes) {
    this.mission = mission;
    this.notes = notes;
  }

  @Override
  public Optional<List<Command>> decide(FleetState fleet) {
    boolean begins = fleet.horizon() > launched;
    launched = fleet.horizon();
    if (begins && launched == mission.horizons().size()) {
      notes.accept(new Simulation.Note(fleet.time(), "the plan ends: " + mission.reason()));
    }
    List<Sortie> sorties =
        begins && launched < mission.horizons().size()
            ? mission.horizon(launched).sorties()
            : List.of();
    return Optional.of(
        sorties.stream()
            .filter(sortie -> fleet.agent(sortie.agent().name()).activity() != Activity.LOST)
            .map(sortie -> new Command(Activity.SEARCHING, sortie.timedPath(), sortie.to()))
            .toList());
  }
}
