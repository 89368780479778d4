package ergorelay.io.results;

import static ergorelay.io.text.Json.putFigure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.io.text.Json;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import ergorelay.search.Findings;
import java.util.Optional;

/** The content of {@code summary.json}. */
public final class Summary {
  /** The version of the result folder's format. */
  static final int FORMAT = 1;

  private Summary() {}

  public static String toJson(Mission mission) {
    ObjectNode root = Json.object();
    root.put("format", FORMAT)
        .put("scenario", mission.scenario().name())
        .put("simulated", true)
        .put("solver", mission.scenario().planner().toString())
        .put("convention", mission.scenario().convention().toString())
        .put("outcome", mission.outcome().toString())
        .put("reason", mission.reason())
        .put("feasible", mission.isFeasible())
        .put("horizons_requested", mission.scenario().horizons())
        .put("horizons_planned", mission.horizons().size());
    mission.advice().forEach(root.putArray("advice")::add);
    mission.suggestedGamma().ifPresent(gamma -> root.put("suggested_gamma", gamma));
    mission.warnings().forEach(root.putArray("warnings")::add);
    putFigure(root, "mean_metric", mission.meanMetric());
    putFigure(root, "mission_metric", mission.missionMetric());
    putFigure(root, "mean_effort", mission.meanEffort());
    putFigure(root, "mean_length", mission.meanLength());
    putFigure(root, "least_separation", mission.leastSeparation().orElse(Double.NaN));
    putFigure(root, "least_soc", mission.leastSoc());
    putFigure(
        root,
        "least_voltage",
        mission.scenario().tracksVoltage() ? mission.leastVoltage() : Double.NaN);
    Optional<Findings> findings = mission.scenario().sensor().map(sensor -> mission.findings());
    findings.ifPresent(known -> putFigure(root, "found", known.found()));
    ArrayNode horizons = root.putArray("horizons");
    mission.horizons().forEach(horizon -> describe(horizon, findings, horizons.addObject()));
    return Json.text(root);
  }

  private static void describe(Horizon horizon, Optional<Findings> findings, ObjectNode node) {
    node.put("horizon", horizon.index())
        .put("status", horizon.status().toString())
        .put("feasible", horizon.isFeasible());
    putFigure(node, "start", horizon.start());
    putFigure(node, "duration", horizon.duration());
    findings.ifPresent(known -> putFigure(node, "found", known.found(horizon.end())));
    putFigure(node, "metric", horizon.metric());
    putFigure(node, "effort", horizon.effort());
    putFigure(node, "least_separation", horizon.leastSeparation().orElse(Double.NaN));
    horizon.faults().forEach(node.putArray("faults")::add);
    ArrayNode sorties = node.putArray("sorties");
    horizon.sorties().forEach(sortie -> describe(sortie, sorties.addObject()));
    ObjectNode charges = node.putObject("soc_end");
    horizon.charges().forEach((agent, soc) -> putFigure(charges, agent, soc));
  }

  private static void describe(Sortie sortie, ObjectNode node) {
    node.put("agent", sortie.agent().name())
        .put("from", sortie.from().name())
        .put("to", sortie.to().name())
        .put("knots", sortie.trajectory().knots());
    putFigure(node, "start", sortie.start());
    putFigure(node, "duration", sortie.trajectory().duration());
    putFigure(node, "lift_off", sortie.liftOff());
    putFigure(node, "touchdown", sortie.touchdown());
    putFigure(node, "effort", sortie.motion().effort());
    putFigure(node, "length", sortie.trajectory().length());
    putFigure(node, "soc_start", sortie.socStart());
    putFigure(node, "soc_end", sortie.socEnd());
    // In full, since the feedback law needs every digit to replay a sortie.
    ObjectNode weights = node.putObject("weights");
    sortie.weights().forEach((name, weight) -> weights.put(name, weight));
  }
}
