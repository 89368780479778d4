package ergorelay.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Places labels beside their points, each where it covers the least of what is already drawn. */
final class Labels {
  private static final int DIRECTIONS = 12;
  private static final int RINGS = 3;

  /** In a crowd, as at close stations, a label that is needed goes out as far as this ring. */
  private static final int CROWD_RINGS = 12;

  private static final double HEIGHT = 11;

  /** What a place costs, in crossed lines: for covering a symbol, and for each ring. */
  private static final double COVERING = 8;

  private static final double DISTANCE = 0.4;

  private record Label(String text, Color color, Point2D centre, double radius, boolean needed) {}

  private final Rectangle2D bounds;
  private final List<List<Point2D>> lines = new ArrayList<>();
  private final List<Shape> taken = new ArrayList<>();
  private final List<Rectangle2D> placed = new ArrayList<>();
  private final List<Label> wanted = new ArrayList<>();

  /** Labels stay within these bounds, and points outside them get none. */
  Labels(Rectangle2D bounds) {
    this.bounds = bounds;
  }

  void avoidLine(List<Point2D> line) {
    lines.add(line);
  }

  void avoid(Shape shape) {
    taken.add(shape);
  }

  void avoid(Point2D centre, double radius) {
    avoid(Pen.circle(centre, radius));
  }

  /** Asks for a label beside something round, which all labels then avoid. */
  void add(String text, Color color, Point2D centre, double radius) {
    want(new Label(text, color, centre, radius, true));
  }

  /** The same for one that is left out if it would cover another label, or leave the bounds. */
  void addIfRoom(String text, Color color, Point2D centre, double radius) {
    want(new Label(text, color, centre, radius, false));
  }

  private void want(Label label) {
    avoid(label.centre(), label.radius());
    if (!label.text().isEmpty() && bounds.intersects(Pen.circle(label.centre(), 1).getBounds2D())) {
      wanted.add(label);
    }
  }

  void draw(Pen pen) {
    for (Label label : wanted) {
      Rectangle2D best = bounds;
      double least = Double.POSITIVE_INFINITY;
      for (int ring = 0;
          ring < RINGS
              ? least > DISTANCE * ring
              : ring < CROWD_RINGS && label.needed() && !hasRoom(best);
          ring++) {
        for (int direction = 0; direction < DIRECTIONS; direction++) {
          Rectangle2D box = box(label, ring, 2 * Math.PI * direction / DIRECTIONS);
          double cost = cost(box) + DISTANCE * ring;
          if (cost < least) {
            least = cost;
            best = box;
          }
        }
      }
      if (!label.needed() && !hasRoom(best)) {
        continue;
      }
      placed.add(best);
      if (crossings(best) > 0) {
        pen.fill(best, Style.faded(Color.WHITE, 0.85));
      }
      pen.text(label.text(), best.getCenterX(), best.getCenterY() - 1, Pen.CENTRE, label.color());
    }
  }

  private boolean hasRoom(Rectangle2D box) {
    return bounds.contains(box) && placed.stream().noneMatch(box::intersects);
  }

  private double cost(Rectangle2D box) {
    long covered =
        taken.stream().filter(shape -> shape.intersects(box)).count()
            + 3 * placed.stream().filter(box::intersects).count()
            + (bounds.contains(box) ? 0 : 4);
    return COVERING * covered + Math.min(COVERING - 1, crossings(box));
  }

  /** How often a line enters a box. */
  private int crossings(Rectangle2D box) {
    int count = 0;
    for (List<Point2D> line : lines) {
      boolean inside = false;
      for (int i = 1; i < line.size(); i++) {
        Point2D from = line.get(i - 1);
        Point2D to = line.get(i);
        boolean meets = box.intersectsLine(from.getX(), from.getY(), to.getX(), to.getY());
        count += meets && !inside ? 1 : 0;
        inside = meets;
      }
    }
    return count;
  }

  /** The angle runs clockwise from above. */
  private static Rectangle2D box(Label label, int ring, double angle) {
    double width = Pen.width(label.text()) + 2;
    double reach = label.radius() + 1.5 + 4 * ring;
    double across = Math.max(-1, Math.min(1, 1.5 * Math.sin(angle)));
    double up = Math.max(-1, Math.min(1, 1.5 * Math.cos(angle)));
    double x = label.centre().getX() + reach * Math.sin(angle) + across * width / 2;
    double y = label.centre().getY() - reach * Math.cos(angle) - up * HEIGHT / 2;
    return new Rectangle2D.Double(x - width / 2, y - HEIGHT / 2, width, HEIGHT);
  }
}
