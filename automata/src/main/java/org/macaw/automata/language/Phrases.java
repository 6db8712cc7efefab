package org.macaw.automata.language;

import java.util.List;
import java.util.stream.Collectors;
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

  String event(String text) {
    return Fragments.event(origin, text);
  }

  String declared(String text) {
    return Fragments.declared(origin, text);
  }

  String assignment(String variable, String value) {
    return Fragments.variable(origin, variable) + " = " + expression(value);
  }

  String loop(String text) {
    return "for " + Fragments.loop(origin, text);
  }

  String parameters(List<String> texts) {
    return texts.stream()
        .map(text -> Fragments.parameter(origin, text))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  String arguments(List<String> texts) {
    return texts.stream()
        .map(text -> Fragments.argument(origin, text))
        .collect(Collectors.joining(", ", "(", ")"));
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
        + declared(name)
        + " : "
        + expression(low)
        + ".."
        + expression(high)
        + " = "
        + expression(initial);
  }
}
