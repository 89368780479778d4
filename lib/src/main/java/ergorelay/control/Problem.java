package ergorelay.control;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Require;
import java.util.List;
import java.util.function.Consumer;

/**
 * One horizon of the paper's problem: least effort, with the team's metric under γ. Problems are
 * immutable; each {@code with} method returns a copy.
 */
public final class Problem {
  private final ErgodicMetric metric;
  private final List<Flight> flights;
  private final double duration;
  private final int intervals;
  private double gamma = Double.POSITIVE_INFINITY;
  private double regionGamma = Double.POSITIVE_INFINITY;
  private double landingTolerance;
  private double separation;
  private List<Obstacle> obstacles = List.of();

  /**
   * A problem with no bound on any metric, no separation and no obstacles, whose agents land within
   * a thousandth of the space's longest side.
   *
   * @param duration seconds
   * @param intervals one less than the number of knots
   */
  public Problem(ErgodicMetric metric, List<Flight> flights, double duration, int intervals) {
    this.metric = metric;
    this.flights = List.copyOf(flights);
    this.duration = Require.positive("duration", duration);
    this.intervals = intervals;
    landingTolerance = space().longestSide() / 1000;
    Require.that(intervals >= 2, "intervals", "a problem needs two or more intervals");
    Require.that(!flights.isEmpty(), "flights", "a problem needs at least one flight");
    for (Flight flight : flights) {
      Require.that(
          space().contains(flight.start()) && space().contains(flight.landing()),
          "flights",
          "%s must start and land inside the space, %s",
          flight.name(),
          space());
    }
  }

  /** Bounds the team's metric. */
  public Problem withGamma(double gamma) {
    return copy(p -> p.gamma = Require.positive("gamma", gamma));
  }

  /** Bounds the metric of each agent that has regions against just those. */
  public Problem withRegionGamma(double gamma) {
    return copy(p -> p.regionGamma = Require.positive("region_gamma", gamma));
  }

  /** The paper's ε, in metres. */
  public Problem withLandingTolerance(double metres) {
    return copy(p -> p.landingTolerance = Require.positive("landing_tolerance", metres));
  }

  public Problem withSeparation(double metres) {
    return copy(p -> p.separation = Require.notNegative("separation", metres));
  }

  public Problem withObstacles(List<Obstacle> obstacles) {
    return copy(p -> p.obstacles = List.copyOf(obstacles));
  }

  public ErgodicMetric metric() {
    return metric;
  }

  public Space space() {
    return metric.basis().space();
  }

  public List<Flight> flights() {
    return flights;
  }

  public double duration() {
    return duration;
  }

  public int intervals() {
    return intervals;
  }

  /** Seconds between knots. */
  public double step() {
    return duration / intervals;
  }

  /** Infinite if there is no bound. */
  public double gamma() {
    return gamma;
  }

  /** Infinite if there is no bound. */
  public double regionGamma() {
    return regionGamma;
  }

  public double landingTolerance() {
    return landingTolerance;
  }

  public double separation() {
    return separation;
  }

  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /** Writes the problem out as variables, costs and constraints, for a solver to work on. */
  public Transcription transcribe() {
    Transcription transcription = new Transcription(this);
    List<Part> parts =
        List.of(
            new Effort(),
            new StayInBox(),
            new SpeedLimit(),
            new Coverage(),
            new TakeOffAndLanding(),
            new KeepClear());
    parts.forEach(part -> part.addTo(transcription));
    return transcription;
  }

  /**
   * Checks trajectories, one for each flight, against every constraint. The check is exact and does
   * not go through the transcription.
   *
   * @return a sentence for each fault, so an empty list means feasible
   */
  public List<String> faults(List<Trajectory> team) {
    return Audit.faults(this, team);
  }

  private Problem copy(Consumer<Problem> change) {
    Problem copy = new Problem(metric, flights, duration, intervals);
    copy.gamma = gamma;
    copy.regionGamma = regionGamma;
    copy.landingTolerance = landingTolerance;
    copy.separation = separation;
    copy.obstacles = obstacles;
    change.accept(copy);
    return copy;
  }
}
