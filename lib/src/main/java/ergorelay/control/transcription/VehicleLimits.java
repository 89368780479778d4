package ergorelay.control.transcription;

import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
import ergorelay.control.Vehicle;

/** No agent leaves the limits of its speed, its acceleration or its controls. */
public final class VehicleLimits implements Part {
  /** Exceeding a limit by this share costs as much as one knot does. */
  private static final double SCALE = 0.3;

  /** A range needs two ends, so a speed with no limit gets so many times its least. */
  private static final double FAR_OVER_LEAST = 1000;

  @Override
  public void addTo(Transcription transcription) {
    Layout layout = transcription.layout();
    for (int agent = 0; agent < layout.agents(); agent++) {
      int legs = layout.legs(agent);
      Vehicle vehicle = transcription.problem().flights().get(agent).vehicle();
      limit(transcription, "speed", layout.velocity(agent, 0), vehicle.maxSpeed(), legs, 1);
      limitTrueSpeed(transcription, agent);
      limitAirspeed(transcription, agent);
      limitAcceleration(transcription, agent);
      limitControls(transcription, agent);
    }
  }

  private static void limitControls(Transcription transcription, int agent) {
    Layout layout = transcription.layout();
    Flight flight = transcription.problem().flights().get(agent);
    Vehicle vehicle = flight.vehicle();
    for (int i = 0; i < layout.controls(agent); i++) {
      double most = vehicle.controlLimit(i);
      double least = -most;
      if (i == 0 && vehicle.minSpeed() > 0 && flight.dynamics().equals(Dynamics.unicycle())) {
        // Its airspeed is the same backwards, so that alone would not keep it from reversing.
        least = Math.max(0, vehicle.minSpeed() - transcription.problem().overheads().windSpeed());
        most =
            Math.min(most, Math.min(2 * vehicle.maxSpeed(), FAR_OVER_LEAST * vehicle.minSpeed()));
      }
      if (Double.isFinite(most)) {
        transcription.add(
            new Range(
                layout.control(agent, 0) + i,
                layout.stride(),
                layout.legs(agent),
                least,
                most,
                MARGIN * most),
            SCALE * most);
      }
    }
  }

  /** In calm air the limit over the ground has seen to the greatest airspeed. */
  private static void limitAirspeed(Transcription transcription, int agent) {
    Vehicle vehicle = transcription.problem().flights().get(agent).vehicle();
    if (transcription.problem().overheads().windSpeed() > 0
        && Double.isFinite(vehicle.maxSpeed())) {
      boundAirspeed(transcription, agent, vehicle.maxSpeed(), 1);
    }
    if (vehicle.minSpeed() > 0) {
      boundAirspeed(transcription, agent, vehicle.minSpeed(), -1);
    }
  }

  /** From above if the side is 1, and from below if it is -1. */
  private static void boundAirspeed(
      Transcription transcription, int agent, double limit, int side) {
    Layout layout = transcription.layout();
    double aim = limit * (1 - side * MARGIN);
    Term excess =
        layout.squaredAirspeed(agent, 0, layout.legs(agent), side / (2 * aim), -side * aim / 2, 0);
    transcription.add(
        new Constraint(
            "airspeed",
            Constraint.Sense.AT_MOST_ZERO,
            excess,
            SCALE * limit,
            0.9 * MARGIN * limit));
  }

  /**
   * A leg's mean speed is limited above. With other dynamics, the speed at its ends can be higher.
   */
  private static void limitTrueSpeed(Transcription transcription, int agent) {
    Layout layout = transcription.layout();
    Flight flight = transcription.problem().flights().get(agent);
    double most = flight.vehicle().maxSpeed();
    if (flight.vehicle().controlsAcceleration()) {
      Affine velocity =
          Affine.variable(layout.ownState(agent, 1) + layout.dimension(), layout.dimension());
      limit(transcription, "speed", velocity, most, layout.legs(agent), 0);
    } else if (!flight.vehicle().isPlain() && Double.isFinite(most)) {
      Term excess =
          new KnotFunction(
              new SpeedExcess(flight.dynamics(), layout.dimension(), most * (1 - MARGIN)),
              1,
              layout,
              agent);
      transcription.add(
          new Constraint(
              "speed", Constraint.Sense.AT_MOST_ZERO, excess, SCALE * most, MARGIN * most));
    }
  }

  private static void limitAcceleration(Transcription transcription, int agent) {
    Layout layout = transcription.layout();
    Flight flight = transcription.problem().flights().get(agent);
    double most = flight.vehicle().maxAcceleration();
    int legs = layout.legs(agent);
    if (flight.vehicle().controlsAcceleration()) {
      limit(transcription, "acceleration", layout.firstControl(agent), most, legs, 0);
      return;
    }
    double perStep = 1 / transcription.problem().step();
    Affine first = layout.velocity(agent, 0);
    boolean fromRest = flight.vehicle().minSpeed() == 0;
    if (fromRest) {
      limit(transcription, "acceleration", first.times(perStep), most, 1, 2);
    }
    limit(
        transcription,
        "acceleration",
        layout.velocity(agent, 1).minus(first).times(perStep),
        most,
        legs - 1,
        2);
    if (fromRest && flight.landing().isPresent()) {
      limit(
          transcription,
          "acceleration",
          layout.velocity(agent, legs - 1).times(perStep),
          most,
          1,
          2);
    }
  }

  /** Limits the length of a vector that was divided by the step so many times. */
  private static void limit(
      Transcription transcription,
      String kind,
      Affine vector,
      double most,
      int repeats,
      int divisions) {
    if (Double.isFinite(most)) {
      Layout layout = transcription.layout();
      DotProduct length =
          DotProduct.noLongerThan(vector, most * (1 - MARGIN)).repeated(layout, repeats);
      Term term = divisions == 0 ? length : layout.stretched(length, -2 * divisions);
      transcription.add(
          new Constraint(kind, Constraint.Sense.AT_MOST_ZERO, term, SCALE * most, MARGIN * most));
    }
  }
}
