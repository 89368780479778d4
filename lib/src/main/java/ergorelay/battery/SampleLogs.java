package ergorelay.battery;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Simulated logs of made-up batteries, so that identification can be tried where the truth is
 * known.
 */
public final class SampleLogs {
  private SampleLogs() {}

  /** A made-up cell of 2 Ah, with time constants of 8 s and 120 s. */
  public static Battery cell() {
    double[] volts =
        Arrays.stream(CurveSource.GRID)
            .map(soc -> 3.45 + 0.35 * soc + 0.38 * soc * soc * soc - 0.45 * Math.exp(-soc / 0.05))
            .toArray();
    return Battery.paper()
        .withCapacity(2)
        .withCurrent(2)
        .withCircuit(new Circuit(0.03, 0.016, 500, 0.024, 5000))
        .withCurve(OpenCircuitCurve.evenedOut(CurveSource.GRID, volts));
  }

  /** A made-up drone's battery of 250 mAh, on the typical LiPo curve. */
  public static Battery drone() {
    return Battery.paper()
        .withCurrent(2.1)
        .withZeta(1.1)
        .withCircuit(new Circuit(0.2, 0.05, 200, 0.04, 3000));
  }

  /**
   * What a battery at rest would log under a current.
   *
   * @param amperes the current over the interval that ends at a time
   * @param noise the standard deviation of the voltage readings
   */
  public static Log record(
      String name,
      Battery battery,
      double soc0,
      double[] seconds,
      DoubleUnaryOperator amperes,
      double noise,
      long seed) {
    Log load =
        Log.of(name, seconds)
            .asSimulated()
            .with(Log.Signal.CURRENT, Arrays.stream(seconds).map(amperes).toArray());
    Random random = new Random(seed);
    return load.with(
        Log.Signal.VOLTAGE,
        Arrays.stream(new Prediction(battery, load, soc0, true).predicted())
            .map(volts -> volts + noise * random.nextGaussian())
            .toArray());
  }

  /**
   * The cell from full to empty: ten times six minutes at 2 A, each with a quarter of an hour's
   * rest.
   */
  public static Log pulseTest(long seed) {
    // Rows come every second after each change of current, and every ten otherwise.
    double[] seconds =
        IntStream.rangeClosed(0, 12_660)
            .filter(t -> t % 10 == 0 || (t - 60) % 1260 % 360 < 25)
            .asDoubleStream()
            .toArray();
    return record(
        "pulse-test.csv",
        cell(),
        1,
        seconds,
        t -> t > 60 && (t - 61) % 1260 < 360 ? 2 : 0,
        0.002,
        seed);
  }

  /** The cell under a load that changes at random every ten seconds, for forty minutes. */
  public static Log drive(long seed) {
    double[] loads =
        new Random(seed)
            .doubles(241, -1, 5.6)
            .map(amperes -> Math.rint(100 * amperes) / 100)
            .toArray();
    return record(
        "drive.csv",
        cell(),
        0.95,
        IntStream.rangeClosed(0, 2400).asDoubleStream().toArray(),
        t -> t <= 10 ? 0 : loads[(int) Math.ceil(t / 10)],
        0.002,
        seed);
  }

  /** The drone's voltage and height through a flight of 200 s. It logs no current. */
  public static Log flight(long seed) {
    double[] seconds = IntStream.rangeClosed(0, 1300).mapToDouble(row -> row / 5.0).toArray();
    Log full =
        record(
            "flight.csv",
            drone(),
            0.97,
            seconds,
            t -> t > 5 && t <= 205 ? drone().current() : 0,
            0.008,
            seed);
    return voltageOnly(full)
        .with(
            Log.Signal.Z,
            Arrays.stream(seconds)
                .map(t -> Math.max(0, Math.min(1, Math.min(t - 5.5, 205 - t) / 2)))
                .toArray());
  }

  /** The drone's voltage through 45 minutes on a charger of 0.35 A, from a fifth full. */
  public static Log charging(long seed) {
    return voltageOnly(chargingWithCurrent(seed));
  }

  static Log chargingWithCurrent(long seed) {
    Battery battery = drone().withZeta(1);
    double[] amperes = new double[541];
    BatteryState state = BatteryState.rested(0.2);
    for (int row = 5; row < amperes.length; row++) {
      amperes[row] = new Charger(0.35, 4.2).current(battery, state, 5);
      state = battery.step(state, amperes[row], 5);
    }
    return record(
        "charging.csv",
        battery,
        0.2,
        IntStream.range(0, amperes.length).mapToDouble(row -> 5.0 * row).toArray(),
        t -> amperes[(int) t / 5],
        0.004,
        seed);
  }

  /** The logs that the workspace ships, each named as its file. */
  public static List<Log> all() {
    return List.of(pulseTest(1), drive(2), flight(3), charging(4));
  }

  private static Log voltageOnly(Log log) {
    return Log.of(log.name(), log.time()).asSimulated().with(Log.Signal.VOLTAGE, log.voltage());
  }
}
