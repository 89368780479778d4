package ergorelay.mission;

import ergorelay.battery.BatteryState;
import ergorelay.battery.Overheads;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.planning.HorizonPlan;
import ergorelay.mission.rotation.Assignment;
import ergorelay.mission.rotation.Rotation;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** One planned horizon: its sorties, and how they measure up. */
public final class Horizon {
  private final int index;
  private final List<Sortie> sorties;
  private final Status status;
  private final List<String> faults;
  private final double metric;
  private final double effort;
  private final double start;
  private final Map<String, Double> charges;

  /** A plan, with the fleet before and after it was flown. */
  Horizon(Scenario scenario, HorizonPlan plan, FleetState before, FleetState after) {
    Solution solution = plan.solution().orElseThrow();
    List<Assignment> team = plan.team();
    index = before.horizon();
    start = before.time();
    List<TimedPath> paths = plan.paths();
    Overheads overheads = solution.problem().overheads();
    sorties =
        IntStream.range(0, team.size())
            .mapToObj(
                i -> {
                  double begins = paths.get(i).start();
                  BatteryState liftOff =
                      before
                          .agent(paths.get(i).agent())
                          .chargeAt(begins - overheads.takeOff(), scenario);
                  return new Sortie(
                      team.get(i), begins, solution.motions().get(i), liftOff, overheads);
                })
            .toList();
    // Not the solution itself, whose history would outweigh the plan in a long mission.
    status = solution.status();
    faults = solution.faults();
    metric = solution.metric();
    effort = solution.effort();
    Map<String, Double> byName = new LinkedHashMap<>();
    after.agents().forEach((name, agent) -> byName.put(name, agent.charge().soc()));
    charges = Collections.unmodifiableMap(byName);
  }

  /** Counted from 0. */
  public int index() {
    return index;
  }

  /** Seconds from the start of the mission. A sortie may begin before it or after it. */
  public double start() {
    return start;
  }

  /** In seconds: the scenario's horizon, or less if every sortie ends early. */
  public double duration() {
    return sorties.stream()
        .mapToDouble(sortie -> sortie.start() - start + sortie.trajectory().duration())
        .max()
        .orElseThrow();
  }

  /** Seconds from the start of the mission. */
  public double end() {
    return start + duration();
  }

  public List<Sortie> sorties() {
    return sorties;
  }

  public List<Trajectory> trajectories() {
    return sorties.stream().map(Sortie::trajectory).toList();
  }

  public Status status() {
    return status;
  }

  /** A sentence for each constraint that the plan breaks. Only the feedback law leaves any. */
  public List<String> faults() {
    return faults;
  }

  public boolean isFeasible() {
    return faults.isEmpty();
  }

  /**
   * The team's metric: against the scenario's target, or against the weights if those are
   * optimised.
   */
  public double metric() {
    return metric;
  }

  /** The mean over the agents aloft of ∫ uᵀRu dt. */
  public double effort() {
    return effort;
  }

  /** Metres between the two agents that come closest. Empty if one flies alone. */
  public OptionalDouble leastSeparation() {
    List<TimedPath> paths = sorties.stream().map(Sortie::timedPath).toList();
    return IntStream.range(0, paths.size())
        .boxed()
        .flatMapToDouble(
            i -> paths.subList(0, i).stream().mapToDouble(paths.get(i)::closestApproach))
        .filter(Double::isFinite)
        .min();
  }

  /** The same between its sorties and those of another horizon. Empty if none overlap in time. */
  OptionalDouble leastSeparation(Horizon other) {
    return sorties.stream()
        .flatMapToDouble(
            own ->
                other.sorties.stream()
                    .mapToDouble(sortie -> own.timedPath().closestApproach(sortie.timedPath())))
        .filter(Double::isFinite)
        .min();
  }

  /** The least state of charge with which an agent lands. */
  public double leastSoc() {
    return sorties.stream().mapToDouble(Sortie::socEnd).min().orElseThrow();
  }

  /** Every agent's state of charge at the end of the horizon, by its name. */
  public Map<String, Double> charges() {
    return charges;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "horizon %d: %s; %s, metric %.2e, effort %.4g",
        index,
        Rotation.names(sorties.stream().map(Sortie::agent).toList()),
        status(),
        metric(),
        effort());
  }
}
