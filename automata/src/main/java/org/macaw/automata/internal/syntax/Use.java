package org.macaw.automata.internal.syntax;

import java.util.List;

/** A state or an event with its arguments. */
public record Use(Term.Name name, List<Term> arguments) {}
