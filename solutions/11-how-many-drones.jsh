// Exercise 1
double leastTheta(int n, int m, double d) {
    return m * d / (n - m);
}

// Exercise 1: a common mistake
double leastTheta(int n, int m, double d) {
    return m * d / n;
}

// Exercise 2
double wholeMetric(Mission mission) {
    double[] mean = new double[basis.size()];
    for (var horizon : mission.horizons()) {
        Vectors.addScaled(mean, 1.0 / mission.horizons().size(), basis.coefficients(horizon.trajectories()));
    }
    return metric.ofCoefficients(mean);
}

// Exercise 2: a common mistake
double wholeMetric(Mission mission) {
    return mission.horizons().stream().mapToDouble(h -> metric.of(h.trajectories())).average().getAsDouble();
}
