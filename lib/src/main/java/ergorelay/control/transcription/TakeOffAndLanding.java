package ergorelay.control.transcription;

import ergorelay.control.Flight;
import ergorelay.control.Problem;

/** Each flight starts on its station and ends at rest within ε of the one it lands on, if any. */
public final class TakeOffAndLanding implements Part {
  /** A small ball needs a larger share of itself as margin. */
  private static final double LANDING_MARGIN = 20 * MARGIN;

  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    double tolerance = problem.landingTolerance();
    int last = layout.intervals();
    for (int agent = 0; agent < layout.agents(); agent++) {
      Flight flight = problem.flights().get(agent);
      transcription.fix(layout.state(agent, 0), flight.vehicle().stateAtTakeOff(flight.start()));
      transcription.fix(layout.control(agent, last), new double[layout.controls(agent)]);
      if (flight.landing().isEmpty()) {
        continue;
      }
      for (int entry : flight.dynamics().zeroOnLanding()) {
        transcription.fix(layout.state(agent, last) + entry, 0);
      }
      if (tolerance == 0) {
        transcription.fix(layout.state(agent, last), flight.landing().get());
      } else {
        Term miss =
            DotProduct.noLongerThan(
                layout.position(agent, last).minus(flight.landing().get()),
                tolerance * (1 - LANDING_MARGIN));
        transcription.add(
            new Constraint(
                "landing",
                Constraint.Sense.NARROW,
                miss,
                transcription.typicalStep(),
                LANDING_MARGIN * tolerance));
      }
    }
  }
}
