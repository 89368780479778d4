package ergorelay.battery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.OutsideData;
import ergorelay.ergodic.Vectors;
import ergorelay.io.BatteryModels;
import ergorelay.io.LogOptions;
import ergorelay.io.Logs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Other people's measurements. Cells are scored where their state of charge is 0.2 or more. */
@Tag(OutsideData.TAG)
class RealCellsTest {
  private static Log read(String name) {
    return Logs.read(OutsideData.file(name).toString());
  }

  private static Log lg(String name) {
    return read("cells/lg-18650hg2/" + name + ".csv");
  }

  private static BatteryModel lgModel() {
    return new BatteryFitter()
        .withCurve(lg("549_C20DisCh"))
        .withMinSoc(0.2)
        .fit(lg("mixed1"))
        .model();
  }

  @Test
  void theLgCellPredictsTwoOtherCycles() {
    BatteryModel model = lgModel();
    assertEquals(2.7807, model.battery().capacity(), 0.005);
    assertEquals(0, model.simulate(lg("us06")).error(0.2), 0.0105);
    assertEquals(0, model.simulate(lg("la92")).error(0.2), 0.0087);
  }

  @Test
  void theLeafCellPredictsItsDischargeFromItsRawPulseTest() {
    Log pulses = read("cells/nissan-leaf-2013/cell-low-current-hppc-25c-2.csv");
    Log discharge =
        read("cells/nissan-leaf-2013/cell-discharge-bitrode-1c.csv").between(10_084.2, 15_453.2);
    BatteryModel plain = new BatteryFitter().fit(pulses).model();
    assertEquals(30.5085, plain.battery().capacity(), 0.01);
    assertEquals(0, plain.simulate(discharge).error(0.2), 0.011);
    assertEquals(
        0,
        new BatteryFitter()
            .withChargeDependence()
            .fit(pulses)
            .model()
            .simulate(discharge)
            .error(0.2),
        0.0085);
  }

  @Test
  void theFilterFindsTheChargeFromEitherSideInMidRun() {
    BatteryModel model = lgModel();
    for (Log log : List.of(lg("us06"), lg("la92"))) {
      double[] truth = Arrays.stream(log.drawn()).map(drawn -> 1 - drawn / 2.7807).toArray();
      int start =
          IntStream.range(0, truth.length)
              .filter(row -> truth[row] <= 0.6)
              .findFirst()
              .orElseThrow();
      for (double guess : new double[] {0.3, 0.9}) {
        double[] soc = model.track(log.between(log.time(start), log.duration()), guess).soc();
        double[] errors =
            Vectors.minus(soc, Arrays.copyOfRange(truth, truth.length - soc.length, truth.length));
        assertEquals(
            0,
            Vectors.norm(errors) / Math.sqrt(errors.length),
            0.015,
            log.name() + " from " + guess);
      }
    }
  }

  private static List<Log> flights() {
    return Stream.of(
            "twoopt_set1_20250815_120353",
            "greedy_set1_20250815_120611",
            "mst_set1_20250815_120816",
            "mst_set2_20250815_121019")
        .map(
            name ->
                read("crazyflie/pollination/cf_energy_compare_" + name + ".csv")
                    .withFlightCurrent(2.1))
        .toList();
  }

  @Test
  void anyOneFlightPredictsEachOtherOfTheSameDrone() {
    for (Log flight : flights()) {
      BatteryFit fit = new BatteryFitter().fit(flight);
      assertEquals(Estimate.Standing.DETERMINED, fit.model().estimate("r0").standing());
      assertEquals(Estimate.Standing.ASSUMED, fit.model().estimate("c2").standing());
      flights()
          .forEach(
              other ->
                  assertEquals(
                      0,
                      fit.model().simulate(other).error(),
                      0.05,
                      flight.name() + " on " + other.name()));
    }
  }

  @Test
  void theShippedCrazyflieModelIsWhatTheFlightsGive() {
    BatteryModel shipped = BatteryModels.read("data/batteries/crazyflie.toml");
    BatteryModel fitted = new BatteryFitter().withCapacity(0.25).fit(flights()).model();
    flights()
        .forEach(
            flight ->
                assertArrayEquals(
                    fitted.simulate(flight).predicted(),
                    shipped.simulate(flight).predicted(),
                    1e-3));
  }

  @Test
  void takeOffsAreFoundBeforeTheDroneRisesAndManoeuvresAreNoLandings() {
    assertTrue(
        read("crazyflie/usd-crazypad/E8_log00")
            .withFlightCurrent(2)
            .toString()
            .contains("from 3.0 to 11.6 s and 16.5 to 25.7 s"));
    Log rough =
        Logs.read(
            OutsideData.file("crazyflie/craciun-qi/Real_path_110.csv"),
            new LogOptions().withRate(100));
    assertTrue(rough.withFlightCurrent(2).toString().contains("from 1.0 to 66.9 s,"));
  }
}
