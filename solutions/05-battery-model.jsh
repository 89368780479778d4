// Exercise 1
double flightTime(double reserve) {
    return (1 - reserve) * 3600 * battery.capacity() / (battery.zeta() * amperes);
}

// Exercise 1: a common mistake
double flightTime(double reserve) {
    return (1 - reserve) * 3600 * battery.capacity() / amperes;
}

// Exercise 2
double restTime() {
    return c.r1() * c.c1() * Math.log(20);
}

// Exercise 2: a common mistake
double restTime() {
    return c.r1() * c.c1();
}
