package org.macaw.automata.internal.check.classes;

import org.jspecify.annotations.Nullable;

/**
 * What is known of an argument before the model runs: the class of a member, or an integer.
 *
 * @param automaton the member's, or {@link #INTEGER}
 * @param number the class or the integer; NaN for an integer that is not known
 */
record KnownArgument(int automaton, double number) {
  static final int INTEGER = -1;
  static final KnownArgument UNKNOWN = new KnownArgument(INTEGER, Double.NaN);

  /** A name that is not bound yet. */
  static final KnownArgument FREE = new KnownArgument(-2, Double.NaN);

  // Written out because linking a record's own takes tens of milliseconds at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KnownArgument known
        && automaton == known.automaton
        && Double.compare(number, known.number) == 0;
  }

  @Override
  public int hashCode() {
    return 8191 * automaton + Double.hashCode(number) + (int) number;
  }
}
