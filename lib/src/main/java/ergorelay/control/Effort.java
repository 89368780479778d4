package ergorelay.control;

/** The cost ∫ uᵀu dt, averaged over the agents aloft. */
final class Effort implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    int agents = problem.flights().size();
    for (int agent = 0; agent < agents; agent++) {
      for (int knot = 0; knot < problem.intervals(); knot++) {
        transcription.add(
            DotProduct.square(
                transcription.dynamics().control(agent, knot), problem.step() / agents));
      }
    }
  }
}
