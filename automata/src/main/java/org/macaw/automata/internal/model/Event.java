package org.macaw.automata.internal.model;

/** Something that parties synchronise on, and the number of its arguments. */
public record Event(String name, int arity) {}
