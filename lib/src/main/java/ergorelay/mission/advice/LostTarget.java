package ergorelay.mission.advice;

import ergorelay.mission.Scenario;
import ergorelay.search.Sensor;
import ergorelay.search.belief.Grid;
import ergorelay.search.belief.Prior;
import ergorelay.search.belief.SearchTask;
import java.util.ArrayList;
import java.util.List;

/** The shares of a target that no agent can visit, and which the metric asks for all the same. */
record LostTarget(double inObstacles, double walledOff, double outOfRange) {
  /** A lesser share is not worth a word. */
  static final double NOTABLE = 0.02;

  /** Along each axis, by the dimension. */
  private static final int[] CELLS = {0, 1000, 80, 24};

  static LostTarget of(Scenario scenario, Access access) {
    int cells = CELLS[scenario.space().dimension()];
    Grid grid = new Grid(scenario.space(), cells, cells, cells);
    // The prior is that of the target outside the obstacles, whatever the sensor.
    SearchTask task =
        new SearchTask(scenario.airspace(), new Sensor(1), scenario.lifetime(), scenario.horizon());
    float[] shares = Prior.of(task, scenario.target(), grid);
    double walledOff = 0;
    double outOfRange = 0;
    for (int cell = 0; cell < shares.length; cell++) {
      double[] point = grid.centre(cell);
      if (shares[cell] > 0 && task.holds(point) && access.isWalledOff(point)) {
        walledOff += shares[cell];
      } else if (access.shareToReach(point, 0) > 0.5) {
        outOfRange += shares[cell];
      }
    }
    double inObstacles = inObstacles(scenario);
    return new LostTarget(
        inObstacles, (1 - inObstacles) * walledOff, (1 - inObstacles) * outOfRange);
  }

  /** It is 0 if the scenario leaves them out, or cannot because its weights are optimised. */
  static double inObstacles(Scenario scenario) {
    return scenario.excludesObstacles() || scenario.mixingWeights().isPresent()
        ? 0
        : scenario.shareInObstacles();
  }

  /** A sentence for each share that is notable. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (inObstacles >= NOTABLE) {
      sentences.add(inKeepOutZones(inObstacles));
    }
    if (walledOff >= NOTABLE) {
      sentences.add(
          Words.percent(walledOff)
              + " of the target is walled off from every station: open a way through the obstacles, or cover that ground with one and set target.exclude_obstacles = true");
    }
    if (outOfRange >= NOTABLE) {
      sentences.add(
          Words.percent(outOfRange)
              + " of the target is out of range: too far from every station to fly there and back in mission.horizon at agents.max_speed");
    }
    return sentences;
  }

  static String inKeepOutZones(double share) {
    return Words.percent(share)
        + " of the target lies in keep-out zones, which target.exclude_obstacles = true leaves out";
  }
}
