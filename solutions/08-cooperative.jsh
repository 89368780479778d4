// Exercise 1
double mixed(double delta1, double phi1, double delta2, double phi2) {
    return delta1 * phi1 + delta2 * phi2;
}

// Exercise 1: a common mistake
double mixed(double delta1, double phi1, double delta2, double phi2) {
    return (delta1 * phi1 + delta2 * phi2) / (delta1 + delta2);
}

// Exercise 2
int horizons(double drain, double gain) {
    double flying = 1, resting = 1;
    int count = 0;
    for (; flying > drain; count++) {
        double landed = flying - drain;
        flying = Math.min(1, resting + gain);
        resting = landed;
    }
    return count;
}

// Exercise 2: a common mistake
int horizons(double drain, double gain) {
    return (int) (2 / (drain - gain));
}
