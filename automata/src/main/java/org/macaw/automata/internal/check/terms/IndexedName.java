package org.macaw.automata.internal.check.terms;

import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.syntax.Term;

/** A name with or without an index, as in {@code Backlog} or {@code reply[c]}. */
public record IndexedName(Term.Name name, @Nullable Term index) {
  /** Returns null if a term has another shape. */
  public static @Nullable IndexedName of(Term term) {
    if (term instanceof Term.Index indexed && indexed.owner() instanceof Term.Name name) {
      return new IndexedName(name, indexed.index());
    }
    return term instanceof Term.Name name ? new IndexedName(name, null) : null;
  }
}
