package ergorelay.mission.rotation;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.ChargeBudget;
import ergorelay.battery.Overheads;
import ergorelay.battery.Recharge;
import ergorelay.mission.Scenario;
import java.util.Arrays;
import java.util.List;

/** What a horizon of flight, or of rest, does to one battery that draws a constant current. */
public final class HorizonBattery {
  /** A duty is measured over so many horizons. */
  private static final int LONG_RUN = 200_000;

  private final Battery battery;
  private final Recharge recharge;
  private final double horizon;

  /** The seconds from lift-off to touchdown. */
  private final double aloft;

  /**
   * The share of a full charge that a sortie costs, with the charging that its take-off and landing
   * cut short.
   */
  private final double cost;

  /** No state with less charge is ready. Above 1 if none is. */
  private final double floor;

  public HorizonBattery(Battery battery, Scenario scenario) {
    this.battery = battery;
    recharge = scenario.recharge();
    horizon = scenario.horizon();
    aloft = horizon + scenario.overheads().seconds();
    cost = battery.drain(aloft) + recharge.theta() * scenario.overheads().seconds() / horizon;
    double low = battery.reserve() + battery.drain(aloft) - 1e-9;
    double high = 2;
    while (battery.minVoltage() > 0 && high - low > 1e-6) {
      double middle = (low + high) / 2;
      if (new ChargeBudget(battery, BatteryState.rested(middle), Overheads.NONE).suffices(aloft)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    floor = low;
  }

  boolean isReady(BatteryState state) {
    return state.soc() >= floor && new ChargeBudget(battery, state, Overheads.NONE).suffices(aloft);
  }

  /** About how many times as long {@link #isReady} takes as it does with no least voltage. */
  int work() {
    return battery.minVoltage() > 0 ? 20 : 1;
  }

  public BatteryState after(BatteryState state, boolean flies) {
    double soc = flies ? Math.max(0, state.soc() - cost) : recharge.after(state.soc());
    if (battery.minVoltage() == 0) {
      return BatteryState.rested(soc); // Nothing then depends on the branches.
    }
    BatteryState branches =
        battery.step(state, flies ? battery.current() : 0, flies ? aloft : horizon);
    return new BatteryState(branches.v1(), branches.v2(), soc);
  }

  /**
   * Whether this charge may be enough. With {@link #atBest}, no order of flights beats flying
   * whenever it is.
   */
  boolean mayFly(double soc) {
    return soc >= floor;
  }

  /** The next charge of an agent that flies whenever it may. */
  double atBest(double soc) {
    // With η > 1 it would pay to wait, so every rest gains as much as any can.
    return mayFly(soc)
        ? soc - cost
        : recharge.eta() > 1
            ? Math.min(1, soc + recharge.eta() - 1 + recharge.theta())
            : recharge.after(soc);
  }

  /**
   * An upper bound on the share of horizons that it can fly in the long run. It is 0 if it runs
   * out.
   */
  double duty() {
    int sorties = 0;
    int last = 0;
    double soc = 1;
    for (int i = 0; i < LONG_RUN; i++) {
      sorties += mayFly(soc) ? 1 : 0;
      last = mayFly(soc) ? i : last;
      soc = atBest(soc);
    }
    // No rest gains more than this, and sorties cannot take more than rests give.
    double gain = recharge.theta() + Math.max(0, recharge.eta() - 1);
    double byRates = cost == 0 ? 1 : gain / (gain + cost);
    if (last >= LONG_RUN / 2) {
      return Math.min(byRates, (double) sorties / LONG_RUN);
    }
    // A charger may be too slow for the run above to show it.
    boolean recovers =
        floor <= 1
            && soc < floor
            && recharge.after(soc) > soc
            && recharge.eta() * floor + recharge.theta() > floor;
    return recovers ? byRates : 0;
  }

  /** Equal for batteries that can stand in for each other. */
  List<Object> kind() {
    return battery.minVoltage() == 0
        ? List.of(cost, battery.reserve())
        : List.of(
            cost,
            battery.reserve(),
            battery.minVoltage(),
            battery.current(),
            battery.circuit(),
            battery.curve(),
            Arrays.deepToString(battery.resistance().rows()));
  }
}
