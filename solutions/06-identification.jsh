// Exercise 1
double drawn() {
    double sum = 0;
    for (int i = 1; i < time.length; i++) sum += amperes[i] * (time[i] - time[i - 1]);
    return sum / 3600;
}

// Exercise 1: a common mistake
double drawn() {
    double sum = 0;
    for (int i = 1; i < time.length; i++) sum += amperes[i] * (time[i] - time[i - 1]);
    return sum;
}

// Exercise 2
double rms(double[] predicted, double[] logged) {
    double sum = 0;
    for (int i = 0; i < logged.length; i++) sum += Math.pow(predicted[i] - logged[i], 2);
    return Math.sqrt(sum / logged.length);
}

// Exercise 2: a common mistake
double rms(double[] predicted, double[] logged) {
    double sum = 0;
    for (int i = 0; i < logged.length; i++) sum += Math.abs(predicted[i] - logged[i]);
    return sum / logged.length;
}
