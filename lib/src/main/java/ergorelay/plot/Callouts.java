package ergorelay.plot;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places a box of one size over each of some points. Those that would cover each other form one
 * column over their crowd, in the order of the points, or under it if there is no room above.
 */
final class Callouts {
  private final Rectangle2D bounds;
  private final List<Point2D> points;
  private final double width;
  private final double height;
  private final double lift;

  /** For each point, a number that it shares with the rest of its crowd. */
  private final int[] crowds;

  /** Lengths are in points on the sheet. The lift is from a point to the centre of its box. */
  Callouts(Rectangle2D bounds, List<Point2D> points, double width, double height, double lift) {
    this.bounds = bounds;
    this.points = points;
    this.width = width;
    this.height = height;
    this.lift = lift;
    crowds = IntStream.range(0, points.size()).toArray();
    // A column may in turn reach another box.
    boolean merged = true;
    while (merged) {
      merged = mergeTwoCrowds();
    }
  }

  boolean isStacked(int point) {
    return crowd(point).length > 1;
  }

  /** The centre of a point's box. */
  Point2D place(int point) {
    int[] crowd = crowd(point);
    if (crowd.length == 1) {
      return new Point2D.Double(points.get(point).getX(), points.get(point).getY() - lift);
    }
    double x = IntStream.of(crowd).mapToDouble(i -> points.get(i).getX()).average().orElseThrow();
    DoubleSummaryStatistics y =
        IntStream.of(crowd).mapToDouble(i -> points.get(i).getY()).summaryStatistics();
    double top = y.getMin() - lift - (crowd.length - 1) * height;
    return new Point2D.Double(
        Math.max(bounds.getMinX() + width / 2, Math.min(bounds.getMaxX() - width / 2, x)),
        (top - height / 2 < bounds.getMinY() ? y.getMax() + lift : top)
            + height * Arrays.binarySearch(crowd, point));
  }

  private int[] crowd(int point) {
    return IntStream.range(0, crowds.length).filter(i -> crowds[i] == crowds[point]).toArray();
  }

  private boolean mergeTwoCrowds() {
    List<Point2D> places = IntStream.range(0, crowds.length).mapToObj(this::place).toList();
    for (int i = 0; i < crowds.length; i++) {
      for (int j = 0; j < i; j++) {
        if (crowds[i] != crowds[j]
            && Math.abs(places.get(i).getX() - places.get(j).getX()) < width
            && Math.abs(places.get(i).getY() - places.get(j).getY()) < height) {
          for (int member : crowd(i)) {
            crowds[member] = crowds[j];
          }
          return true;
        }
      }
    }
    return false;
  }
}
