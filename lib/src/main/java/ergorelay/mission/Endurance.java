package ergorelay.mission;

import ergorelay.mission.rotation.FleetSizing;
import ergorelay.mission.rotation.Rotation;
import ergorelay.mission.rotation.RotationSearch;
import ergorelay.ergodic.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * How long a fleet can keep its agents aloft, and how many would go on for ever. It looks at
 * batteries and at who can fly together, and plans no paths; as a timeline, agents stay where they
 * are.
 */
public final class Endurance implements Timeline {
  /** The timeline shows the scenario's horizons, but within these numbers. */
  private static final int LEAST_SHOWN = 20;

  private static final int MOST_SHOWN = 60;

  private final Scenario scenario;
  private final RotationSearch.Order order;
  private final OptionalInt minimumAgents;
  private final boolean proven;
  private final List<int[]> shown = new ArrayList<>();

  /** [horizon][agent], at its start, and then at the end of the last. */
  private final List<double[]> charges = new ArrayList<>();

  private Endurance(Scenario scenario) {
    this.scenario = scenario;
    Fleet fleet = new Fleet(scenario);
    boolean estimated =
        scenario.agents().stream().anyMatch(agent -> agent.battery().followsMotion());
    if (estimated) {
      Mission.plan(scenario.withHorizons(1))
          .horizons()
          .forEach(first -> fleet.expectPathsLike(first.trajectories()));
    }
    order = new Rotation(scenario, fleet).order(Integer.MAX_VALUE);
    FleetSizing sizing = new FleetSizing(scenario, fleet);
    minimumAgents = sizing.leastAgents();
    proven = order.proven() && sizing.isProven() && !estimated && !scenario.isLeastTime();
    int wanted =
        order.endless()
            ? Math.max(LEAST_SHOWN, Math.min(MOST_SHOWN, scenario.horizons()))
            : Math.min(MOST_SHOWN, order.teams().size());
    Deque<int[]> ahead = new ArrayDeque<>(order.teams());
    charges.add(scenario.agents().stream().mapToDouble(fleet::soc).toArray());
    while (shown.size() < wanted && !ahead.isEmpty()) {
      shown.add(ahead.peek());
      fleet.advanceAsExpected(ahead.remove());
      charges.add(scenario.agents().stream().mapToDouble(fleet::soc).toArray());
      if (ahead.isEmpty() && order.endless()) {
        ahead.addAll(new Rotation(scenario, fleet).order(Integer.MAX_VALUE).teams());
      }
    }
  }

  public static Endurance of(Scenario scenario) {
    return new Endurance(scenario);
  }

  /** Whether some order of teams was found that goes on for ever. */
  public boolean isSustainable() {
    return order.endless();
  }

  /** The most horizons that any order lasts. Empty if there is no end. */
  public OptionalInt horizonsPossible() {
    return order.endless() ? OptionalInt.empty() : OptionalInt.of(order.teams().size());
  }

  /** How many agents like these go on for ever if they start full. Empty if no number does. */
  public OptionalInt minimumAgents() {
    return minimumAgents;
  }

  /**
   * False if the search was cut short, so that more horizons or fewer agents may be possible; or if
   * the charge that a sortie takes depends on its path.
   */
  public boolean isExact() {
    return proven;
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public double duration() {
    return shown.size() * scenario.horizon();
  }

  @Override
  public Activity activity(Agent agent, double seconds) {
    return !shown.isEmpty()
            && Arrays.binarySearch(shown.get(horizonAt(seconds)), scenario.agents().indexOf(agent))
                >= 0
        ? Activity.SEARCHING
        : Activity.CHARGING;
  }

  @Override
  public double[] position(Agent agent, double seconds) {
    return scenario.station(agent.station()).position();
  }

  @Override
  public double soc(Agent agent, double seconds) {
    int horizon = horizonAt(seconds);
    int i = scenario.agents().indexOf(agent);
    double share = Math.max(0, Math.min(1, seconds / scenario.horizon() - horizon));
    return activity(agent, seconds).isAloft()
        ? (1 - share) * charges.get(horizon)[i] + share * charges.get(horizon + 1)[i]
        : scenario.recharge().after(charges.get(horizon)[i], share);
  }

  @Override
  public Target target(double seconds) {
    return scenario.at(horizonAt(seconds)).target();
  }

  private int horizonAt(double seconds) {
    return (int) Math.max(0, Math.min(shown.size() - 1, seconds / scenario.horizon()));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %d agents keep %d aloft %s. %s.%s",
        scenario.name(),
        scenario.agents().size(),
        scenario.aloft(),
        order.endless()
            ? "for ever"
            : String.format(
                Locale.ROOT,
                "for %s%d horizons",
                order.proven() ? "" : "at least ",
                order.teams().size()),
        minimumAgents.isEmpty()
            ? (proven
                ? "No number of such agents goes on for ever"
                : "No number was found that goes on for ever")
            : "Going on for ever takes " + minimumAgents.getAsInt() + ", starting full",
        proven ? "" : " These figures are estimates.");
  }
}
