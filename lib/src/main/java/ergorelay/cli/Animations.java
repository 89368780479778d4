package ergorelay.cli;

import ergorelay.io.OutputFiles;
import ergorelay.mission.Timeline;
import ergorelay.plot.Plots;
import java.nio.file.Path;

/** The animation that {@code plan} and {@code simulate} write when asked. */
final class Animations {
  private Animations() {}

  /** One left by an earlier run would pass for this one's. */
  static void saveOrRemove(boolean wanted, Timeline timeline, Path folder) {
    Path file = folder.resolve("mission.gif");
    if (wanted && timeline.duration() > 0) {
      Plots.animation(timeline).save(file);
    } else {
      OutputFiles.remove(file);
    }
  }
}
