package org.macaw.composition.internal.rules;

import java.util.BitSet;
import java.util.List;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;

/** The parts of a configuration that some expressions can read. */
public final class Inputs {
  private final Layout layout;
  private final BitSet tallies = new BitSet();
  private final BitSet variables = new BitSet();
  private final BitSet automata = new BitSet();

  public Inputs(Rules rules, List<Expression> expressions) {
    layout = rules.layout();
    expressions.forEach(expression -> Expressions.walk(expression, this::note));
  }

  /** Returns the inputs of {@link Stepper#unblockedRate}. */
  public static Inputs ofRate(Rules rules, CompiledTransition transition) {
    return new Inputs(
        rules,
        List.of(
            transition.definition().guard(),
            transition.amountExpression,
            transition.scvExpression));
  }

  public boolean isEmpty() {
    return tallies.isEmpty() && variables.isEmpty() && automata.isEmpty();
  }

  /** Tells whether it can matter that a member or an entry enters or leaves a local state. */
  public boolean include(LocalState local) {
    for (int tally : local.tallies) {
      if (tallies.get(tally)) {
        return true;
      }
    }
    return !local.isEntry() && automata.get(local.automaton());
  }

  public boolean includeVariable(int variable) {
    return variables.get(variable);
  }

  private void note(Expression part) {
    if (part instanceof Expression.SharedVariable variable) {
      variables.set(variable.index());
    } else if (part instanceof Expression.MemberVariable variable) {
      automata.set(variable.automaton());
    } else if (part instanceof Expression.StateCount count) {
      int number = count.classNumber() instanceof Expression.Constant c ? (int) c.value() : 0;
      tallies.set(layout.stateTally(count.automaton(), count.state()) + Math.max(0, number));
    } else if (part instanceof Expression.QueueCount count) {
      tallies.set(
          count.selector() instanceof ClassSelector.Numbered of
                  && of.number() instanceof Expression.Constant number
              ? layout.queueClassTally(
                  count.queue(), layout.memberClass(of.automaton(), (int) number.value()))
              : layout.queueTally(count.queue()));
    }
  }
}
