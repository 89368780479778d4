package ergorelay.crazyflie;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Log;
import ergorelay.battery.Prediction;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A planned sortie beside the log of its flight. Errors are in the plan's axes, at equal times. An
 * export lifts a plan with z to a least height, and that lift is no error. The height is read from
 * the log, as that at which the drone began the sortie.
 */
public final class FlownSortie {
  /** Seconds between the points compared. */
  static final double STEP = 0.05;

  /** So many seconds on the ground tell the charge at take-off. */
  private static final double REST = 4;

  /** While the plan is under so many metres, a drone on the floor may only be lagging behind it. */
  private static final double LOW = 0.5;

  /** A drone that begins so many metres above a low first knot is taken to be lifted. */
  private static final double LIFTED = 0.05;

  private static final double LONGEST = 20_000;
  private static final double FULL = 0.99;

  private final PlannedSortie planned;
  private final LiftedPath wanted;
  private final Track track;
  private final double start;

  /** Seconds into the sortie of each point compared. */
  private final double[] times;

  private final boolean complete;

  /**
   * Compares the two until the sortie ends, the log falls silent or the drone has landed.
   *
   * @param start when the sortie's first knot fell, in seconds on the log's own clock
   */
  public FlownSortie(PlannedSortie planned, Log log, double start) {
    this(planned, log, start, true);
  }

  private FlownSortie(PlannedSortie planned, Log log, double start, boolean mayBeLifted) {
    this.planned = planned;
    this.start = start;
    track = new Track(log);
    Require.that(
        start >= log.origin() && start <= log.origin() + log.duration() + 1,
        "start",
        "%s: the sortie starts at %.3f s, but this log runs from %.3f to %.3f s",
        log.name(),
        start,
        log.origin(),
        log.origin() + log.duration());
    wanted = new LiftedPath(planned.path(), mayBeLifted ? leastHeight() : Double.NEGATIVE_INFINITY);
    double duration = planned.path().duration();
    int steps = (int) Math.ceil(duration / STEP - 1e-9);
    double[] known =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(step -> duration * step / steps)
            .takeWhile(time -> track.isKnown(start + time))
            .toArray();
    times =
        Arrays.copyOf(
            known,
            1 + IntStream.range(0, known.length).filter(i -> isFlying(known[i])).max().orElse(-1));
    complete = times.length >= steps;
  }

  /**
   * A flight against the setpoints that it was given, as sortie 0 of an agent named after the log.
   */
  public static FlownSortie following(Log setpoints, Log log, double start) {
    Track told = new Track(setpoints);
    Require.that(
        setpoints.duration() > 0 && setpoints.duration() <= LONGEST && log.duration() <= LONGEST,
        "log",
        "%s: a flight and its setpoints must last some time, and at most %.0f s",
        log.name(),
        LONGEST);
    Trajectory path =
        Trajectory.sample(
            setpoints.duration(),
            (int) Math.ceil(setpoints.duration() / STEP) + 1,
            time -> told.at(setpoints.origin() + time));
    return new FlownSortie(new PlannedSortie(0, log.name(), path), log, start, false);
  }

  /** In metres. Minus infinity if the flight was not lifted. */
  private double leastHeight() {
    double[] first = planned.path().start();
    return first.length == 3
            && first[2] < LiftedPath.USUAL_LEAST_HEIGHT
            && track.isKnown(start)
            && track.at(start)[2] > first[2] + LIFTED
        ? track.at(start)[2]
        : Double.NEGATIVE_INFINITY;
  }

  private boolean isFlying(double seconds) {
    boolean mayTouchFloor = planned.path().dimension() == 3 && wanted.height() < 2 * Track.GROUND;
    return track.isAloft(start + seconds) || (mayTouchFloor && wanted.at(seconds)[2] < LOW);
  }

  public PlannedSortie planned() {
    return planned;
  }

  public Log log() {
    return track.log();
  }

  /** In seconds on the log's clock. */
  public double start() {
    return start;
  }

  /** How many seconds of the sortie the log shows in flight. */
  public double flown() {
    return times.length == 0 ? 0 : times[times.length - 1];
  }

  public boolean isComplete() {
    return complete;
  }

  /** The path flown. Empty if the sortie ended at once. */
  public Optional<Trajectory> path() {
    return times.length < 2
        ? Optional.empty()
        : Optional.of(Trajectory.sample(flown(), times.length, this::at));
  }

  /** Metres from the plan, at each knot of {@link #path}. */
  public double[] errors() {
    return Arrays.stream(times)
        .map(time -> Vectors.distance(at(time), inPlannedAxes(wanted.at(time))))
        .toArray();
  }

  /** In metres; NaN if nothing was flown. */
  public double rmsError() {
    return Math.sqrt(
        Arrays.stream(errors()).map(error -> error * error).average().orElse(Double.NaN));
  }

  /** In metres; NaN if nothing was flown. */
  public double maxError() {
    return Arrays.stream(errors()).max().orElse(Double.NaN);
  }

  /**
   * What a battery predicts from its voltage before take-off. Empty if there are too few readings.
   */
  Optional<Prediction> prediction(Scenario scenario) {
    Battery battery = scenario.agent(planned.agent()).battery();
    Log log = log();
    if (!log.has(Log.Signal.VOLTAGE) || battery.current() == 0 || flown() < 2 * Track.LONGEST_GAP) {
      return Optional.empty();
    }
    double takeOff = start;
    while (track.isAloft(takeOff)) {
      takeOff -= STEP;
    }
    Log part = log.between(takeOff - REST - log.origin(), start + flown() - log.origin());
    BatteryModel model = BatteryModel.of(battery);
    Log loaded =
        part.has(Log.Signal.CURRENT)
            ? part
            : part.withFlightCurrent(
                battery.meanCurrent(scenario.overheads().throughAir(planned.path())));
    double read = model.simulate(loaded).soc()[0];
    // A drone that is not full stands on a live charger, which lifts its voltage.
    double charging =
        (battery.usable(scenario.recharge().after(read, 1 / scenario.horizon()))
            - battery.usable(read));
    double lift =
        read < FULL && loaded.current()[0] == 0
            ? charging * (battery.circuit().r0() + battery.circuit().r1())
            : 0;
    return Optional.of(
        model.simulate(
            loaded,
            Math.max(
                0, Math.min(1, battery.curve().soc(battery.openCircuitVoltage(read) - lift)))));
  }

  Track track() {
    return track;
  }

  private double[] at(double seconds) {
    return inPlannedAxes(track.at(start + seconds));
  }

  private double[] inPlannedAxes(double[] point) {
    return Arrays.copyOf(point, planned.path().dimension());
  }

  @Override
  public String toString() {
    return planned.toString();
  }
}
