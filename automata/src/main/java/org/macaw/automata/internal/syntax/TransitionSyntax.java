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
 */
public record TransitionSyntax(
    Use source,
    Use target,
    @Nullable Use event,
    boolean listens,
    Map<Keyword, Clause> clauses,
    List<Assignment> assignments) {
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

  /** One part of a {@code do} clause. */
  public record Assignment(Term.Name variable, Term value) {}

  /** Returns where the transition starts. */
  public Location location() {
    return source.name().location();
  }
}
