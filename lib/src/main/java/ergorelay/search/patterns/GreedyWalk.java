package ergorelay.search.patterns;

import ergorelay.ergodic.Vectors;
import ergorelay.search.belief.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The agents take turns to step to the best neighbouring block, one lane wide. Where all round them
 * is poor, they go to the block that is worth most for its distance.
 */
final class GreedyWalk {
  /** A neighbour is poor if it is worth less than this share of the mean so far. */
  private static final double POOR = 0.1;

  private final Ground ground;
  private final Grid blocks;
  private final double[] values;

  /** The blocks that were worth anything at first. */
  private final int[] worthy;

  private double gained;
  private int steps;

  GreedyWalk(Ground ground) {
    this.ground = ground;
    blocks = Grid.of(ground.bounds, ground.spacing);
    values = new double[blocks.size()];
    for (int cell = 0; cell < ground.grid.size(); cell++) {
      if (ground.value(cell) > 0) {
        values[blocks.index(ground.grid.centre(cell))] += ground.value(cell);
      }
    }
    worthy = IntStream.range(0, values.length).filter(block -> values[block] > 0).toArray();
  }

  List<Tour> tours(List<FlightBudget> team) {
    List<Tour> tours = team.stream().map(budget -> new Tour(ground, budget)).toList();
    List<Integer> walking = new ArrayList<>(IntStream.range(0, team.size()).boxed().toList());
    while (!walking.isEmpty()) {
      Integer agent =
          Collections.min(walking, Comparator.comparingDouble(i -> tours.get(i).seconds()));
      if (!step(tours.get(agent), team.get(agent))) {
        walking.remove(agent);
      }
    }
    return tours;
  }

  private boolean step(Tour tour, FlightBudget budget) {
    double[] here = tour.end();
    IntStream.Builder around = IntStream.builder();
    blocks.forEachNear(here, here, ground.spacing, around::add);
    int next = best(around.build().toArray(), here, 0);
    if (next < 0 || values[next] * steps < POOR * gained) {
      next = best(worthy, here, 3 * ground.spacing);
    }
    if (next < 0
        || tour.seconds() + Vectors.distance(here, budget.landing()) / budget.speed()
            >= budget.seconds()) {
      return false;
    }
    if (!ground.roadmap.canReach(blocks.centre(next))) {
      values[next] = 0;
      return true;
    }
    tour.travel(blocks.centre(next), 0);
    if (Vectors.distance(here, tour.end()) < ground.spacing / 1000) {
      tour.add(here, ground.spacing / budget.speed());
    }
    gained += values[next];
    steps++;
    values[next] *= ground.missedByOnePass(budget.speed());
    return true;
  }

  /**
   * The block that is worth most for each metre to it, with so many metres added. It is -1 if none
   * is worth anything.
   */
  private int best(int[] among, double[] here, double added) {
    int best = -1;
    double most = 0;
    for (int block : among) {
      if (values[block] > most * added) {
        double worth =
            values[block]
                / (Math.max(ground.spacing, Vectors.distance(here, blocks.centre(block))) + added);
        best = worth > most ? block : best;
        most = Math.max(most, worth);
      }
    }
    return best;
  }
}
