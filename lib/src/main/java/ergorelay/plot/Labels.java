package ergorelay.plot;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Places labels beside their points, each where it covers the fewest things already drawn. */
final class Labels {
  private static final int DIRECTIONS = 8;

  private final List<Shape> taken = new ArrayList<>();
  private final List<Map.Entry<String, Point2D>> wanted = new ArrayList<>();

  void avoidLine(Shape line) {
    taken.add(new BasicStroke(2).createStrokedShape(line));
  }

  /** Asks for a label beside something round, which other labels then avoid. */
  void add(String text, Point2D centre, double radius) {
    taken.add(Pen.circle(centre, radius));
    wanted.add(Map.entry(text, centre));
  }

  void draw(Pen pen) {
    for (Map.Entry<String, Point2D> label : wanted) {
      Rectangle2D best =
          IntStream.range(0, 3 * DIRECTIONS)
              .mapToObj(choice -> box(label.getKey(), label.getValue(), choice))
              .min(
                  Comparator.comparingLong(
                      box -> taken.stream().filter(s -> s.intersects(box)).count()))
              .orElseThrow();
      taken.add(best);
      pen.text(label.getKey(), best.getCenterX(), best.getCenterY(), Pen.CENTRE, Style.INK);
    }
  }

  /** Choices go round the point from above, in widening rings. */
  private static Rectangle2D box(String text, Point2D centre, int choice) {
    int ring = choice / DIRECTIONS;
    double angle = 2 * Math.PI * choice / DIRECTIONS;
    double width = Pen.width(text) + 2;
    double height = 12;
    double reach = 17 + 6 * ring;
    double x = centre.getX() + (reach + width / 2) * Math.sin(angle);
    double y = centre.getY() - (reach + height / 2) * Math.cos(angle);
    return new Rectangle2D.Double(x - width / 2, y - height / 2, width, height);
  }
}
