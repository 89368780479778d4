// Exercise 1
double setpoint(double[] p, double s) {
    double r = 1 - s;
    return r * r * r * p[0] + 3 * r * r * s * p[1] + 3 * r * s * s * p[2] + s * s * s * p[3];
}

// Exercise 1: a common mistake
double setpoint(double[] p, double s) {
    double r = 1 - s;
    return r * r * r * p[0] + r * r * s * p[1] + r * s * s * p[2] + s * s * s * p[3];
}

// Exercise 2
double lag(FlownSortie sortie) {
    var plan = sortie.planned().path();
    return sortie.rmsError() / (plan.length() / plan.duration());
}

// Exercise 2: a common mistake
double lag(FlownSortie sortie) {
    var plan = sortie.planned().path();
    return sortie.rmsError() * plan.length() / plan.duration();
}
