package ergorelay.solver;

/** The multiplier λ and the weight ρ with which one constraint g ≤ 0 enters the Lagrangian. */
final class Penalty {
  final String kind;
  private final double margin;
  private double weight;
  private double multiplier;

  /** g + margin at the point last evaluated. */
  private double excess;

  Penalty(String kind, double margin, double weight, double multiplier) {
    this.kind = kind;
    this.margin = margin;
    this.weight = weight;
    this.multiplier = multiplier;
  }

  /** Takes note of g, and returns (max(0, λ + ρ (g + margin))² − λ²) / 2ρ. */
  double evaluate(double g) {
    excess = g + margin;
    return force() > 0
        ? excess * (multiplier + weight * excess / 2)
        : -multiplier * multiplier / (2 * weight);
  }

  /** The first derivative by g, which is also the next multiplier. */
  double force() {
    return Math.max(0, multiplier + weight * excess);
  }

  /** The second derivative by g, where there is a force. */
  double weight() {
    return weight;
  }

  /** In margins past the aim. Up to 1 the constraint itself holds. */
  double violation() {
    return Math.max(0, excess / margin);
  }

  /** What it costs to stand further inside the limit than necessary. */
  double waste() {
    return force() * Math.max(0, -excess - margin);
  }

  /** How far the multiplier is from settled, in margins. */
  double unrest() {
    return Math.abs(Math.max(excess, -multiplier / weight)) / margin;
  }

  void update(double growth) {
    multiplier = force();
    weight *= growth;
  }
}
