package org.macaw.aggregation.internal.local;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Rules;

/** What local views need of a model, beyond what solving them shows. */
final class LocalAssumptions {
  /** Each priority multiplies the rates by a factor, and those must stay finite. */
  private static final int MOST_PRIORITIES = 20;

  private LocalAssumptions() {}

  /** Returns the priorities of the instantaneous rules in order, or refuses the model by name. */
  static double[] check(Rules rules) {
    SortedSet<Double> priorities = new TreeSet<>();
    Map<List<Integer>, Integer> waitingIn = new HashMap<>();
    for (CompiledTransition transition : rules.transitions()) {
      Transition definition = transition.definition();
      if (!(definition.timing().priority() instanceof Expression.Constant priority)) {
        throw refusal("the priority at " + definition.location() + " is not a constant");
      }
      priorities.add(priority.value() + 0.0);
      if (Expressions.contains(definition.timing().scv(), Expression.ZERO::equals)) {
        throw refusal("the delay at " + definition.location() + " may be fixed");
      }
      WaitingMembers waiting = new WaitingMembers(rules, transition);
      if (rules.comparesOwnMember(transition) && !waiting.areToldApartByClass()) {
        Integer other =
            waitingIn.putIfAbsent(
                List.of(transition.automaton(), transition.event()), definition.source());
        if (other != null && other != definition.source()) {
          throw refusal(definition, "members wait for it in several states");
        }
        waiting.requireInterchangeable();
      }
    }
    if (priorities.size() > MOST_PRIORITIES) {
      throw refusal("it has more than " + MOST_PRIORITIES + " priorities");
    }
    return Doubles.toArray(priorities);
  }

  static SolveException refusal(String cause) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE, "local views do not apply: " + cause);
  }

  /** A view can reach joint states that the model cannot, so a fault there is not the model's. */
  static SolveException strayState(RuleViolation violation) {
    return refusal(
        "a view cannot keep a shared count, such as a semaphore, in step with the parts that it leaves out."
            + " So it reached a state that the model may never reach, in which "
            + violation.getMessage());
  }

  static SolveException refusal(Transition transition, String cause) {
    return refusal(
        "it matters which member takes the transition at "
            + transition.location()
            + ", since "
            + cause);
  }
}
