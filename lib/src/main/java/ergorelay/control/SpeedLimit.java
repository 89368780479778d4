package ergorelay.control;

/** No leg is flown faster than its agent can. */
final class SpeedLimit implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    double scale = transcription.typicalStep() / problem.step();
    for (int agent = 0; agent < problem.flights().size(); agent++) {
      double limit = problem.flights().get(agent).maxSpeed();
      for (int knot = 0; knot < problem.intervals(); knot++) {
        Term speed = DotProduct.noLongerThan(transcription.dynamics().control(agent, knot), limit);
        transcription.add(new Constraint("speed", speed, scale, MARGIN * limit));
      }
    }
  }
}
