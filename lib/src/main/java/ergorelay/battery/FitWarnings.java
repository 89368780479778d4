package ergorelay.battery;

import ergorelay.battery.Estimate.Standing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The signs that a model will predict worse than it fits. */
final class FitWarnings {
  /** An error above this share of the voltage is a poor fit. */
  private static final double POOR = 0.015;

  /** A branch slower than this, in seconds, is hard to tell from the curve unless a log rests. */
  private static final double SLOW = 300;

  private FitWarnings() {}

  static List<String> of(BatteryModel model, List<Prediction> predictions) {
    List<String> warnings = new ArrayList<>();
    Function<Standing, String> named =
        standing ->
            model.estimates().stream()
                .filter(e -> e.standing() == standing)
                .map(Estimate::name)
                .collect(Collectors.joining(", "));
    if (!named.apply(Standing.ON_A_BOUND).isEmpty()) {
      warnings.add(
          "on a bound: "
              + named.apply(Standing.ON_A_BOUND)
              + ". The model may predict badly; check the curve and the capacity, and that the log begins at rest");
    }
    if (!named.apply(Standing.ASSUMED).isEmpty()) {
      warnings.add(
          "the data cannot determine "
              + named.apply(Standing.ASSUMED)
              + ", so typical values stand in"
              + (model.estimate("capacity").standing() == Standing.ASSUMED
                  ? "; give the capacity with --capacity"
                  : ""));
    }
    Battery battery = model.battery();
    double tau = battery.circuit().r2() * battery.circuit().c2();
    if (model.estimate("c2").standing() == Standing.DETERMINED
        && tau > SLOW
        && predictions.stream().allMatch(p -> longestRest(p.log()) < tau)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "no log rests for the slow branch's %.0f s, so it may be making up for a wrong curve or capacity",
              tau));
    }
    if (model.error() > POOR * battery.openCircuitVoltage(0.5)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the model misses these logs by %.0f mV; check the curve and the capacity, and that the current is as stated",
              1e3 * model.error()));
    }
    DoubleSummaryStatistics socs = socs(predictions);
    if (socs.getMin() < -0.05 || socs.getMax() > 1.05) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the state of charge runs from %.2f to %.2f; check the capacity and the current's unit",
              socs.getMin(),
              socs.getMax()));
    }
    return warnings;
  }

  /** A sentence on the states of charge that the logs cover. */
  static String reach(List<Prediction> predictions) {
    DoubleSummaryStatistics socs = socs(predictions);
    return String.format(
        Locale.ROOT,
        "the logs reach states of charge from %.2f to %.2f; beyond those the model is untried",
        Math.max(0, socs.getMin()),
        Math.min(1, socs.getMax()));
  }

  private static DoubleSummaryStatistics socs(List<Prediction> predictions) {
    return predictions.stream()
        .flatMapToDouble(prediction -> Arrays.stream(prediction.soc()))
        .summaryStatistics();
  }

  /** In seconds, of those that follow a load. */
  private static double longestRest(Log log) {
    double[] amperes = log.shared(Log.Signal.CURRENT);
    double idle = CurveSource.idleCurrent(amperes);
    double began = log.duration();
    double longest = 0;
    for (int row = 0; row < amperes.length; row++) {
      began = Math.abs(amperes[row]) > idle ? log.time(row) : began;
      longest = Math.max(longest, log.time(row) - began);
    }
    return longest;
  }
}
