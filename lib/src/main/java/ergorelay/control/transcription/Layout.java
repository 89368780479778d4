package ergorelay.control.transcription;

import ergorelay.control.Flight;
import ergorelay.control.KnotSpan;
import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where each quantity stands in the vector z of a problem's variables. They run knot by knot, which
 * keeps those that interact close together, and end with those that belong to no knot.
 *
 * <p>A plain vehicle has only its positions: its control is their difference over the step, so its
 * dynamics hold exactly. Any other has its state and then its control, unused at the last knot.
 * After that comes the share of its charge used so far, if that is limited, and then what {@link
 * Voltage} needs.
 *
 * <p>A flight with times of its own has variables at every knot too, which are fixed outside those
 * times. Only {@link #state} counts the problem's knots; other methods count from the flight's
 * first.
 */
public final class Layout {
  /**
   * An optimised mixing weight.
   *
   * @param agents those who follow it
   */
  record Weight(int variable, Gaussian gaussian, List<Integer> agents) {}

  private final Problem problem;
  private final int[] states;
  private final int[] controls;
  private final int[] offsets;
  private final KnotSpan[] spans;
  private final int stride;
  private final List<Weight> weights = new ArrayList<>();

  Layout(Problem problem) {
    this.problem = problem;
    List<Flight> flights = problem.flights();
    states = flights.stream().mapToInt(flight -> flight.dynamics().states()).toArray();
    controls =
        flights.stream()
            .mapToInt(flight -> flight.vehicle().isPlain() ? 0 : flight.dynamics().controls())
            .toArray();
    spans = flights.stream().map(problem::span).toArray(KnotSpan[]::new);
    offsets = new int[flights.size() + 1];
    for (int agent = 0; agent < flights.size(); agent++) {
      offsets[agent + 1] =
          offsets[agent]
              + states[agent]
              + controls[agent]
              + (flights.get(agent).charge().isPresent() ? 1 : 0)
              + (Voltage.limits(flights.get(agent)) ? Voltage.VARIABLES : 0);
    }
    stride = offsets[flights.size()];
    if (problem.mixingWeights().isPresent()) {
      // Agents without regions serve one target together, and so share one set of weights.
      Map<Integer, List<Integer>> groups =
          IntStream.range(0, flights.size())
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      agent -> flights.get(agent).regions().isPresent() ? agent : -1,
                      TreeMap::new,
                      Collectors.toList()));
      for (List<Integer> agents : groups.values()) {
        for (Gaussian gaussian :
            problem.mixtureOf(flights.get(agents.get(0))).orElseThrow().gaussians()) {
          weights.add(new Weight(size(), gaussian, agents));
        }
      }
    }
  }

  /** The length of z. */
  public int size() {
    return firstGlobal() + (problem.isLeastTime() ? 1 : 0) + weights.size();
  }

  /** Where the variables begin that belong to no knot. */
  public int firstGlobal() {
    return (intervals() + 1) * stride;
  }

  public int intervals() {
    return problem.intervals();
  }

  public int agents() {
    return states.length;
  }

  public int dimension() {
    return problem.space().dimension();
  }

  /** The length of an agent's state. */
  public int states(int agent) {
    return states[agent];
  }

  /** Where an agent's state begins at a knot. Its first entries are the position. */
  public int state(int agent, int knot) {
    return knot * stride + offsets[agent];
  }

  /** Writes an agent's positions to {@code out[axis][knot]}. */
  public void gather(double[] z, int agent, double[][] out) {
    for (int axis = 0; axis < out.length; axis++) {
      for (int knot = 0; knot < out[axis].length; knot++) {
        out[axis][knot] = z[state(agent, knot) + axis];
      }
    }
  }

  /** The z nearest to motions on any number of knots. */
  public double[] variables(List<Motion> motions) {
    double[] z = new double[size()];
    for (int agent = 0; agent < agents(); agent++) {
      Motion motion = motions.get(agent);
      int legs = legs(agent);
      for (int knot = 0; knot <= legs; knot++) {
        System.arraycopy(
            motion.stateAt((double) knot / legs), 0, z, ownState(agent, knot), states[agent]);
        if (controls[agent] > 0 && knot < legs) {
          System.arraycopy(
              motion.controlOver((double) knot / legs, (knot + 1.0) / legs),
              0,
              z,
              control(agent, knot),
              controls[agent]);
        }
      }
    }
    if (problem.isLeastTime()) {
      z[stretch()] = motions.get(0).trajectory().duration() / problem.duration();
    }
    for (Weight weight : weights) {
      z[weight.variable()] =
          weight.agents().stream()
              .mapToDouble(
                  agent -> motions.get(agent).weights().getOrDefault(weight.gaussian().name(), 0.0))
              .average()
              .orElseThrow();
    }
    return z;
  }

  public List<Motion> motions(double[] z) {
    return IntStream.range(0, agents()).mapToObj(agent -> motion(z, agent)).toList();
  }

  private Motion motion(double[] z, int agent) {
    Flight flight = problem.flights().get(agent);
    double duration = problem.duration(flight) * (problem.isLeastTime() ? z[stretch()] : 1);
    double[][] path = new double[legs(agent) + 1][];
    Arrays.setAll(path, knot -> stateIn(z, agent, knot));
    double[][] held = new double[legs(agent)][];
    Arrays.setAll(
        held,
        knot ->
            controls[agent] > 0
                ? controlIn(z, agent, knot)
                : Vectors.times(legs(agent) / duration, Vectors.minus(path[knot + 1], path[knot])));
    Map<String, Double> followed = new LinkedHashMap<>(problem.givenWeights(flight));
    // A solver may leave a weight a rounding error under zero.
    weights.stream()
        .filter(weight -> weight.agents().contains(agent))
        .forEach(
            weight -> followed.put(weight.gaussian().name(), Math.max(0, z[weight.variable()])));
    return new Motion(flight, duration, path, held, followed);
  }

  /** The distance in z from one knot to the next. */
  int stride() {
    return stride;
  }

  KnotSpan span(int agent) {
    return spans[agent];
  }

  int legs(int agent) {
    return spans[agent].legs();
  }

  /** How many variables an agent has at each knot. */
  int width(int agent) {
    return offsets[agent + 1] - offsets[agent];
  }

  /** Where an agent's state begins, so many knots into its flight. */
  int ownState(int agent, int knot) {
    return state(agent, spans[agent].first() + knot);
  }

  /** How many of an agent's controls are variables. */
  int controls(int agent) {
    return controls[agent];
  }

  int control(int agent, int knot) {
    return ownState(agent, knot) + states[agent];
  }

  /** Where the share of the charge used so far stands. Only if the flight's charge is limited. */
  int spent(int agent, int knot) {
    return control(agent, knot) + controls[agent];
  }

  /** Where τ stands, the duration as a share of the longest allowed. Only if that is free. */
  int stretch() {
    return firstGlobal();
  }

  List<Weight> weights() {
    return weights;
  }

  double[] stateIn(double[] z, int agent, int knot) {
    return Arrays.copyOfRange(z, ownState(agent, knot), control(agent, knot));
  }

  double[] controlIn(double[] z, int agent, int knot) {
    return Arrays.copyOfRange(z, control(agent, knot), control(agent, knot) + controls[agent]);
  }

  Affine position(int agent, int knot) {
    return Affine.variable(ownState(agent, knot), dimension());
  }

  /** Along the leg from a knot to the next, if time is not stretched. */
  Affine velocity(int agent, int knot) {
    return position(agent, knot + 1).minus(position(agent, knot)).times(1 / problem.step());
  }

  /**
   * factor · airspeed² + offset, on so many legs from a knot.
   *
   * @param power of τ, by which the first part is multiplied if the duration is free
   */
  Term squaredAirspeed(int agent, int knot, int repeats, double factor, double offset, int power) {
    Affine velocity = velocity(agent, knot);
    if (!problem.isLeastTime() || problem.overheads().windSpeed() == 0) {
      Affine air = velocity.minus(problem.wind());
      return stretched(DotProduct.of(air, air, factor, offset).repeated(this, repeats), power - 2);
    }
    // |v / τ − w|² has a different power of τ in each of its terms.
    Affine wind = Affine.constant(problem.wind());
    return new Sum(
        List.of(
            stretched(
                DotProduct.of(velocity, velocity, factor, offset).repeated(this, repeats),
                power - 2),
            stretched(
                DotProduct.of(velocity, wind, -2 * factor, 0).repeated(this, repeats), power - 1),
            stretched(DotProduct.of(wind, wind, factor, 0).repeated(this, repeats), power)));
  }

  /** The control at the first knot, of an agent whose controls are variables. */
  Affine firstControl(int agent) {
    return Affine.variable(control(agent, 0), controls[agent]);
  }

  /** A term as it is if the duration is fixed, and otherwise times a power of τ. */
  Term stretched(DotProduct term, int power) {
    return problem.isLeastTime() ? new Stretched(term, stretch(), power) : term;
  }
}
