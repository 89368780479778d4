package ergorelay.io.scenario;

import ergorelay.io.toml.TomlSection;
import ergorelay.io.toml.TomlText;
import ergorelay.control.Dynamics;
import ergorelay.control.Vehicle;
import ergorelay.validation.Require;
import java.util.List;

/** The keys of an agent's table that describe its vehicle. */
final class VehicleKeys {
  private VehicleKeys() {}

  static Vehicle read(TomlSection table, Vehicle base, int dimension) {
    Vehicle vehicle =
        base.withMaxSpeed(table.number("max_speed", base.maxSpeed()))
            .withMaxAcceleration(table.number("max_acceleration", base.maxAcceleration()));
    if (table.has("dynamics")) {
      vehicle = vehicle.withDynamics(table.choice("dynamics", supplied(dimension)));
    }
    if (table.has("control_weights")) {
      vehicle = vehicle.withControlWeights(table.oneOrMore("control_weights"));
    }
    if (table.has("control_limits")) {
      vehicle = vehicle.withControlLimits(table.oneOrMore("control_limits"));
    }
    return table.has("take_off") ? vehicle.withTakeOff(table.oneOrMore("take_off")) : vehicle;
  }

  static void write(Vehicle vehicle, int dimension, TomlText toml) {
    Dynamics dynamics = vehicle.dynamics(dimension);
    Require.that(
        List.of(supplied(dimension)).contains(dynamics) && vehicle.constraints().isEmpty(),
        "dynamics",
        "dynamics and constraints defined in Java cannot be written to a file");
    toml.put("dynamics", dynamics)
        .put("max_speed", vehicle.maxSpeed())
        .put("max_acceleration", vehicle.maxAcceleration())
        .put("control_weights", vehicle.controlWeights())
        .put("control_limits", vehicle.controlLimits());
    if (vehicle.takeOff().length > 0) {
      toml.put("take_off", vehicle.takeOff());
    }
  }

  private static Dynamics[] supplied(int dimension) {
    return new Dynamics[] {
      Dynamics.singleIntegrator(dimension),
      Dynamics.doubleIntegrator(dimension),
      Dynamics.unicycle()
    };
  }
}
