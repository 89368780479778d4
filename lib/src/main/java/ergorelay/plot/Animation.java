package ergorelay.plot;

import ergorelay.io.OutputFiles;
import ergorelay.mission.Timeline;
import ergorelay.validation.Require;
import java.nio.file.Path;
import java.util.Locale;

/** A moving picture of a mission. It plays in a notebook cell, and can be saved as a GIF. */
public final class Animation {
  private static final int FRAMES_PER_HORIZON = 30;
  private static final int LEAST_FRAMES = 60;
  private static final int MOST_FRAMES = 360;
  private static final double SCALE = 1.4;

  private final Timeline timeline;
  private final double from;
  private final double to;

  Animation(Timeline timeline, double from, double to) {
    Require.that(
        from >= 0 && from < to && to <= timeline.duration() * (1 + 1e-9),
        "to",
        "an animation must lie between 0 and %.6g s, and last some time",
        timeline.duration());
    this.timeline = timeline;
    this.from = from;
    this.to = to;
  }

  /** A GIF file's bytes. */
  public byte[] gif() {
    int frames =
        (int)
            Math.max(
                LEAST_FRAMES,
                Math.min(
                    MOST_FRAMES, FRAMES_PER_HORIZON * (to - from) / timeline.scenario().horizon()));
    Snapshots snapshots = new Snapshots(timeline);
    return Gif.of(
        frames + 1, frame -> snapshots.at(from + (to - from) * frame / frames, from).image(SCALE));
  }

  public void save(Path file) {
    OutputFiles.write(file, gif());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%s from %.0f to %.0f s (simulated)", timeline.scenario().name(), from, to);
  }
}
