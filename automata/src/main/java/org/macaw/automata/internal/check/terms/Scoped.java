package org.macaw.automata.internal.check.terms;

/** A statement with the instance that it stands in, and the values of its indexes. */
public record Scoped<T>(T syntax, TermScope scope) {}
