// Exercise 1
double cheapestSpeed(double hover, double a) {
    return Math.sqrt(hover / a);
}

// Exercise 1: a common mistake
double cheapestSpeed(double hover, double a) {
    return Math.sqrt(hover / (2 * a));
}

// Exercise 2
double motionShare(Trajectory path) {
    return 1 - hover / Arrays.stream(battery.currents(path)).average().getAsDouble();
}

// Exercise 2: a common mistake
double motionShare(Trajectory path) {
    return Arrays.stream(battery.currents(path)).average().getAsDouble() / hover - 1;
}
