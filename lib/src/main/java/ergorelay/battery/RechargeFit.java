package ergorelay.battery;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The recharge rule that a charging log shows.
 *
 * @param horizon the seconds on a station that the rule is for
 * @param error the root-mean-square by which the rule misses the charge one horizon later
 */
public record RechargeFit(Recharge rule, double horizon, double error) {
  /** A log of voltage alone is thinned to about so many rows. */
  private static final int ROWS = 2000;

  public RechargeFit {
    Require.positive("horizon", horizon);
    Require.notNegative("error", error);
  }

  /**
   * The rule for horizons of another length: the same approach to full, taken further or less far.
   */
  public Recharge over(double seconds) {
    double eta = Math.pow(rule.eta(), seconds / horizon);
    return new Recharge(
        eta,
        Math.min(
            1,
            rule.theta()
                * (Math.abs(1 - rule.eta()) < 1e-9
                    ? seconds / horizon
                    : (1 - eta) / (1 - rule.eta()))));
  }

  /** A straight line through the charge at each time against the charge one horizon later. */
  static RechargeFit of(Battery battery, Log log, double horizon) {
    Require.positive("horizon", horizon);
    boolean measured = log.has(Log.Signal.CURRENT);
    int[] rows =
        IntStream.range(0, log.rows())
            .filter(
                row -> row == 0 || (row % (1 + log.rows() / ROWS) == 0 && log.interval(row) > 0))
            .toArray();
    double[] time = Arrays.stream(rows).mapToDouble(log::time).toArray();
    double[] volts =
        Arrays.stream(rows).mapToDouble(row -> log.shared(Log.Signal.VOLTAGE)[row]).toArray();
    Require.that(
        rows.length >= 10, "charging", "%s: a charging log needs ten or more rows", log.name());
    double[] counted =
        measured ? BatteryModel.of(battery.withZeta(1)).simulate(log).soc() : new double[0];
    double[] soc =
        measured
            ? Arrays.stream(rows).mapToDouble(row -> counted[row]).toArray()
            : fromVoltage(battery.withZeta(1), time, volts);
    double gained = soc[soc.length - 1] - soc[0];
    // Rests before and after the charge say nothing of the charger.
    double[] charging =
        IntStream.range(0, time.length)
            .filter(i -> soc[i] > soc[0] + 0.002 * gained && soc[i] < soc[0] + 0.99 * gained)
            .mapToDouble(i -> time[i])
            .toArray();
    Require.that(
        gained > 0.02
            && charging.length > 0
            && charging[charging.length - 1] - charging[0] >= 2 * horizon,
        "charging",
        "%s: the log must show charging for two horizons of %s s or more",
        log.name(),
        horizon);
    SimpleRegression line = new SimpleRegression();
    for (double from : charging) {
      if (from + horizon <= charging[charging.length - 1]) {
        line.addData(Segments.at(time, soc, from), Segments.at(time, soc, from + horizon));
      }
    }
    Require.that(
        line.getN() >= 3, "charging", "%s: the log has too few rows while charging", log.name());
    return new RechargeFit(
        new Recharge(
            Identification.rounded(Math.max(0, line.getSlope())),
            Identification.rounded(Math.max(0, Math.min(1, line.getIntercept())))),
        horizon,
        Identification.rounded(Math.sqrt(line.getMeanSquareError())));
  }

  /** The charge under the charger, and from the start, that best explain the voltage. */
  private static double[] fromVoltage(Battery battery, double[] time, double[] volts) {
    double[] steps = Steps.across(volts, 3);
    int jump =
        IntStream.range(1, steps.length / 2)
            .boxed()
            .max(Comparator.comparingDouble(i -> volts[i] - volts[i - 1]))
            .orElseThrow();
    int onset =
        steps[jump] > Math.max(0.015, 5 * Steps.noise(volts))
                && volts[jump] - volts[jump - 1] > steps[jump] / 2
            ? jump
            : 0;
    double[] sorted = Arrays.stream(volts).sorted().toArray();
    double top = Math.max(battery.openCircuitVoltage(1), sorted[sorted.length * 9 / 10]);
    double[] soc = new double[time.length];
    ObjectiveFunction misfit =
        new ObjectiveFunction(
            guess -> {
              Charger charger = new Charger(Math.exp(guess[1]), top);
              BatteryState state = BatteryState.rested(guess[0]);
              double squares = 0;
              for (int i = 0; i < time.length; i++) {
                double seconds = i == 0 ? 0 : time[i] - time[i - 1];
                double amperes = i < onset ? 0 : charger.current(battery, state, seconds);
                state = battery.step(state, amperes, seconds);
                soc[i] = state.soc();
                squares += Math.pow(battery.terminalVoltage(state, amperes) - volts[i], 2);
              }
              return squares;
            });
    double first = battery.curve().soc(volts[0]);
    double amperes =
        Math.max(0.02, battery.curve().soc(sorted[sorted.length - 1]) - first)
            * battery.capacity()
            * 3600
            / time[time.length - 1];
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(1e-8, 0, 500))
            .optimize(
                MaxEval.unlimited(),
                misfit,
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {first, Math.log(amperes)}),
                new NelderMeadSimplex(new double[] {-0.05, 0.3}))
            .getPoint();
    misfit.getObjectiveFunction().value(best);
    return soc;
  }
}
