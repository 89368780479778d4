package ergorelay.mission;

import ergorelay.battery.Battery;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses who flies next: the fullest agents among those whose battery lasts the horizon, passing
 * over teams that could not do the job together.
 */
final class Rotation {
  /** Bounds the search in a large fleet where few teams will do. */
  private static final int MOST_TRIES = 100_000;

  private final Scenario scenario;
  private final Fleet fleet;
  private final int wanted;
  private final List<Agent> ready;
  private final List<List<Agent>> teams = new ArrayList<>();
  private final Map<Agent, double[]> ownCoefficients = new HashMap<>();
  private String objection = "";
  private int tries;

  /** Looks for so many teams. */
  Rotation(Scenario scenario, Fleet fleet, int wanted) {
    this.scenario = scenario;
    this.fleet = fleet;
    this.wanted = wanted;
    // Rounding lets equal charges tie, and ties go to the agent listed first.
    ready =
        scenario.agents().stream()
            .filter(this::isReady)
            .sorted(Comparator.comparingLong(agent -> -Math.round(fleet.soc(agent) * 1e9)))
            .toList();
    if (ready.size() < scenario.aloft()) {
      objection = shortage();
    } else {
      extend(List.of(), 0);
    }
  }

  /** The best team first, each in the scenario's order. Empty if none can fly. */
  List<List<Agent>> teams() {
    return teams;
  }

  /** Why the fullest agents cannot fly. */
  String objection() {
    return objection;
  }

  private boolean isReady(Agent agent) {
    return agent.battery().lasts(fleet.soc(agent), scenario.horizon())
        && agent.battery().holdsVoltage(fleet.state(agent), scenario.horizon());
  }

  private String need(Agent agent) {
    Battery battery = agent.battery();
    return battery.lasts(fleet.soc(agent), scenario.horizon())
        ? String.format(
            Locale.ROOT,
            "%s would fall to %.3f V, under its min_voltage of %.3f V",
            agent.name(),
            battery.leastVoltage(fleet.state(agent), scenario.horizon()),
            battery.minVoltage())
        : String.format(
            Locale.ROOT,
            "%s has %.3f of the %.3f it needs",
            agent.name(),
            fleet.soc(agent),
            battery.drain(scenario.horizon()) + battery.reserve());
  }

  private String shortage() {
    String needs =
        scenario.agents().stream()
            .filter(agent -> !isReady(agent))
            .map(this::need)
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "%d must be aloft, but %d would last the horizon within the battery's limits (%s)",
        scenario.aloft(),
        ready.size(),
        needs);
  }

  private void extend(List<Agent> chosen, int next) {
    if (chosen.size() == scenario.aloft()) {
      List<Agent> team = scenario.agents().stream().filter(chosen::contains).toList();
      if (coversTarget(team) && canLand(team)) {
        teams.add(team);
      }
      return;
    }
    int last = ready.size() - (scenario.aloft() - chosen.size());
    for (int i = next; i <= last && teams.size() < wanted && tries++ < MOST_TRIES; i++) {
      Agent candidate = ready.get(i);
      if (chosen.stream().allMatch(other -> startApart(other, candidate))) {
        extend(Stream.concat(chosen.stream(), Stream.of(candidate)).toList(), i + 1);
      }
    }
  }

  private boolean startApart(Agent a, Agent b) {
    double gap = fleet.station(a).distanceTo(fleet.station(b));
    return gap * (1 + 1e-9) >= scenario.separation()
        || object(
            String.format(
                Locale.ROOT,
                "%s and %s would take off %.3g m apart, under the separation of %.3g m",
                a.name(),
                b.name(),
                gap,
                scenario.separation()));
  }

  /** √E is a distance, so agents near their own regions cannot be near a target far from those. */
  private boolean coversTarget(List<Agent> team) {
    if (scenario.planner() == Planner.FEEDBACK
        || team.stream().anyMatch(agent -> agent.regions().isEmpty())) {
      return true;
    }
    if (scenario.mixingWeights().isPresent()) {
      return scenario.mixingWeights().get().floors(scenario.target()).entrySet().stream()
          .allMatch(
              floor ->
                  floor.getValue() == 0
                      || team.stream().anyMatch(agent -> agent.regions().contains(floor.getKey()))
                      || object(
                          floor.getKey()
                              + " has a floor, but is not among the regions of "
                              + names(team)));
    }
    FourierBasis basis = scenario.metric().basis();
    double[] mean = new double[basis.size()];
    for (Agent agent : team) {
      Vectors.addScaled(
          mean,
          1.0 / team.size(),
          ownCoefficients.computeIfAbsent(
              agent, a -> scenario.regionsOf(a).orElseThrow().coefficients(basis)));
    }
    return Math.sqrt(scenario.metric().ofCoefficients(mean))
            <= Math.sqrt(scenario.gamma()) + Math.sqrt(scenario.regionGamma())
        || object(
            "the regions of "
                + names(team)
                + " do not add up to the target, so gamma and region_gamma cannot both hold");
  }

  private boolean canLand(List<Agent> team) {
    return new Landings(scenario, fleet, team).exist()
        || object(
            names(team)
                + " cannot reach stations that landing = \""
                + scenario.landing()
                + "\" allows, within max_speed and apart from each other");
  }

  private boolean object(String reason) {
    objection = objection.isEmpty() ? reason : objection;
    return false;
  }

  static String names(List<Agent> team) {
    return team.stream().map(Agent::name).collect(Collectors.joining(", "));
  }
}
