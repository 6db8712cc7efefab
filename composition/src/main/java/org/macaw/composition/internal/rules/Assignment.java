package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.problem.Location;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.formula.RuleViolation;

/**
 * An update of a variable, grounded.
 *
 * @param index the variable's place among the shared ones, which is its cell, or the member's own
 * @param firing what messages call the firing
 */
public record Assignment(
    int index, Variable variable, Formula formula, String firing, Location location) {
  /** Returns the new value in a state, and refuses one that the variable cannot hold. */
  public int value(int[] cells) {
    double value = formula.value(cells);
    if ((int) value != value || value < variable.low() || value > variable.high()) {
      throw outOfRange(value);
    }
    return (int) value;
  }

  private RuleViolation outOfRange(double value) {
    return new RuleViolation(
        firing
            + " sets "
            + variable.name()
            + " to "
            + RuleViolation.number(value)
            + ", and it holds the integers "
            + variable.low()
            + ".."
            + variable.high(),
        location);
  }
}
