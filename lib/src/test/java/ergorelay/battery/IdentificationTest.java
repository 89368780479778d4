package ergorelay.battery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.battery.Estimate.Standing;
import ergorelay.validation.InvalidValueException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Simulated logs, whose truth is known. */
class IdentificationTest {
  private static final Battery CELL = SampleLogs.cell();

  private static Map<String, Double> truth(Battery battery) {
    Circuit c = battery.circuit();
    return Map.of(
        "capacity",
        battery.capacity(),
        "zeta",
        battery.zeta(),
        "r0",
        c.r0(),
        "r1",
        c.r1(),
        "c1",
        c.c1(),
        "r2",
        c.r2(),
        "c2",
        c.c2());
  }

  /** How many of the fitted intervals there are, and how many of them hold the truth. */
  private static void count(BatteryModel model, Battery battery, int[] tally) {
    for (Estimate estimate : model.estimates()) {
      double due = truth(battery).get(estimate.name());
      tally[0] += estimate.low() < estimate.high() ? 1 : 0;
      tally[1] += estimate.low() < due && due < estimate.high() ? 1 : 0;
    }
  }

  @Test
  void intervalsHoldTheTruthNineteenTimesInTwentyAndAreNotIdle() {
    Random random = new Random(13);
    int[] tally = new int[2];
    for (int seed = 0; seed < 40; seed++) {
      double r0 = random.nextDouble(0.01, 0.06);
      double r1 = r0 * random.nextDouble(0.3, 1);
      double r2 = r0 * random.nextDouble(0.3, 1);
      Battery battery =
          CELL.withCapacity(random.nextDouble(1.9, 4))
              .withCircuit(
                  new Circuit(
                      r0, r1, random.nextDouble(3, 15) / r1, r2, random.nextDouble(60, 200) / r2));
      Log load = SampleLogs.drive(seed);
      double[] amperes = load.current();
      Log log =
          SampleLogs.record("log", battery, 0.95, load.time(), t -> amperes[(int) t], 0.003, seed);
      BatteryModel model =
          new BatteryFitter().withCurve(CELL.curve()).withFixedCurve().fit(log).model();
      count(model, battery, tally);
      assertEquals(r0, model.estimate("r0").high(), 0.06 * r0);
    }
    assertTrue(tally[0] == 240 && tally[1] >= 0.9 * 240 && tally[1] < 240, Arrays.toString(tally));
  }

  @Test
  void theyHoldTooWhenTheCurveIsUnknownOrTheCurrentOnlyStated() {
    int[] tally = new int[2];
    for (int seed = 0; seed < 10; seed++) {
      count(
          new BatteryFitter().fit(SampleLogs.pulseTest(seed), SampleLogs.drive(seed)).model(),
          CELL,
          tally);
      count(
          new BatteryFitter()
              .withCapacity(0.25)
              .fit(SampleLogs.flight(seed).withFlightCurrent(2.1))
              .model(),
          SampleLogs.drone(),
          tally);
    }
    assertTrue(tally[0] == 110 && tally[1] >= 0.88 * 110, Arrays.toString(tally));
  }

  @Test
  void resistancesThatDependOnChargeAreRecovered() {
    Battery battery =
        CELL.withResistance(
            new ResistanceProfile(
                new double[][] {{0, 2, 3}, {0.2, 1.3, 1.5}, {0.6, 1, 1}, {1, 1.1, 0.8}}));
    Log load = SampleLogs.drive(5);
    double[] amperes = load.current();
    Log log = SampleLogs.record("log", battery, 0.95, load.time(), t -> amperes[(int) t], 0.001, 5);
    ResistanceProfile found =
        new BatteryFitter()
            .withCurve(CELL.curve())
            .withCapacity(2)
            .withChargeDependence()
            .fit(log)
            .model()
            .battery()
            .resistance();
    assertArrayEquals(
        new double[] {1.3, 1.5, 1.05, 0.9},
        new double[] {
          found.series(0.2), found.branches(0.2), found.series(0.8), found.branches(0.8)
        },
        0.08);
  }

