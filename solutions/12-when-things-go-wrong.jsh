// Exercise 1
double safeHorizon() {
    return 300 * 0.9 * 0.85 / 0.8;
}

// Exercise 1: a common mistake
double safeHorizon() {
    return 300 * 0.9 / (0.8 * 1.15);
}

// Exercise 2
Event[] badDay() {
    var events = new Event[6];   // The one that is left must stop to charge.
    Arrays.setAll(events, i -> Event.agentFails(10, "alpha" + (i + 1)));
    return events;
}

// Exercise 2: a common mistake
Event[] badDay() {
    return new Event[] {Event.agentFails(10, "alpha1"), Event.agentFails(10, "alpha2")};
}
