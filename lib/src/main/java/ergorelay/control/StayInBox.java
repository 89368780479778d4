package ergorelay.control;

import ergorelay.ergodic.Space;

/** Every knot lies in the space. A box is convex, so the legs between them do too. */
final class StayInBox implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Space space = problem.space();
    for (int agent = 0; agent < problem.flights().size(); agent++) {
      for (int knot = 1; knot <= problem.intervals(); knot++) {
        for (int axis = 0; axis < space.dimension(); axis++) {
          transcription.bound(
              transcription.index(agent, knot, axis), space.min(axis), space.max(axis));
        }
      }
    }
  }
}
