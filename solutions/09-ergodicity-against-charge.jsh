// Exercise 1
double instant(double[] x) {
    double[] weights = metric.weights(), f = metric.basis().at(x), phi = metric.targetCoefficients();
    double sum = 0;
    for (int k = 0; k < f.length; k++) sum += weights[k] * Math.pow(f[k] - phi[k], 2);
    return sum;
}

// Exercise 1: a common mistake
double instant(double[] x) {
    return metric.ofCoefficients(metric.basis().at(x));
}

// Exercise 2
double leastCharge(double travel, double astray) {
    return battery.drain(travel / astray);
}

// Exercise 2: a common mistake
double leastCharge(double travel, double astray) {
    return battery.drain(travel + travel / astray);
}
