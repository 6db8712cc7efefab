package org.macaw.automata.language;

import org.macaw.automata.internal.syntax.Fragments;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;

/** Writes a builder's arguments as text, after making sure that each is what it is meant to be. */
record Phrases(String origin) {
  String name(String text) {
    return Fragments.name(origin, text);
  }

  String use(String text) {
    return Fragments.use(origin, text);
  }

  String expression(String text) {
    return Fragments.expression(origin, text);
  }

  String number(double value) {
    if (!Double.isFinite(value)) {
      throw new ModelException(origin + ": expected a finite number, but found " + value, null);
    }
    return Wording.number(value);
  }

  String variable(String name, String low, String high, String initial) {
    return "var "
        + name(name)
        + " : "
        + expression(low)
        + ".."
        + expression(high)
        + " = "
        + expression(initial);
  }
}
