package org.macaw.automata.internal.check;

import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.syntax.Term;

/** A name with or without an index, as in {@code Backlog} or {@code reply[c]}. */
record Subject(Term.Name name, @Nullable Term index) {
  /** Returns null if a term has another shape. */
  static @Nullable Subject of(Term term) {
    if (term instanceof Term.Index indexed && indexed.owner() instanceof Term.Name name) {
      return new Subject(name, indexed.index());
    }
    return term instanceof Term.Name name ? new Subject(name, null) : null;
  }
}
