// Exercise 1
double leastEffort(double metres, double seconds) {
    return metres * metres / seconds;
}

// Exercise 1: a common mistake
double leastEffort(double metres, double seconds) {
    return Math.pow(metres / seconds, 2);
}

// Exercise 2
double affordableGamma() {
    double tight = 1e-5, loose = 1e-2;
    for (int i = 0; i < 8; i++) {
        double middle = Math.sqrt(tight * loose);
        if (solver.solve(problem.withGamma(middle)).effort() > 0.5) tight = middle; else loose = middle;
    }
    return loose;
}

// Exercise 2: a common mistake
double affordableGamma() {
    return 0.1;
}
