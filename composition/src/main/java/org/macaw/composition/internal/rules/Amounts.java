package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.model.Timing;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.formula.RuleViolation;

/** Evaluates the numbers of a transition, and refuses those that mean nothing. */
final class Amounts {
  private static final int MOST_PHASES = 10_000;

  private Amounts() {}

  /** Returns an amount, or NaN in place of one that is an error once its rule is enabled. */
  static double valid(double amount) {
    return amount >= 0 && amount < Double.POSITIVE_INFINITY ? amount : Double.NaN;
  }

  static double validScv(double scv) {
    return scv > 0 && scv < 1.0 / MOST_PHASES ? Double.NaN : valid(scv);
  }

  static boolean holds(CompiledTransition transition, Formula guard, int[] cells) {
    double truth = guard.value(cells);
    if (Double.isNaN(truth)) {
      throw transition.violation("the condition reads a value that is not a number (NaN)");
    }
    return truth != 0;
  }

  /** Returns the rate, the mean delay or the weight. */
  static double of(CompiledTransition transition, Formula amount, int[] cells) {
    double value = amount.value(cells);
    if (Double.isNaN(valid(value))) {
      Timing timing = transition.definition().timing();
      throw fault(
          transition,
          timing instanceof Timing.Rate
              ? "rate"
              : timing instanceof Timing.After ? "delay" : "weight",
          value);
    }
    return value;
  }

  static double scv(CompiledTransition transition, Formula formula, int[] cells) {
    double scv = formula.value(cells);
    if (Double.isNaN(validScv(scv))) {
      throw Double.isNaN(valid(scv))
          ? fault(transition, "scv", scv)
          : transition.violation(
              "scv "
                  + scv
                  + " needs more than "
                  + MOST_PHASES
                  + " phases; use scv 0 for a fixed delay");
    }
    return scv;
  }

  static double priority(CompiledTransition transition, Formula formula, int[] cells) {
    double priority = formula.value(cells);
    if (Double.isNaN(priority)) {
      throw transition.violation("the priority is not a number (NaN)");
    }
    return priority;
  }

  private static RuleViolation fault(CompiledTransition transition, String what, double value) {
    return transition.violation(
        Double.isNaN(value)
            ? "the " + what + " is not a number (NaN), as from zero divided by zero"
            : "the "
                + what
                + " is "
                + RuleViolation.number(value)
                + "; it must be finite and not negative");
  }
}