  @Test
  void aSlowBranchThatSoaksUpAWrongCapacityIsWarnedOf() {
    BatteryFit fit =
        new BatteryFitter()
            .withCurve(CELL.curve())
            .withFixedCurve()
            .withCapacity(3)
            .fit(SampleLogs.drive(1));
    assertTrue(
        fit.model().error() < 0.005 && fit.warnings().toString().contains("may be making up for"),
        fit.warnings().toString());
    assertEquals(
        List.of(), new BatteryFitter().withCurve(CELL.curve()).fit(SampleLogs.drive(1)).warnings());
  }

  @Test
  void aTimeConstantFarBeyondTheLogIsOnItsBound() {
    Log load = SampleLogs.drive(1);
    double[] amperes = load.current();
    Log log =
        SampleLogs.record(
            "log",
            CELL.withCircuit(new Circuit(0.03, 0.016, 500, 5, 40_000)),
            0.95,
            load.time(),
            t -> amperes[(int) t],
            0.001,
            1);
    BatteryFit fit =
        new BatteryFitter().withCurve(CELL.curve()).withFixedCurve().withCapacity(2).fit(log);
    assertEquals(Standing.ON_A_BOUND, fit.model().estimate("c2").standing());
    assertTrue(fit.warnings().get(0).startsWith("on a bound: c2"), fit.warnings().toString());
  }

  @Test
  void theRechargeRuleFollowsTheChargerWithOrWithoutItsCurrent() {
    BatteryModel drone = BatteryModel.of(SampleLogs.drone());
    Log measured = SampleLogs.chargingWithCurrent(1);
    for (Log log : List.of(measured, SampleLogs.charging(1))) {
      // While the current is constant, 0.35 A for 150 s into 0.25 Ah.
      RechargeFit steady = drone.withCharging(log.between(0, 1200), 150).recharge().orElseThrow();
      assertEquals(0.35 * 150 / 900, steady.rule().after(0.4) - 0.4, 0.004);
      assertEquals(
          steady.rule().after(steady.rule().after(0.3)), steady.over(300).after(0.3), 1e-9);
      assertTrue(drone.withCharging(log, 150).recharge().orElseThrow().rule().eta() < 0.99);
    }
    assertThrows(InvalidValueException.class, () -> drone.withCharging(SampleLogs.drive(1), 150));
  }

  @Property(tries = 40, seed = "14")
  void theFilterLeavesAnyGuessAndKnowsHowSureItIs(@ForAll long seed) {
    Random random = new Random(seed);
    Log whole = SampleLogs.drive(seed);
    BatteryModel model = BatteryModel.of(CELL);
    double[] truth = model.simulate(whole, 0.95).soc();
    int start = random.nextInt(1800);
    ChargeTrack track = model.track(whole.between(start, start + 300), random.nextDouble());
    assertEquals(truth[start + 300], track.soc()[300], 2.5 * track.deviation()[300]);
    assertTrue(track.deviation()[300] < 0.03);
  }

  @Test
  void withNoStepTheHeightOrTheWholeLogCounts() {
    double[] seconds = IntStream.range(0, 100).asDoubleStream().toArray();
    Log level =
        Log.of("log", seconds)
            .with(Log.Signal.VOLTAGE, Arrays.stream(seconds).map(t -> 3.8 - t / 500).toArray());
    assertTrue(
        level.withFlightCurrent(2).toString().contains("from 0.0 to 99.0 s, since no take-off"));
    assertTrue(
        level
            .with(
                Log.Signal.Z, Arrays.stream(seconds).map(t -> t >= 10 && t < 50 ? 1 : 0).toArray())
            .withFlightCurrent(2)
            .toString()
            .contains("from 10.0 to 49.0 s, by the height"));
    assertTrue(
        SampleLogs.flight(1)
            .between(100, 260)
            .withFlightCurrent(2)
            .toString()
            .contains("from 0.0 to 105.0 s"));
  }
}
