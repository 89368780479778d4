package ergorelay.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** The symbols that stand on a chart and in its legend. */
enum Marker {
  FILLED_SQUARE,
  EMPTY_SQUARE,
  DOT,
  RING,
  DRONE,
  CROSS,
  LINE,
  DASHES,
  BAND;

  void draw(Pen pen, Point2D at, Color color) {
    double x = at.getX();
    double y = at.getY();
    switch (this) {
      case FILLED_SQUARE -> pen.fill(new Rectangle2D.Double(x - 3.5, y - 3.5, 7, 7), color);
      case EMPTY_SQUARE -> pen.draw(new Rectangle2D.Double(x - 3, y - 3, 6, 6), color, 1.1);
      case DOT -> {
        // The rim sets an end off from the start that it may lie on.
        pen.fill(Pen.circle(at, 3), Color.WHITE);
        pen.fill(Pen.circle(at, 2.3), color);
      }
      case RING -> pen.draw(Pen.circle(at, 5), color, 0.9);
      case DRONE -> {
        pen.fill(Pen.circle(at, 5.2), Color.WHITE);
        pen.fill(Pen.circle(at, 4.2), color);
      }
      case CROSS -> {
        pen.draw(new Line2D.Double(x - 4, y - 4, x + 4, y + 4), color, 1.8);
        pen.draw(new Line2D.Double(x - 4, y + 4, x + 4, y - 4), color, 1.8);
      }
      case LINE -> pen.draw(new Line2D.Double(x - 7, y, x + 7, y), color, 1.6);
      case DASHES -> pen.draw(new Line2D.Double(x - 7, y, x + 7, y), color, Pen.dashes(1, 4, 2));
      case BAND -> pen.fill(new Rectangle2D.Double(x - 7, y - 4, 14, 8), color);
    }
  }
}
