package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.expansion.Expansion;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.TransitionSyntax.Clause;
import org.macaw.automata.internal.syntax.TransitionSyntax.Keyword;
import org.macaw.automata.internal.syntax.Use;

/** Writes out the transitions of one automaton, and finds their events. */
final class TransitionExpander {
  private final AutomatonOutline automaton;
  private final Expansion expansion;
  private final EventOutline events;
  private final Problems problems;

  /** One transition, and the scope in which the indexes of its {@code for} have their values. */
  record Written(TransitionSyntax syntax, TermScope scope, EventOutline.@Nullable Port port) {}

  TransitionExpander(
      AutomatonOutline automaton, Expansion expansion, EventOutline events, Problems problems) {
    this.automaton = automaton;
    this.expansion = expansion;
    this.events = events;
    this.problems = problems;
  }

  List<Written> expand() {
    List<Written> written = new ArrayList<>();
    for (TransitionSyntax transition : automaton.syntax().transitions()) {
      // The states exist, and the first of them is initial, even if the range is empty.
      automaton.states().register(transition.source());
      automaton.states().register(transition.target());
      int before = written.size();
      expansion
          .constants()
          .forEach(transition.loops(), automaton.scope(), scope -> add(transition, scope, written));
      if (written.size() == before && transition.event() != null) {
        expansion.events().skip(transition.event().path(), transition.listens(), automaton.scope());
      }
    }
    return written;
  }

  private void add(TransitionSyntax syntax, TermScope scope, List<Written> written) {
    problems.addStatements(syntax.loops().isEmpty() ? 0 : 1, syntax.location());
    Use event = syntax.event();
    if (event == null) {
      written.add(new Written(withIndexesAsValues(syntax, scope), scope, null));
      return;
    }
    Predicate<Term> readsState = term -> readsState(term, syntax, scope);
    Clause guard = syntax.clauses().get(Keyword.WHEN);
    boolean ruledOut =
        !(event.path() instanceof Term.Name)
            && guard != null
            && isFalse(guard.value(), scope, readsState);
    TransitionSyntax resolved = withIndexesAsValues(syntax, scope);
    EventOutline.Port port =
        events.find(
            Objects.requireNonNull(resolved.event()),
            syntax.listens(),
            scope.liveIf(!ruledOut),
            readsState);
    if (port != null) {
      written.add(new Written(resolved, scope, port));
    }
  }

  /** Tells whether constants alone make a guard false, which protects the index of the event. */
  private boolean isFalse(Term guard, TermScope scope, Predicate<Term> readsState) {
    if (!readsState.test(guard)) {
      return expansion.constants().value(guard, scope.liveIf(false)) instanceof Value.Scalar known
          && known.isConstant()
          && known.constant() == 0;
    } else if (guard instanceof Term.Group group) {
      return isFalse(group.inside(), scope, readsState);
    }
    return guard instanceof Term.Chain chain
        && chain.operations().get(0) == BinaryOperation.AND
        && chain.operands().stream().anyMatch(operand -> isFalse(operand, scope, readsState));
  }

  private boolean readsState(Term term, TransitionSyntax transition, TermScope scope) {
    if (term instanceof Term.Name name) {
      Symbols.Kind kind = expansion.constants().symbols(scope).kind(name.text());
      return scope.local(name.text()) == null
          && kind != Symbols.Kind.PARAMETER
          && kind != Symbols.Kind.CLASS
          && (kind != null
              || name.text().equals(Symbols.SELF)
              || automaton.ownVariables().containsKey(name.text())
              || binds(transition.source(), name)
              || binds(transition.event(), name));
    } else if (term instanceof Term.Call call
        && call.function().text().equals("size")
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Term.Name name
        && expansion.constants().symbols(scope).kind(name.text()) == Symbols.Kind.VARIABLE) {
      return false;
    }
    return term instanceof Term.Field
        || (term instanceof Term.Call call && call.function().text().equals("count"))
        || (term instanceof Term.Comprehension array && array.binding().last() == null)
        || term.parts().stream().anyMatch(part -> readsState(part, transition, scope));
  }

  private static boolean binds(@Nullable Use use, Term.Name name) {
    return use != null
        && use.arguments().stream()
            .anyMatch(
                argument ->
                    argument instanceof Term.Name bound && bound.text().equals(name.text()));
  }

  /** A bare name as an argument is a name to bind, unless it is an index, which has its value. */
  private static TransitionSyntax withIndexesAsValues(TransitionSyntax syntax, TermScope scope) {
    return !scope.hasLocals()
        ? syntax
        : new TransitionSyntax(
            syntax.source(),
            withIndexesAsValues(syntax.target(), scope),
            syntax.event() == null ? null : withIndexesAsValues(syntax.event(), scope),
            syntax.listens(),
            syntax.clauses(),
            syntax.assignments(),
            List.of());
  }

  private static Use withIndexesAsValues(Use use, TermScope scope) {
    List<Term> arguments = new ArrayList<>(use.arguments());
    arguments.replaceAll(
        argument ->
            argument instanceof Term.Name name && scope.local(name.text()) != null
                ? new Term.Group(name, name.location())
                : argument);
    return new Use(use.name(), use.path(), arguments, use.optional());
  }
}
