package ergorelay.control.transcription;

import ergorelay.control.Flight;
import ergorelay.control.Vehicle;

/** No agent exceeds its speed, its acceleration or the limits of its controls. */
public final class VehicleLimits implements Part {
  /** Exceeding a limit by this share costs as much as one knot does. */
  private static final double SCALE = 0.3;

  @Override
  public void addTo(Transcription transcription) {
    Layout layout = transcription.layout();
    int legs = layout.intervals();
    for (int agent = 0; agent < layout.agents(); agent++) {
      Vehicle vehicle = transcription.problem().flights().get(agent).vehicle();
      limit(transcription, "speed", layout.velocity(agent, 0), vehicle.maxSpeed(), legs, 1);
      limitTrueSpeed(transcription, agent);
      limitAcceleration(transcription, agent);
      for (int i = 0; i < layout.controls(agent); i++) {
        double most = vehicle.controlLimit(i);
        if (Double.isFinite(most)) {
          transcription.add(
              new Range(
                  layout.control(agent, 0) + i, layout.stride(), legs, -most, most, MARGIN * most),
              SCALE * most);
        }
      }
    }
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
          Affine.variable(layout.state(agent, 1) + layout.dimension(), layout.dimension());
      limit(transcription, "speed", velocity, most, layout.intervals(), 0);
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
    int legs = layout.intervals();
    if (flight.vehicle().controlsAcceleration()) {
      limit(transcription, "acceleration", layout.firstControl(agent), most, legs, 0);
      return;
    }
    double perStep = 1 / transcription.problem().step();
    Affine first = layout.velocity(agent, 0);
    limit(transcription, "acceleration", first.times(perStep), most, 1, 2);
    limit(
        transcription,
        "acceleration",
        layout.velocity(agent, 1).minus(first).times(perStep),
        most,
        legs - 1,
        2);
    if (flight.landing().isPresent()) {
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
