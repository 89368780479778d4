// Exercise 1
double slopeAlongX(int k1, int k2, double x, double y) {
    return -Math.PI * k1 / 3 * Math.sin(Math.PI * k1 * x / 3) * Math.cos(Math.PI * k2 * y / 3) / 4;
}

// Exercise 1: a common mistake
double slopeAlongX(int k1, int k2, double x, double y) {
    return -Math.sin(Math.PI * k1 * x / 3) * Math.cos(Math.PI * k2 * y / 3) / 4;
}

// Exercise 2
double[] stuckAt() {
    return new double[] {0, 0};
}

// Exercise 2: a common mistake
double[] stuckAt() {
    return new double[] {1.5, 1.5};
}
