package ergorelay.search.patterns;

/** The kinds of first guess. All but the last are also baselines. */
public enum SearchPattern {
  /** A strip for each agent, in straight lanes. */
  LAWNMOWER,

  /** A spiral on each likely place of an agent's share. */
  SPIRAL,

  /** A sector for each agent, in arcs from the centre outwards. */
  SECTORS,

  /** Always to the best neighbouring place. */
  GREEDY,

  /** The way round a tree of the best places. */
  TREES
}
