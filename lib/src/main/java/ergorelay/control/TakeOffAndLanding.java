package ergorelay.control;

/** Each flight starts on its station and ends within ε of the one it lands on. */
final class TakeOffAndLanding implements Part {
  /** A small ball needs a larger share of itself as margin. */
  private static final double LANDING_MARGIN = 20 * MARGIN;

  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    double tolerance = problem.landingTolerance();
    for (int agent = 0; agent < problem.flights().size(); agent++) {
      Flight flight = problem.flights().get(agent);
      double[] start = flight.start();
      for (int axis = 0; axis < start.length; axis++) {
        transcription.bound(transcription.index(agent, 0, axis), start[axis], start[axis]);
      }
      Affine miss =
          transcription.dynamics().position(agent, problem.intervals()).minus(flight.landing());
      transcription.add(
          new Constraint(
              "landing",
              DotProduct.noLongerThan(miss, tolerance),
              transcription.typicalStep(),
              LANDING_MARGIN * tolerance,
              /* narrow= */ true));
    }
  }
}
