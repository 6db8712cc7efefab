package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.model.Timing;

/** Evaluates the numbers of a transition, and refuses those that mean nothing. */
final class Amounts {
  private static final int MOST_PHASES = 10_000;

  private Amounts() {}

  /** Returns the rate, the mean delay or the weight. */
  static double of(Rule rule, Scope scope) {
    if (rule.amount >= 0) {
      return rule.amount;
    }
    Timing timing = rule.transition.definition().timing();
    String what =
        timing instanceof Timing.Rate
            ? "rate"
            : timing instanceof Timing.After ? "delay" : "weight";
    return checked(rule, what, rule.transition.amount.value(scope));
  }

  static double scv(Rule rule, Scope scope) {
    double scv = rule.scv >= 0 ? rule.scv : checked(rule, "scv", rule.transition.scv.value(scope));
    if (scv > 0 && scv < 1.0 / MOST_PHASES) {
      throw rule.transition.violation(
          "scv "
              + scv
              + " needs more than "
              + MOST_PHASES
              + " phases; use scv 0 for a fixed delay");
    }
    return scv;
  }

  static double priority(Rule rule, Scope scope) {
    double priority = rule.transition.priority.value(scope);
    if (Double.isNaN(priority)) {
      throw rule.transition.violation("the priority is not a number (NaN)");
    }
    return priority;
  }

  private static double checked(Rule rule, String what, double value) {
    if (Double.isNaN(value)) {
      throw rule.transition.violation(
          "the " + what + " is not a number (NaN), as from zero divided by zero");
    } else if (value < 0 || Double.isInfinite(value)) {
      throw rule.transition.violation(
          "the "
              + what
              + " is "
              + RuleViolation.number(value)
              + "; it must be finite and not negative");
    }
    return value;
  }
}
