// Exercise 1
double bestShare(double length, double radius, double sigma) {
    double squaredReach = 2 * radius * length / Math.PI;
    return 1 - Math.exp(-squaredReach / (2 * sigma * sigma));
}

// Exercise 1: a common mistake
double bestShare(double length, double radius, double sigma) {
    double squaredReach = radius * length / Math.PI;
    return 1 - Math.exp(-squaredReach / (2 * sigma * sigma));
}

// Exercise 2
double koopmanBound(double h) {
    return 1 - (1 + h) * Math.exp(-h);
}

// Exercise 2: a common mistake
double koopmanBound(double h) {
    return 1 - Math.exp(-h);
}
