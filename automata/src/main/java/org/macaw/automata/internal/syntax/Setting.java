package org.macaw.automata.internal.syntax;

import java.util.List;

/** A new value for a parameter, or for the element of it that the indexes pick. */
public record Setting(Term.Name parameter, List<Term> indexes, Term value) {}
