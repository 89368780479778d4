package ergorelay.search.patterns;

import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Families of curves that lie one spacing apart over a share of the ground. Each is a list of
 * points (x, y).
 */
record Lanes(Share share, double spacing, double step) {
  /**
   * Curves reach this share of the best ground's extent beyond it, since an agent may have time for
   * more.
   */
  private static final double BEYOND = 0.15;

  /**
   * The most clusters that get a spiral each, and the least share of the best ground that one must
   * have.
   */
  private static final int MOST_SPIRALS = 8;

  private static final double LEAST_CLUSTER = 0.05;

  /**
   * Straight lanes across a direction, at an angle in radians. A whole number of them spans the
   * best ground.
   */
  List<List<double[]>> parallel(double angle) {
    DoubleSummaryStatistics across =
        share.best().stream().mapToDouble(Share.along(angle)).summaryStatistics();
    DoubleSummaryStatistics along =
        share.best().stream().mapToDouble(Share.along(angle + Math.PI / 2)).summaryStatistics();
    double width = across.getMax() - across.getMin() + step;
    int count = (int) Math.max(1, Math.ceil(width / spacing - 0.02));
    double gap = Math.max(Math.min(spacing, width / count), 0.8 * spacing);
    double middle = (across.getMin() + across.getMax()) / 2;
    int more = (int) Math.ceil(BEYOND * count);
    double extra = BEYOND * (along.getMax() - along.getMin()) + spacing;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return IntStream.range(-more, count + more)
        .mapToDouble(lane -> middle + gap * (lane - (count - 1) / 2.0))
        .mapToObj(
            u ->
                DoubleStream.iterate(
                        along.getMin() - extra, v -> v <= along.getMax() + extra, v -> v + step)
                    .mapToObj(v -> new double[] {cos * u - sin * v, sin * u + cos * v})
                    .toList())
        .toList();
  }

  /** Circles about a centre. */
  List<List<double[]>> rings(double[] centre) {
    DoubleSummaryStatistics reach =
        share.best().stream()
            .mapToDouble(place -> Vectors.distance(centre, place))
            .summaryStatistics();
    // Each begins opposite the share, so that its arc there is in one piece.
    double[] towards = Vectors.minus(Share.centroid(share.best()), centre);
    double first = Math.atan2(-towards[1], -towards[0]);
    List<List<double[]>> rings = new ArrayList<>();
    for (double radius = (reach.getMin() < spacing ? 0 : reach.getMin()) + spacing / 2;
        radius < (1 + BEYOND) * reach.getMax() + spacing;
        radius += spacing) {
      List<double[]> ring = new ArrayList<>();
      for (double angle = first; angle < first + 2 * Math.PI; angle += step / radius) {
        ring.add(
            new double[] {
              centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)
            });
      }
      rings.add(ring);
    }
    return rings;
  }

  /**
   * A spiral on each cluster, stretched as that is. It is cut where another's centre is nearer.
   *
   * @param hand 1 to wind outwards counterclockwise, or -1
   */
  List<List<double[]>> spirals(int hand) {
    List<List<double[]>> all = share.clusters(spacing);
    List<List<double[]>> clusters =
        all.stream()
            .filter(
                cluster ->
                    cluster.size()
                        >= Math.min(all.get(0).size(), LEAST_CLUSTER * share.best().size()))
            .limit(MOST_SPIRALS)
            .toList();
    List<double[]> centres = clusters.stream().map(Share::centroid).toList();
    List<List<double[]>> curves = new ArrayList<>();
    for (int i = 0; i < clusters.size(); i++) {
      double[] centre = centres.get(i);
      List<double[]> curve = new ArrayList<>();
      for (double[] point : spiral(clusters.get(i), centre, hand)) {
        double own = Vectors.distance(centre, point);
        if (centres.stream().allMatch(other -> Vectors.distance(other, point) >= own)) {
          curve.add(point);
        } else if (!curve.isEmpty()) {
          curves.add(curve);
          curve = new ArrayList<>();
        }
      }
      curves.add(curve);
    }
    return curves;
  }

  private List<double[]> spiral(List<double[]> cluster, double[] centre, int hand) {
    double angle = Share.principalAngle(cluster);
    // The semi-axes of a filled ellipse are twice its standard deviations.
    double stretch =
        2 * (Share.deviation(cluster, angle) - Share.deviation(cluster, angle + Math.PI / 2));
    double reach =
        cluster.stream().mapToDouble(place -> Vectors.distance(centre, place)).max().orElseThrow();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    List<double[]> points = new ArrayList<>();
    double turned = 0;
    for (double radius = 0;
        radius < (1 + BEYOND) * reach + spacing;
        radius = spacing * turned / (2 * Math.PI)) {
      double u = (radius + stretch) * Math.cos(turned);
      double v = hand * radius * Math.sin(turned);
      points.add(new double[] {centre[0] + cos * u - sin * v, centre[1] + sin * u + cos * v});
      turned +=
          Math.min(
              0.5,
              step / Math.hypot((radius + stretch) * Math.sin(turned), radius * Math.cos(turned)));
    }
    return points;
  }
}
