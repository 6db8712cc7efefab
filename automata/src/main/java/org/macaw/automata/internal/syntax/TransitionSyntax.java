package org.macaw.automata.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.Location;

/**
 * A transition as it was written.
 *
 * @param listens whether the event ends in {@code ?}
 * @param loops the {@code for} clauses at its end
 */
public record TransitionSyntax(
    Use source,
    Use target,
    @Nullable Use event,
    boolean listens,
    Map<Keyword, Clause> clauses,
    List<Assignment> assignments,
    List<Term.Binding> loops) {
  /** The clauses that hold one expression. */
  public enum Keyword {
    WHEN,
    AFTER,
    SCV,
    RATE,
    WEIGHT,
    PRIORITY;

    /** Returns the keyword in quotes, as messages show it. */
    public String quoted() {
      return "'" + name().toLowerCase(Locale.ROOT) + "'";
    }
  }

  /** The expression of a clause, and the place of its keyword. */
  public record Clause(Term value, Location location) {}

  /** One part of a {@code do} clause, with the {@code for} clauses in its brackets, if any. */
  public record Assignment(Term.Name variable, Term target, Term value, List<Term.Binding> loops) {}

  /** Returns where the transition starts. */
  public Location location() {
    return source.name().location();
  }
}
