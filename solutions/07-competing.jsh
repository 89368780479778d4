// Exercise 1
double teamMetric(Trajectory a, Trajectory b) {
    double[] sum = Vectors.plus(metric.basis().coefficients(a), 1, metric.basis().coefficients(b));
    return metric.ofCoefficients(Vectors.times(0.5, sum));
}

// Exercise 1: a common mistake
double teamMetric(Trajectory a, Trajectory b) {
    return (metric.of(a) + metric.of(b)) / 2;
}

// Exercise 2
double leastGap(double[] a, double[] b) {
    double[] leg = Vectors.minus(b, a);
    double s = -Vectors.dot(a, leg) / Vectors.dot(leg, leg);
    return Vectors.norm(Vectors.plus(a, Math.max(0, Math.min(1, s)), leg));
}

// Exercise 2: a common mistake
double leastGap(double[] a, double[] b) {
    return Math.min(Vectors.norm(a), Vectors.norm(b));
}
