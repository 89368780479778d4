package ergorelay.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.io.Scenarios;
import ergorelay.mission.Horizon;
import ergorelay.mission.InstantErgodicity;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Charts and tables of sorties that do not span their horizons. */
class StaggeredChartsTest {
  private static final Mission MISSION =
      Mission.plan(Scenarios.read("hardware-scripts/tests/close.toml"));
  private static final Horizon SECOND = MISSION.horizon(1);
  private static final Sortie RELIEF =
      SECOND.sorties().stream().min(Comparator.comparingDouble(Sortie::start)).orElseThrow();

  @Test
  void aReliefIsShownBeforeItsHorizon() {
    assertTrue(RELIEF.start() < SECOND.start());
    String name = RELIEF.agent().name();
    String track = "ground track of " + name;
    assertTrue(Plots.overview(MISSION, RELIEF.start()).svg().contains(track));
    assertFalse(Plots.overview(MISSION, RELIEF.liftOff() - 1).svg().contains(track));
    String times = String.format(Locale.ROOT, "%s %.1f to", name, RELIEF.start());
    assertTrue(Table.of(MISSION).toString().contains(times));
  }

  @Test
  void theChargeCurveFollowsTheMission() {
    List<Point2D> line = MissionCurves.charge(MISSION, RELIEF.agent());
    assertTrue(line.contains(new Point2D.Double(RELIEF.liftOff(), 1)));
    for (Point2D point : line) {
      // 1.2 A from 0.25 Ah.
      double used = Math.max(0, point.getX() - RELIEF.liftOff()) * 1.2 / 900;
      assertEquals(1 - used, point.getY(), 1e-9);
    }
  }

  @Test
  void ergodicityIsFollowedToEachLanding() {
    assertEquals(
        SECOND.metric(),
        ErgodicityChart.metricSoFar(MISSION.scenario(), SECOND, new double[] {1})[0],
        1e-6 * SECOND.metric());
    double[] curve = InstantErgodicity.of(MISSION)[1];
    double atLanding =
        SECOND.trajectories().stream()
            .mapToDouble(path -> MISSION.scenario().metric().instantaneous(path.end()))
            .average()
            .orElseThrow();
    assertEquals(atLanding, curve[curve.length - 1], 1e-9);
  }

  @Test
  void calloutsOfACrowdFormAColumnWithinTheBounds() {
    List<Point2D> points =
        List.of(new Point2D.Double(2, 15), new Point2D.Double(4, 15), new Point2D.Double(80, 50));
    Callouts callouts = new Callouts(new Rectangle2D.Double(0, 0, 100, 100), points, 20, 10, 12);
    assertEquals(new Point2D.Double(10, 27), callouts.place(0));
    assertEquals(new Point2D.Double(10, 37), callouts.place(1));
    assertEquals(new Point2D.Double(80, 38), callouts.place(2));
  }
}
