package ergorelay.simulation;

/** Decides who flies, and along which route. */
interface Dispatcher {
  /** Called at the first knot of each horizon, with all drones on their stations. */
  void begin();

  /**
   * Called at every knot, after landings and events.
   *
   * @param upset whether an event has just happened
   */
  void attend(boolean upset);
}
