package ergorelay.io;

import com.opencsv.CSVWriter;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a planned mission to a folder. */
public final class Results {
  private Results() {}

  /** Writes {@code trajectories.csv}, {@code scenario.toml} and {@code summary.json}. */
  public static void write(Mission mission, Path folder) {
    Scenarios.write(mission.scenario(), folder.resolve("scenario.toml"));
    OutputFiles.write(folder.resolve("trajectories.csv"), trajectories(mission));
    OutputFiles.write(folder.resolve("summary.json"), Summary.toJson(mission));
  }

  private static String trajectories(Mission mission) {
    StringWriter text = new StringWriter();
    CSVWriter csv = new CSVWriter(text);
    List<String> header = new ArrayList<>(List.of("horizon", "agent", "t", "soc"));
    header.addAll(3, List.of("x", "y", "z").subList(0, mission.scenario().space().dimension()));
    csv.writeNext(header.toArray(String[]::new), false);
    for (Horizon horizon : mission.horizons()) {
      for (Sortie sortie : horizon.sorties()) {
        Trajectory path = sortie.trajectory();
        for (int knot = 0; knot < path.knots(); knot++) {
          List<String> row =
              new ArrayList<>(List.of(Integer.toString(horizon.index()), sortie.agent().name()));
          row.add(decimal(horizon.index() * path.duration() + path.time(knot)));
          Arrays.stream(path.point(knot)).forEach(coordinate -> row.add(decimal(coordinate)));
          row.add(decimal(sortie.soc(path.time(knot))));
          csv.writeNext(row.toArray(String[]::new), false);
        }
      }
    }
    return text.toString();
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(value)
        .setScale(9, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
