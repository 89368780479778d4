package ergorelay.simulation;

import ergorelay.ergodic.Gaussian;
import ergorelay.mission.Activity;
import ergorelay.mission.Event;
import ergorelay.mission.Station;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Lets a scenario's events happen, each at the first knot from its time on. */
final class Script {
  /** An event with its chance settled. The draw picks out {@link Event#ANY}. */
  private record Cue(double time, double draw, Event.Mishap mishap) {}

  private final Deque<Cue> cues;

  Script(List<Event> events, SplittableRandom random) {
    cues =
        events.stream()
            .map(
                event ->
                    new Cue(
                        event.earliest()
                            + random.nextDouble() * (event.latest() - event.earliest()),
                        random.nextDouble(),
                        event.mishap()))
            .sorted(Comparator.comparingDouble(Cue::time))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Says whether anything happened. */
  boolean play(Field field) {
    boolean any = false;
    while (!cues.isEmpty() && cues.element().time() <= field.time() + 1e-9) {
      play(cues.remove(), field);
      any = true;
    }
    return any;
  }

  private static void play(Cue cue, Field field) {
    if (cue.mishap() instanceof Event.AgentFails fails) {
      drone(fails.agent(), cue, field)
          .ifPresent(
              drone -> {
                drone.activity = Activity.LOST;
                field.note(drone + " fails");
              });
    } else if (cue.mishap() instanceof Event.BatteryFades fades) {
      drone(fades.agent(), cue, field)
          .ifPresent(
              drone -> {
                drone.fade(fades.share());
                field.note(
                    String.format(
                        Locale.ROOT, "%s's battery fades to %.0f %%", drone, 100 * fades.share()));
              });
    } else if (cue.mishap() instanceof Event.StationDies dies) {
      List<Station> stations =
          dies.station().equals(Event.ANY)
              ? field.scenario.stations()
              : List.of(field.scenario.station(dies.station()));
      pick(stations.stream().filter(field::works).toList(), cue)
          .ifPresent(
              station -> {
                field.kill(station);
                field.note("station " + station.name() + " dies");
              });
    } else {
      Gaussian region = ((Event.RegionAppears) cue.mishap()).region();
      field.add(region);
      field.note("a new region appears at " + Arrays.toString(region.mean()));
    }
  }

  private static Optional<Drone> drone(String name, Cue cue, Field field) {
    return name.equals(Event.ANY)
        ? pick(field.aloft(), cue).or(() -> pick(field.alive(), cue))
        : Optional.of(field.named(name)).filter(field.alive()::contains);
  }

  private static <T> Optional<T> pick(List<T> among, Cue cue) {
    return among.stream().skip((long) (cue.draw() * among.size())).findFirst();
  }
}
