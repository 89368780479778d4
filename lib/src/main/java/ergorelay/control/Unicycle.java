package ergorelay.control;

import ergorelay.ergodic.Vectors;

/** ẋ = v cos θ, ẏ = v sin θ and θ̇ = ω, with the state (x, y, θ) and the control (v, ω). */
record Unicycle() implements Dynamics {
  @Override
  public int states() {
    return 3;
  }

  @Override
  public int controls() {
    return 2;
  }

  @Override
  public double[] guess(double[] velocity, double[] earlier) {
    double turn =
        Vectors.norm(velocity) == 0 ? 0 : Math.atan2(velocity[1], velocity[0]) - earlier[2];
    return new double[] {0, 0, earlier[2] + Math.IEEEremainder(turn, 2 * Math.PI)};
  }

  @Override
  public double[] value(double[] state, double[] control) {
    return new double[] {
      control[0] * Math.cos(state[2]), control[0] * Math.sin(state[2]), control[1]
    };
  }

  @Override
  public double[][] jacobian(double[] state, double[] control) {
    double cos = Math.cos(state[2]);
    double sin = Math.sin(state[2]);
    return new double[][] {
      {0, 0, -control[0] * sin, cos, 0}, {0, 0, control[0] * cos, sin, 0}, {0, 0, 0, 0, 1}
    };
  }

  @Override
  public double[][] hessian(double[] state, double[] control, double[] weights) {
    double cos = Math.cos(state[2]);
    double sin = Math.sin(state[2]);
    double[][] hessian = new double[5][5];
    hessian[2][2] = -control[0] * (weights[0] * cos + weights[1] * sin);
    hessian[2][3] = weights[1] * cos - weights[0] * sin;
    hessian[3][2] = hessian[2][3];
    return hessian;
  }

  @Override
  public String toString() {
    return "unicycle";
  }
}
