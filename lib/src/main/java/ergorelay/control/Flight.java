package ergorelay.control;

import ergorelay.ergodic.GaussianMixture;
import ergorelay.validation.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is asked of one agent in one horizon. Positions are in metres. */
public final class Flight {
  private final String name;
  private final double[] start;
  private final double[] landing;
  private final double maxSpeed;
  private final @Nullable GaussianMixture regions;

  /** A flight from a start to a landing place, at no more than {@code maxSpeed} m/s. */
  public Flight(String name, double[] start, double[] landing, double maxSpeed) {
    this(name, start, landing, maxSpeed, null);
  }

  private Flight(
      String name,
      double[] start,
      double[] landing,
      double maxSpeed,
      @Nullable GaussianMixture regions) {
    this.name = name;
    this.start = Require.finite("start", start);
    this.landing = Require.finite("landing", landing);
    this.maxSpeed = Require.positive("max_speed", maxSpeed);
    this.regions = regions;
  }

  /** The same flight with regions of its own to cover. Their weights are normalised. */
  public Flight withRegions(GaussianMixture regions) {
    return new Flight(name, start, landing, maxSpeed, regions.normalised());
  }

  public String name() {
    return name;
  }

  public double[] start() {
    return start.clone();
  }

  public double[] landing() {
    return landing.clone();
  }

  public double maxSpeed() {
    return maxSpeed;
  }

  public Optional<GaussianMixture> regions() {
    return Optional.ofNullable(regions);
  }
}
