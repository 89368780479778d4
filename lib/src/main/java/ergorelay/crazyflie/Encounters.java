package ergorelay.crazyflie;

import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * How near exported curves come to each other at their planned times, from lift-off to touchdown.
 * For a plan with no z, passing above a drone that climbs or descends does not count as clear.
 */
final class Encounters {
  /** A plan may run right along its separation, so the curves get this share of it as allowance. */
  private static final double ALLOWANCE = 0.005;

  /** Metres above its plan at which a curve counts as lifted. */
  private static final double LIFTED = 0.01;

  /** A sortie between its first and last knots, and with its take-off and landing. */
  private record Flown(int index, PlannedSortie planned, TimedPath knots, TimedPath whole) {
    /** The metres from its last knot to over its station. */
    double centring() {
      return Vectors.distance(knots.path().end(), whole.path().end());
    }

    /** Whether the two come within so many metres while either is lifted above its plan. */
    boolean isLiftedTowards(Flown other, double metres) {
      return IntStream.range(0, knots.path().knots())
          .mapToDouble(knot -> knots.start() + knots.path().time(knot))
          .anyMatch(
              time ->
                  (isLifted(time) || other.isLifted(time))
                      && Vectors.distance(at(time), other.at(time)) < metres);
    }

    private boolean isLifted(double time) {
      return at(time)[2] > planned.path().at(time - planned.start())[2] + LIFTED;
    }

    private double[] at(double time) {
      return whole.path().at(time - whole.start());
    }
  }

  private final Scenario scenario;
  private final double[] separations;
  private final List<String> faults = new ArrayList<>();
  private final Set<Integer> tooNear = new TreeSet<>();

  /** The curves are in the order of the sorties. */
  Encounters(Scenario scenario, List<PlannedSortie> sorties, List<Curve> curves) {
    this.scenario = scenario;
    separations = new double[sorties.size()];
    Arrays.fill(separations, Double.POSITIVE_INFINITY);
    List<Integer> byStart =
        IntStream.range(0, sorties.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> sorties.get(i).start()))
            .toList();
    // Only those still aloft are kept, since the samples of a long mission would fill the heap.
    List<Flown> aloft = new ArrayList<>();
    for (int i : byStart) {
      PlannedSortie sortie = sorties.get(i);
      Curve curve = curves.get(i);
      Flown next =
          new Flown(
              i,
              sortie,
              sampled(sortie, curve, 0, sortie.path().duration()),
              sampled(sortie, curve, -takeOffSeconds(scenario, sortie, curve), curve.duration()));
      aloft.removeIf(earlier -> earlier.whole().end() <= next.whole().start());
      aloft.forEach(earlier -> compare(earlier, next));
      aloft.add(next);
    }
  }

  /** The least metres between one of the sorties and any other. Infinite if it is alone. */
  double separation(int sortie) {
    return separations[sortie];
  }

  /** The first breach of the separation, with what to do about it. */
  Optional<String> fault() {
    return faults.stream().findFirst();
  }

  /** Which of the sorties come too near another. */
  Set<Integer> tooNear() {
    return tooNear;
  }

  /** A take-off that was not planned is taken to last as long as the landing. */
  static double takeOffSeconds(Scenario scenario, PlannedSortie sortie, Curve curve) {
    return scenario.height().isPresent()
        ? scenario.overheads().takeOff()
        : curve.duration() - sortie.path().duration();
  }

  private TimedPath sampled(PlannedSortie sortie, Curve curve, double from, double to) {
    return new TimedPath(
        sortie.agent(),
        sortie.start() + from,
        Trajectory.sample(
            to - from,
            (int) Math.ceil((to - from) / Curve.CHECK_STEP - 1e-9) + 1,
            time -> Arrays.copyOf(at(sortie, curve, from + time), isLevel() ? 2 : 3)));
  }

  /** Before time 0, a drone climbs under its first point as it will descend after its last. */
  private static double[] at(PlannedSortie sortie, Curve curve, double seconds) {
    double[] point = curve.at(seconds);
    if (seconds < 0) {
      point[2] = Math.min(point[2], curve.at(sortie.path().duration() - seconds)[2]);
    }
    return point;
  }

  private void compare(Flown one, Flown other) {
    if (one.planned().agent().equals(other.planned().agent())) {
      return;
    }
    double gap = one.whole().closestApproach(other.whole());
    separations[one.index()] = Math.min(separations[one.index()], gap);
    separations[other.index()] = Math.min(separations[other.index()], gap);
    double least = (1 - ALLOWANCE) * scenario.separation();
    if (gap >= least) {
      return;
    }
    boolean inFlight = one.knots().closestApproach(other.knots()) < least;
    boolean planned = scenario.height().isPresent();
    // A plan keeps clear of a last knot, from which the drone then moves over its station.
    if (!inFlight && planned && gap >= least - Math.max(one.centring(), other.centring())) {
      return;
    }
    tooNear.addAll(List.of(one.index(), other.index()));
    faults.add(
        String.format(
            Locale.ROOT,
            "horizon %d: as exported, %s and %s come within %.3f m%s, under the separation of %.3g m; %s",
            Math.max(one.planned().horizon(), other.planned().horizon()),
            one.planned().agent(),
            other.planned().agent(),
            gap,
            inFlight ? "" : " while one takes off or lands",
            scenario.separation(),
            remedy(one, other, inFlight)));
  }

  private String remedy(Flown one, Flown other, boolean inFlight) {
    if (isLevel()) {
      return inFlight || scenario.height().isPresent()
          ? "plan with more room"
          : "set mission.height, so that take-off and landing are planned";
    }
    return one.isLiftedTowards(other, (1 - ALLOWANCE) * scenario.separation())
        ? "the plan passes one under the other, lower than the least height; lower --height, or plan with the z of space.min and of the stations at that height"
        : "plan with more room";
  }

  private boolean isLevel() {
    return scenario.space().dimension() < 3;
  }
}
