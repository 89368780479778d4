package ergorelay.simulation.dispatch;

import ergorelay.mission.Activity;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.Dispatcher;
import ergorelay.mission.loop.FleetState;
import ergorelay.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Flies a mission that was planned beforehand, whatever happens. A lost agent's sorties go unflown.
 */
public final class FixedPlan implements Dispatcher {
  private final Mission mission;
  private final Consumer<Simulation.Note> notes;
  private final List<Command> waiting;
  private boolean ended;

  public FixedPlan(Mission mission, Consumer<Simulation.Note> notes) {
    this.mission = mission;
    this.notes = notes;
    waiting =
        new ArrayList<>(
            mission.sorties().stream()
                .map(sortie -> new Command(Activity.SEARCHING, sortie.timedPath(), sortie.to()))
                .toList());
  }

  @Override
  public Optional<List<Command>> decide(FleetState fleet) {
    if (!ended
        && mission.outcome() != Outcome.COMPLETE
        && fleet.time() >= mission.duration() - 1e-6) {
      ended = true;
      notes.accept(new Simulation.Note(fleet.time(), "the plan ends: " + mission.reason()));
    }
    List<Command> due = waiting.stream().filter(command -> command.isDue(fleet.time())).toList();
    waiting.removeIf(command -> command.isDue(fleet.time()));
    return Optional.of(
        due.stream()
            .filter(command -> fleet.agent(command.agent()).activity() != Activity.LOST)
            .toList());
  }
}
