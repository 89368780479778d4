package ergorelay.ergodic;

import java.util.Arrays;
import java.util.Locale;

/** How the metric is normalised. Values in one convention do not convert to the other. */
public enum Convention {
  /** ½ Σ Λ_k (c_k − φ_k)², with every basis function of amplitude 2^-D. */
  PAPER,
  /** Σ Λ_k (c_k − φ_k)², with every basis function of norm 1 on the unit box, as in most papers. */
  ORTHONORMAL;

  /** What a mode's Λ_k is multiplied by, since coefficients always stay in the paper's basis. */
  double factor(int[] index) {
    // Along an axis ½ cos(πkx) has a squared norm of 1/8, or 1/4 where k = 0.
    return this == PAPER
        ? 1
        : Arrays.stream(index).mapToDouble(k -> k == 0 ? 4 : 8).reduce(2, (a, b) -> a * b);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
