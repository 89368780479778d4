package ergorelay.control;

import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How an agent moves, what that costs and what limits it. Vehicles are immutable. Where a method
 * takes a number for each control, a single number stands for all of them.
 */
public final class Vehicle {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private @Nullable Dynamics dynamics;
  private double[] controlWeights = {1};
  private double[] controlLimits = {NONE};
  private double maxSpeed = NONE;
  private double minSpeed;
  private double maxAcceleration = NONE;
  private double[] takeOff = {};
  private Map<String, StateFunction> constraints = Map.of();

  /** A single integrator with R = I and no limits. */
  public Vehicle() {}

  public Vehicle withDynamics(Dynamics dynamics) {
    return copy(v -> v.dynamics = dynamics);
  }

  /** The diagonal of R in the effort ∫ uᵀRu dt. */
  public Vehicle withControlWeights(double... weights) {
    return copy(
        v ->
            v.controlWeights =
                Arrays.stream(weights).map(w -> Require.positive("control_weights", w)).toArray());
  }

  /** The greatest size of each control, which may be infinite. */
  public Vehicle withControlLimits(double... limits) {
    return copy(
        v ->
            v.controlLimits =
                Arrays.stream(limits).map(l -> Require.limit("control_limits", l)).toArray());
  }

  /** In m/s. In a wind it holds both through the air and over the ground. */
  public Vehicle withMaxSpeed(double limit) {
    return copy(v -> v.maxSpeed = Require.limit("max_speed", limit));
  }

  /**
   * The least airspeed in m/s, as of a fixed wing. Above 0 a unicycle only goes forwards, and a
   * flight begins and ends at speed.
   */
  public Vehicle withMinSpeed(double limit) {
    return copy(v -> v.minSpeed = Require.notNegative("min_speed", limit));
  }

  /**
   * In m/s². It limits the length of a double integrator's control. For other dynamics it limits
   * the change of velocity from leg to leg, from rest at take-off to rest on landing unless there
   * is a least speed.
   */
  public Vehicle withMaxAcceleration(double limit) {
    return copy(v -> v.maxAcceleration = Require.limit("max_acceleration", limit));
  }

  /** The rest of the state at take-off, after the position. It is zero unless given. */
  public Vehicle withTakeOff(double... state) {
    return copy(v -> v.takeOff = Require.finite("take_off", state));
  }

  /**
   * Requires every entry of a function to be at most zero at every knot, to within 1e-6. The last
   * knot is taken with the control before it. A constraint of the same name is replaced.
   */
  public Vehicle withConstraint(String name, StateFunction atMostZero) {
    Map<String, StateFunction> more = new LinkedHashMap<>(constraints);
    more.put(name, atMostZero);
    return copy(v -> v.constraints = Collections.unmodifiableMap(more));
  }

  /** The dynamics in a space of so many dimensions. */
  public Dynamics dynamics(int dimension) {
    return dynamics == null ? new SingleIntegrator(dimension) : dynamics;
  }

  /** As given: one number, or one for each control. */
  public double[] controlWeights() {
    return controlWeights.clone();
  }

  /** As given: one number, or one for each control. */
  public double[] controlLimits() {
    return controlLimits.clone();
  }

  /** Infinite if there is no limit. */
  public double maxSpeed() {
    return maxSpeed;
  }

  public double minSpeed() {
    return minSpeed;
  }

  /** Infinite if there is no limit. */
  public double maxAcceleration() {
    return maxAcceleration;
  }

  /** Empty if it is all zero by default. */
  public double[] takeOff() {
    return takeOff.clone();
  }

  public Map<String, StateFunction> constraints() {
    return constraints;
  }

  /** Whether the path says it all: the control is the velocity, and nothing else depends on it. */
  public boolean isPlain() {
    return (dynamics == null || dynamics instanceof SingleIntegrator)
        && constraints.isEmpty()
        && Arrays.stream(controlLimits).allMatch(limit -> limit == NONE);
  }

  /** Whether anything keeps it from covering any distance in no time. */
  @Internal
  public boolean hasLimit() {
    return maxSpeed < NONE
        || maxAcceleration < NONE
        || Arrays.stream(controlLimits).anyMatch(limit -> limit < NONE);
  }

  /** In m/s, with what the limits of its controls leave of {@link #maxSpeed}. */
  @Internal
  public double attainableSpeed() {
    if (dynamics instanceof Unicycle) {
      return Math.min(maxSpeed, controlLimit(0));
    }
    return dynamics == null || dynamics instanceof SingleIntegrator
        ? Math.min(maxSpeed, leastControlLimit())
        : maxSpeed;
  }

