// Exercise 1
double turnByAngle(double v, double s) {
    return v / Math.pow(Math.cos(s), 2) / 2.5;
}

// Exercise 1: a common mistake
double turnByAngle(double v, double s) {
    return v / Math.cos(s) / 2.5;
}

// Exercise 2
double[] upright(double[] q, double[] u) {
    double push = u[0] * u[0] * Math.tan(u[1]) / 2.5;
    return new double[] {push - 0.5, -push - 0.5};
}

// Exercise 2: a common mistake
double[] upright(double[] q, double[] u) {
    return new double[] {u[0] * u[0] * Math.tan(u[1]) / 2.5 - 0.5};
}
