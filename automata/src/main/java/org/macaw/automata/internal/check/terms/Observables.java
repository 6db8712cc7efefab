package org.macaw.automata.internal.check.terms;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Term;

/** The parts of a model that terms can observe. */
public interface Observables {
  /** Returns the value of {@code count(subject)}, or an array of those in a family. */
  Value count(Term subject, TermScope scope);

  /** Returns the value of a term that it knows by name, or null to leave it to the symbols. */
  default @Nullable Value named(Term term, TermScope scope) {
    return null;
  }

  /** Returns the value of {@code owner.name}. */
  Value field(Term.Field field, TermScope scope);

  /** Returns the value of {@code rate(subject)}, or an array of those in a family. */
  Value rate(Term subject, TermScope scope, Function<Statistic, Value> valueOf);

  /** Returns what {@code time(subjects)} names, or null after an error. */
  @Nullable Time time(List<Term> subjects, TermScope scope);

  /** Returns the classes that {@code c in owner} runs over: none after an error. */
  List<ClassInfo> classes(Term owner, TermScope scope);

  /** One class of an automaton, numbered from 1. */
  record ClassInfo(int automaton, int number, String label, boolean hasMembers) {
    public Value value() {
      return Value.Scalar.classOf(automaton, number);
    }
  }
}
