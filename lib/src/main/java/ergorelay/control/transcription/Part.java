package ergorelay.control.transcription;

/** One requirement of a problem, which writes itself out as costs, constraints or bounds. */
public interface Part {
  /** Constraints aim this share inside their limits, so that a solver's error stays within them. */
  double MARGIN = 5e-4;

  void addTo(Transcription transcription);
}
