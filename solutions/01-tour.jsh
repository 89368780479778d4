// Exercise 1
Scenario stricter() {
    return scenario.withGamma(1e-5);
}

// Exercise 1: a common mistake
Scenario stricter() {
    return scenario.withGamma(9e-5);
}

// Exercise 2
Scenario otherTeam() {
    return scenario.withAgent("alpha1", agent -> agent.withSoc(0.9));
}

// Exercise 2: a common mistake
Scenario otherTeam() {
    return scenario.withAgent("alpha3", agent -> agent.withSoc(0.9));
}
