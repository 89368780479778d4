package ergorelay.mission.advice;

import ergorelay.solver.Solution;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The constraints that a plan can break, with the words of the audit and the keys that set them.
 */
enum Limit {
  GAMMA("is over gamma", "ergodic.gamma"),
  REGION_GAMMA("is over region_gamma", "ergodic.region_gamma"),
  RESERVE("under its reserve", "battery.reserve"),
  VOLTAGE("under its min_voltage", "battery.min_voltage"),
  MIN_SPEED("min_speed", "agents.min_speed"),
  AIRSPEED("through the air", "agents.max_speed in mission.wind"),
  ACCELERATION(" accelerates at ", "agents.max_acceleration"),
  SPEED(" flies at ", "agents.max_speed"),
  CONTROL("'s control ", "agents.control_limits"),
  SEPARATION("the separation", "mission.separation"),
  OBSTACLE(" enters ", "obstacles"),
  SPACE(" leaves the space", "space.min and space.max"),
  LANDING("from its station", "mission.landing_tolerance"),
  FLOOR("under its floor", "weights.floor"),
  OTHER("", "agents.dynamics");

  private final String words;
  private final String key;

  Limit(String words, String key) {
    this.words = words;
    this.key = key;
  }

  String key() {
    return key;
  }

  /** The faults of a nearest miss, by the limit that they break. */
  static Map<Limit, List<String>> brokenBy(Solution miss) {
    return miss.faults().stream()
        .collect(
            Collectors.groupingBy(
                Limit::of, () -> new EnumMap<>(Limit.class), Collectors.toList()));
  }

  private static Limit of(String fault) {
    return Arrays.stream(values())
        .filter(limit -> fault.contains(limit.words))
        .findFirst()
        .orElseThrow();
  }
}
