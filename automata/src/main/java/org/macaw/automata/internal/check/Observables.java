package org.macaw.automata.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.syntax.Term;

/** The parts of a model that terms can observe. */
interface Observables {
  /** Returns the value of {@code count(subject)}. */
  Value count(Term subject, Scope scope);

  /** Returns the value of {@code owner.name}. */
  Value field(Term.Field field, Scope scope);

  /** Returns the statistic behind {@code rate(subject)}, or null after an error. */
  @Nullable Statistic rate(Term subject, Scope scope);

  /** Returns the classes that {@code c in owner} runs over: none after an error. */
  List<ClassInfo> classes(Term owner);

  /** One class of an automaton, numbered from 1. */
  record ClassInfo(int automaton, int number, String label, boolean hasMembers) {
    Value value() {
      return Value.Scalar.classOf(automaton, number);
    }
  }
}
