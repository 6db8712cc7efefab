package org.macaw.automata.internal.model;

import org.macaw.automata.problem.Location;

/** An integer in the inclusive range from {@code low} to {@code high}. */
public record Variable(String name, int low, int high, int initial, Location location) {}
