package org.macaw.composition.internal.formula;

import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** A step that the model allows but that has no meaning. Whoever drives the rules adds the path. */
public final class RuleViolation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Diagnostic diagnostic;

  public RuleViolation(String message, Location location) {
    super(message, null, false, false);
    diagnostic = new Diagnostic(message, location);
  }

  /** Returns the error for the user, with lines that say where the model was. */
  public ModelException with(String context) {
    return new ModelException(diagnostic.message() + context, diagnostic.location());
  }

  /** Writes a number as a user would. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
