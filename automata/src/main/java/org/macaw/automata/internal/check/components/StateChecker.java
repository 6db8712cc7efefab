package org.macaw.automata.internal.check.components;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.TransitionSyntax.Clause;
import org.macaw.automata.internal.syntax.TransitionSyntax.Keyword;

/** Checks each state of an automaton against the transitions that enter and leave it. */
final class StateChecker {
  private final AutomatonOutline automaton;
  private final Problems problems;
  private final List<List<TransitionOutline>> leaving = new ArrayList<>();

  private StateChecker(AutomatonOutline automaton, Problems problems) {
    this.automaton = automaton;
    this.problems = problems;
    for (int state = 0; state < automaton.states().size(); state++) {
      leaving.add(new ArrayList<>());
    }
    for (TransitionOutline transition : automaton.transitions()) {
      leaving.get(transition.source()).add(transition);
    }
  }

  static void check(AutomatonOutline automaton, Problems problems) {
    StateChecker checker = new StateChecker(automaton, problems);
    BitSet reachable = checker.reachable();
    for (int state = 0; state < checker.leaving.size(); state++) {
      checker.checkScv(checker.leaving.get(state));
      if (automaton.leftOut().get(state)) {
        continue;
      }
      if (!reachable.get(state)) {
        checker.warn(state, "is unreachable: no path leads to it from an initial state");
      } else if (checker.leaving.get(state).isEmpty()) {
        checker.warn(state, "is a dead end: no transition leaves it");
      }
    }
  }

  private BitSet reachable() {
    Deque<Integer> open = new ArrayDeque<>(automaton.initialStates().stream().boxed().toList());
    BitSet reached = new BitSet();
    while (!open.isEmpty()) {
      int state = open.remove();
      if (!reached.get(state)) {
        reached.set(state);
        for (TransitionOutline transition : leaving.get(state)) {
          open.add(transition.target());
        }
      }
    }
    return reached;
  }

  private void checkScv(List<TransitionOutline> transitions) {
    List<TransitionSyntax> timed = new ArrayList<>();
    for (TransitionOutline transition : transitions) {
      if (isTimed(transition.syntax())) {
        timed.add(transition.syntax());
      }
    }
    for (int i = 0; i < timed.size() && timed.size() > 1; i++) {
      Clause scv = timed.get(i).clauses().get(Keyword.SCV);
      if (scv != null) {
        problems.error(
            scv.location(),
            "'scv' is allowed only on the only timed transition of a state, and "
                + timed.get(i).source().name().quoted()
                + " has another on line "
                + timed.get(i == 0 ? 1 : 0).location().line());
      }
    }
  }

  private static boolean isTimed(TransitionSyntax transition) {
    Clause after = transition.clauses().get(Keyword.AFTER);
    boolean delayed =
        after != null && !(after.value() instanceof Term.Literal mean && mean.value() == 0);
    return !transition.listens() && (delayed || transition.clauses().containsKey(Keyword.RATE));
  }

  private void warn(int state, String complaint) {
    Term.Name name = automaton.states().name(state);
    problems.warn(
        name.location(),
        "the state "
            + name.quoted()
            + " of "
            + automaton.name().quoted()
            + " "
            + complaint
            + problems.hint(name.text(), automaton.states()::names));
  }
}
