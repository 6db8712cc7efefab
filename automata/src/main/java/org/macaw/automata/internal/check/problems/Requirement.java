package org.macaw.automata.internal.check.problems;

import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.internal.text.Wording;

/** What a number must be in order to serve its purpose. */
public enum Requirement {
  /** A condition. */
  DEFINED,
  /** A priority. */
  FINITE,
  /** A delay, a rate, a weight or a variability. */
  NOT_NEGATIVE,
  /** A count, an index, an argument or the value of a variable. */
  WHOLE;

  /** Lets {@code 0.1 * 30} pass for 3. */
  private static final double ROUNDING = 1e-12;

  public boolean isMetBy(double value) {
    return switch (this) {
      case DEFINED -> !Double.isNaN(value);
      case FINITE -> Double.isFinite(value);
      case NOT_NEGATIVE -> Double.isFinite(value) && value >= 0;
      case WHOLE ->
          Math.abs(value) <= Integer.MAX_VALUE
              && Math.abs(value - Math.rint(value)) <= ROUNDING * Math.abs(value);
    };
  }

  /** Words the failure of a value that does not meet the requirement. */
  public String complaint(String what, double value) {
    if (Double.isNaN(value)) {
      return what + " is not a number (NaN), as when zero is divided by zero";
    } else if (Double.isInfinite(value)) {
      return what + " is infinite, as after a division by zero";
    }
    return what + " is " + Wording.number(value) + ", but " + rule(value);
  }

  private String rule(double value) {
    if (this != WHOLE) {
      return "cannot be negative"
          + (value > -ROUNDING ? "; if rounding is the cause, write max(0, ...)" : "");
    }
    return Math.abs(value) > Integer.MAX_VALUE
        ? "must lie within " + Integer.MAX_VALUE + " of zero"
        : "must be a whole number";
  }

  /** Tells whether an index picks one of so many things, counted from 1. */
  public static boolean picks(double index, int count) {
    return WHOLE.isMetBy(index) && Math.rint(index) >= 1 && Math.rint(index) <= count;
  }

  public static String noSuchElement(String array, int length, double index) {
    return "'"
        + array
        + "' has "
        + Wording.count(length, "element")
        + ", so there is no element "
        + Wording.number(index)
        + (index == 0 ? "; indexes start at 1" : "");
  }

  public static String noSuchClass(String automaton, int classes, double number) {
    return "'"
        + automaton
        + "' has "
        + Wording.count(classes, "class")
        + ", so there is no class "
        + Wording.number(number);
  }

  public static String outOfRange(Variable variable, String verb, double value) {
    return "'"
        + variable.name()
        + "' "
        + verb
        + " "
        + Wording.number(value)
        + ", outside its range "
        + variable.low()
        + ".."
        + variable.high();
  }
}
