package ergorelay.ergodic;

import ergorelay.validation.Internal;
import java.util.List;
import java.util.Map;

/** A target that is made of others, which a {@link Mask} integrates one by one. */
@Internal
public interface WeightedSum extends Target {
  /** Each target with its weight. */
  List<Map.Entry<Target, Double>> parts();
}
