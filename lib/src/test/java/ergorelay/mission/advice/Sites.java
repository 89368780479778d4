package ergorelay.mission.advice;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.io.Scenarios;
import ergorelay.mission.Agent;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small scenarios that are quick to refuse, and what the tests of advice do with them. */
public final class Sites {
  private Sites() {}

  /** A case with some keys changed, each given as {@code key = value}. */
  public static Scenario site(String name, String... changes) {
    return Scenarios.read(
        Fixtures.caseFile("sites/" + name + ".toml"),
        Arrays.stream(changes)
            .map(change -> change.split(" = ", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  /** A room of 4 m by 3 m on few knots, with an agent on a station at each x. */
  public static Scenario.Builder room(double... xs) {
    List<Station> stations =
        IntStream.range(0, xs.length)
            .mapToObj(i -> new Station("s" + (i + 1), xs[i], 0.5))
            .toList();
    return Scenario.builder(Space.ofSize(4, 3), Target.uniform())
        .frequencies(5)
        .step(5)
        .starts(1)
        .stations(stations)
        .agents(
            stations.stream()
                .map(station -> new Agent("a" + station.name().substring(1), station.name()))
                .toList());
  }

  /** Across the whole room, at x = 2 m. */
  static List<Obstacle> wall() {
    return List.of(Obstacle.box(new double[] {2, 0}, new double[] {2.02, 3}));
  }

  public static void assertSays(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), "no \"" + part + "\" in: " + text);
    }
  }

  /** The number that a text gives a key, as a user would copy it. */
  public static double numberFor(String key, Object text) {
    Matcher value =
        Pattern.compile(Pattern.quote(key) + " = ([-+e\\d.]*\\d)").matcher(text.toString());
    assertTrue(value.find(), "no " + key + " in: " + text);
    return Double.parseDouble(value.group(1));
  }

  static Mission assertPlans(Scenario scenario) {
    Mission mission = Mission.plan(scenario);
    assertTrue(mission.isFeasible(), mission.toString());
    return mission;
  }
}
