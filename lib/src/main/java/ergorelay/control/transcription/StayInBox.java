package ergorelay.control.transcription;

import ergorelay.control.Problem;
import ergorelay.ergodic.Space;

/** Every knot lies in the space. A box is convex, so the legs between them do too. */
public final class StayInBox implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    Space space = problem.airspace().bounds();
    for (int agent = 0; agent < layout.agents(); agent++) {
      boolean endsExactly = TakeOffAndLanding.endsExactly(transcription, agent);
      for (int axis = 0; axis < space.dimension(); axis++) {
        // A station may stand on a wall, and the margin must leave room to land on it.
        double margin =
            Math.min(
                1e-4 * space.size(axis),
                problem.landingTolerance() > 0
                    ? problem.landingTolerance() / 4
                    : 1e-6 * space.size(axis));
        transcription.add(
            new Range(
                layout.ownState(agent, 1) + axis,
                layout.stride(),
                layout.legs(agent) - (endsExactly ? 1 : 0),
                space.min(axis),
                space.max(axis),
                margin),
            transcription.typicalStep());
      }
    }
  }
}
