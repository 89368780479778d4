package ergorelay.benchmarks;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryFitter;
import ergorelay.battery.Log;
import ergorelay.battery.SampleLogs;
import ergorelay.io.Logs;
import ergorelay.plot.Table;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;

/** How the time to read and fit a log grows with its rows. */
public final class LongLogs {
  private LongLogs() {}

  public static void main(String[] arguments) {
    Battery cell = SampleLogs.cell();
    BatteryFitter fitter =
        new BatteryFitter().withCurve(cell.curve()).withCapacity(cell.capacity());
    Path file = Path.of("benchmarks/target/long-log.csv");
    double[] loads = new Random(1).doubles(1001, -3, 4.2).toArray();
    Table table =
        Table.of(
            "rows (simulated)", "read (s)", "fit (s)", "ratio to the row above", "R0 found / true");
    double before = Double.NaN;
    // The first round only warms up.
    for (int rows : new int[] {100_001, 100_000, 1_000_000}) {
      double[] seconds = IntStream.range(0, rows).mapToDouble(row -> 1e4 * row / rows).toArray();
      Logs.write(
          SampleLogs.record(
              "long",
              cell,
              1,
              seconds,
              t -> t <= 10 ? 0 : loads[(int) Math.ceil(t / 10)],
              0.002,
              1),
          file);
      long began = System.nanoTime();
      Log log = Logs.read(file.toString());
      double reading = Timing.since(began);
      double found = fitter.fit(log).model().battery().circuit().r0();
      double total = Timing.since(began);
      if (rows % 10 == 0) {
        table =
            table.row(rows, reading, total - reading, total / before, found / cell.circuit().r0());
        before = total;
      }
    }
    System.out.println(
        "With " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of heap:\n" + table);
  }
}
