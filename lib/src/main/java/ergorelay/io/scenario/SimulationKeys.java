package ergorelay.io.scenario;

import ergorelay.io.toml.TomlSection;
import ergorelay.io.toml.TomlText;
import ergorelay.ergodic.Gaussian;
import ergorelay.mission.Conditions;
import ergorelay.mission.Event;
import ergorelay.validation.Require;

/** The tables {@code [simulation]} and {@code [[events]]} of a scenario file. */
final class SimulationKeys {
  private static final String FAILS = "agent-fails";
  private static final String DIES = "station-dies";
  private static final String FADES = "battery-fades";
  private static final String APPEARS = "region-appears";

  private SimulationKeys() {}

  static Conditions read(TomlSection root) {
    TomlSection table =
        root.section("simulation")
            .allow(
                "wind",
                "gust",
                "position_noise",
                "voltage_noise",
                "capacity_error",
                "capacity_spread",
                "margin",
                "replan",
                "replans");
    Conditions calm =
        new Conditions()
            .withEvents(root.each("events", SimulationKeys::event).toArray(Event[]::new));
    return table.build(
        () ->
            (table.has("margin") ? calm.withMargin(table.number("margin")) : calm)
                .withWind(table.has("wind") ? table.oneOrMore("wind") : calm.wind())
                .withGust(table.number("gust", 0))
                .withPositionNoise(table.number("position_noise", 0))
                .withVoltageNoise(table.number("voltage_noise", 0))
                .withCapacityError(
                    table.number("capacity_error", 0), table.number("capacity_spread", 0))
                .withReplanning(!table.has("replan") || table.flag("replan"))
                .withReplans(table.has("replans") ? table.count("replans") : calm.replans()));
  }

  private static Event event(TomlSection table, int number) {
    double[] time = table.oneOrMore("time");
    Require.that(
        time.length == 1 || time.length == 2,
        "time",
        "time is one number, or the earliest and the latest");
    Event.Mishap mishap =
        switch (table.choice("kind", new String[] {FAILS, DIES, FADES, APPEARS})) {
          case FAILS ->
              new Event.AgentFails(table.allow("time", "kind", "agent").text("agent", Event.ANY));
          case DIES ->
              new Event.StationDies(
                  table.allow("time", "kind", "station").text("station", Event.ANY));
          case FADES ->
              new Event.BatteryFades(
                  table.allow("time", "kind", "agent", "share").text("agent", Event.ANY),
                  table.number("share"));
          default ->
              new Event.RegionAppears(
                  new Gaussian(
                      "new" + number,
                      table.allow("time", "kind", "mean", "covariance", "share").vector("mean"),
                      table.matrix("covariance"),
                      Require.fraction("share", table.number("share"))));
        };
    return new Event(time[0], time[time.length - 1], mishap);
  }

  static void write(Conditions conditions, TomlText toml) {
    toml.table("simulation")
        .put("wind", conditions.wind())
        .put("gust", conditions.gust())
        .put("position_noise", conditions.positionNoise())
        .put("voltage_noise", conditions.voltageNoise())
        .put("capacity_error", conditions.capacityError())
        .put("capacity_spread", conditions.capacitySpread())
        .put("replan", conditions.isReplanning())
        .put("replans", conditions.replans());
    if (conditions.hasOwnMargin()) {
      toml.put("margin", conditions.margin());
    }
    for (Event event : conditions.events()) {
      toml.item("events").put("time", new double[] {event.earliest(), event.latest()});
      if (event.mishap() instanceof Event.AgentFails fails) {
        toml.put("kind", FAILS).put("agent", fails.agent());
      } else if (event.mishap() instanceof Event.StationDies dies) {
        toml.put("kind", DIES).put("station", dies.station());
      } else if (event.mishap() instanceof Event.BatteryFades fades) {
        toml.put("kind", FADES).put("agent", fades.agent()).put("share", fades.share());
      } else {
        Gaussian region = ((Event.RegionAppears) event.mishap()).region();
        toml.put("kind", APPEARS)
            .put("mean", region.mean())
            .put("covariance", region.covariance())
            .put("share", region.weight());
      }
    }
  }
}
