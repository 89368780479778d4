package ergorelay.plot;

import ergorelay.control.Obstacle;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Require;
import java.awt.Color;
import java.awt.geom.Area;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberAxis;

/** The space seen along one direction, at equal scale: x across, and y or z upwards. */
final class MapView {
  private static final int PIXELS = 160;

  private final Space space;
  private final int up;

  /** Points along the space's longest side. */
  private final double size;

  MapView(Space space, int up, double size) {
    Require.that(space.dimension() >= 2, "space", "a map needs two or three dimensions");
    this.space = space;
    this.up = up;
    this.size = size;
  }

  /** The view from above, and in three dimensions also that from the side. */
  static List<MapView> of(Space space, double size) {
    return IntStream.range(1, Math.max(2, space.dimension()))
        .mapToObj(up -> new MapView(space, up, size))
        .toList();
  }

  double width() {
    return Math.max(1, Math.round(size * space.size(0) / space.longestSide()));
  }

  double height() {
    return Math.max(1, Math.round(size * space.size(up) / space.longestSide()));
  }

  /** Empty axes. In a grid, only the outer panels need theirs named. */
  Panel panel(boolean nameAcross, boolean nameUp) {
    return new Panel(
        axis(0, "x (m)", width(), nameAcross),
        axis(up, "xyz".charAt(up) + " (m)", height(), nameUp));
  }

  private NumberAxis axis(int axis, String label, double points, boolean named) {
    var made =
        Axes.linear(
            named ? label : "", space.min(axis), space.max(axis), (int) Math.max(2, points / 38));
    made.setTickLabelsVisible(named);
    return made;
  }

  /** The density of Gaussians, summed along the line of sight: [row from the top][column]. */
  double[][] density(List<Gaussian> gaussians) {
    double[][] values = new double[PIXELS][PIXELS];
    if (gaussians.isEmpty()) {
      return values;
    }
    Space plane =
        new Space(
            new double[] {space.min(0), space.min(up)}, new double[] {space.max(0), space.max(up)});
    GaussianMixture mixture = new GaussianMixture(gaussians.stream().map(this::marginal).toList());
    for (int row = 0; row < PIXELS; row++) {
      double y = plane.max(1) - (row + 0.5) * plane.size(1) / PIXELS;
      Arrays.setAll(
          values[row],
          column ->
              mixture.density(plane, plane.min(0) + (column + 0.5) * plane.size(0) / PIXELS, y));
    }
    return values;
  }

  static double peak(double[][] density) {
    return Arrays.stream(density).flatMapToDouble(Arrays::stream).max().orElse(0);
  }

  /** Shades by the root of the density, so that a narrow Gaussian shows beyond the path on it. */
  void shade(Panel panel, double[][] density, double darkest) {
    if (darkest == 0) {
      return;
    }
    BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < PIXELS; row++) {
      for (int column = 0; column < PIXELS; column++) {
        image.setRGB(
            column,
            row,
            Style.faded(Style.DENSITY, 0.85 * Math.sqrt(density[row][column] / darkest)).getRGB());
      }
    }
    panel.add(
        (pen, to) -> {
          Point2D corner = to.at(space.min(0), space.max(up));
          pen.graphics().setPaint(Color.BLACK); // In SVG an image inherits the paint's opacity.
          pen.graphics()
              .drawImage(
                  image,
                  (int) Math.round(corner.getX()),
                  (int) Math.round(corner.getY()),
                  (int) width(),
                  (int) height(),
                  null);
        });
  }

  void obstacles(Panel panel, List<Obstacle> obstacles) {
    panel.add(
        (pen, to) -> {
          Rectangle2D box = new Rectangle2D.Double();
          box.setFrameFromDiagonal(
              to.at(space.min(0), space.min(up)), to.at(space.max(0), space.max(up)));
          for (Obstacle obstacle : obstacles) {
            var inside =
                new Area(
                    Pen.circle(
                        to.at(obstacle.center()[0], obstacle.center()[up]),
                        obstacle.radius() * size / space.longestSide()));
            inside.intersect(new Area(box));
            pen.fill(inside, Style.OBSTACLE);
          }
        });
  }

  void marker(Panel panel, Marker marker, double[] point, Color color) {
    panel.marker(marker, point[0], point[up], color);
  }

  /** Writes beside a point, on the side where the map has more room. */
  void label(Panel panel, String text, double[] point, double gap) {
    boolean toLeft = space.scaled(0, point[0]) > 0.5;
    double lift = space.scaled(up, point[up]) > 0.93 ? 8 : -8;
    panel.add(
        (pen, to) -> {
          Point2D at = to.at(point[0], point[up]);
          pen.text(
              text,
              at.getX() + (toLeft ? -gap : gap),
              at.getY() + lift,
              toLeft ? Pen.RIGHT : Pen.LEFT,
              Style.INK);
        });
  }

  void path(Panel panel, Trajectory path, Color color, double width) {
    panel.line(path.coordinates(0), path.coordinates(up), color, width);
  }

  /** Draws paths, then all their starts, then all their ends, so that none hides another. */
  void flights(Panel panel, List<Trajectory> paths, List<Color> colors, double width) {
    IntStream.range(0, paths.size()).forEach(i -> path(panel, paths.get(i), colors.get(i), width));
    IntStream.range(0, paths.size())
        .forEach(i -> marker(panel, Marker.FILLED_SQUARE, paths.get(i).start(), colors.get(i)));
    IntStream.range(0, paths.size())
        .forEach(i -> marker(panel, Marker.DOT, paths.get(i).end(), colors.get(i)));
  }

  private Gaussian marginal(Gaussian gaussian) {
    double[] mean = gaussian.mean();
    double[][] c = gaussian.covariance();
    return new Gaussian(
        gaussian.name(),
        new double[] {mean[0], mean[up]},
        new double[][] {{c[0][0], c[0][up]}, {c[up][0], c[up][up]}},
        gaussian.weight());
  }
}