  /** The same for {@link #maxAcceleration}, in m/s². A unicycle's is that of its tightest turn. */
  @Internal
  public double attainableAcceleration() {
    if (dynamics instanceof Unicycle) {
      return Math.min(maxAcceleration, attainableSpeed() * controlLimit(1));
    }
    return controlsAcceleration()
        ? Math.min(maxAcceleration, leastControlLimit())
        : maxAcceleration;
  }

  private double leastControlLimit() {
    return Arrays.stream(controlLimits).min().orElseThrow();
  }

  /** Refuses a vehicle whose parts do not fit each other, or a flight that starts here. */
  @Internal
  public void checkAt(double[] position) {
    Dynamics law = dynamics(position.length);
    int needed =
        law instanceof Unicycle
            ? 2
            : law instanceof SingleIntegrator || law instanceof DoubleIntegrator
                ? law.controls()
                : position.length;
    Require.that(
        needed == position.length,
        "dynamics",
        "a %s in %d dimensions cannot fly in a space of %d",
        law,
        needed,
        position.length);
    int rest = law.states() - position.length;
    Require.that(
        rest >= 0 && law.controls() > 0,
        "dynamics",
        "dynamics need at least one control, and a state that begins with the %d coordinates of the position",
        position.length);
    Require.that(
        Arrays.stream(law.zeroOnLanding()).allMatch(i -> i >= position.length && i < law.states()),
        "dynamics",
        "zeroOnLanding must name entries of the state after the position");
    Require.that(
        takeOff.length == 0 || takeOff.length == rest,
        "take_off",
        "take_off needs the %d entries of the state after the position, not %d",
        rest,
        takeOff.length);
    Require.that(
        minSpeed == 0
            || minSpeed < Math.min(maxSpeed, law instanceof Unicycle ? controlLimit(0) : NONE),
        "min_speed",
        "min_speed must be under max_speed, and under a unicycle's first control limit");
    Require.that(
        minSpeed == 0 || !controlsAcceleration(),
        "min_speed",
        "a double integrator lands at rest, so it cannot have a min_speed; use a unicycle");
    requireOnePerControl("control_weights", controlWeights, law);
    requireOnePerControl("control_limits", controlLimits, law);
    double[] state = stateAtTakeOff(position);
    double[] control = new double[law.controls()];
    int rates = law.value(state, control).length;
    Require.that(
        rates == state.length,
        "dynamics",
        "the dynamics give %d rates for %d states",
        rates,
        state.length);
    requireShapes("the dynamics", law, state, control);
    constraints.forEach(
        (name, function) -> requireShapes("constraint " + name, function, state, control));
  }

  @Internal
  public double controlWeight(int control) {
    return controlWeights[Math.min(control, controlWeights.length - 1)];
  }

  @Internal
  public double controlLimit(int control) {
    return controlLimits[Math.min(control, controlLimits.length - 1)];
  }

  @Internal
  public boolean controlsAcceleration() {
    return dynamics instanceof DoubleIntegrator;
  }

  @Internal
  public double[] stateAtTakeOff(double[] position) {
    double[] state = Arrays.copyOf(position, dynamics(position.length).states());
    System.arraycopy(takeOff, 0, state, position.length, takeOff.length);
    return state;
  }

  private static void requireOnePerControl(String key, double[] values, Dynamics law) {
    Require.that(
        values.length == 1 || values.length == law.controls(),
        key,
        "%s needs one number, or one for each of the %d controls, not %d",
        key,
        law.controls(),
        values.length);
  }

  private static void requireShapes(
      String what, StateFunction function, double[] state, double[] control) {
    int rows = function.value(state, control).length;
    int width = state.length + control.length;
    Require.that(rows > 0, "dynamics", "%s gives no value", what);
    Require.that(
        hasShape(function.jacobian(state, control), rows, width)
            && hasShape(function.hessian(state, control, new double[rows]), width, width),
        "dynamics",
        "the jacobian of %s must be %d by %d, and the hessian %3$d by %3$d",
        what,
        rows,
        width);
  }

  private static boolean hasShape(double[][] matrix, int rows, int columns) {
    return matrix.length == rows && Arrays.stream(matrix).allMatch(row -> row.length == columns);
  }

  private Vehicle copy(Consumer<Vehicle> change) {
    Vehicle copy = new Vehicle();
    copy.dynamics = dynamics;
    copy.controlWeights = controlWeights;
    copy.controlLimits = controlLimits;
    copy.maxSpeed = maxSpeed;
    copy.minSpeed = minSpeed;
    copy.maxAcceleration = maxAcceleration;
    copy.takeOff = takeOff;
    copy.constraints = constraints;
    change.accept(copy);
    return copy;
  }
}
