package org.macaw.formats.internal.lqn.variables;

import org.macaw.automata.problem.Location;

/** A number of a layered model that is written as a variable, or as an expression of some. */
public record VariableField(String text, Location location) {
  /** Gives the readers the value of such a number, which is not negative and may be infinite. */
  @FunctionalInterface
  public interface Values {
    double of(VariableField field);
  }
}
