package org.macaw.aggregation.internal.local;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.SolveException;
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
      if (rules.comparesOwnMember(transition)) {
        Integer other =
            waitingIn.putIfAbsent(
                List.of(transition.automaton(), transition.event()), definition.source());
        if ((other != null && other != definition.source()) || !areAlike(rules, transition)) {
          throw refusal("it matters which member takes the transition at " + definition.location());
        }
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

  /**
   * Views forget who holds whom, so any member of the right class answers a call. That is sound if
   * all who wait for it are in one state, and have no numbers of their own.
   */
  private static boolean areAlike(Rules rules, CompiledTransition transition) {
    Automaton owner = rules.components().automata().get(transition.automaton());
    Transition definition = transition.definition();
    boolean race = !definition.passive() && !(definition.timing() instanceof Timing.Instant);
    return (owner.size() == 1 && owner.reservoir() == Automaton.BOUNDED)
        || (owner.variables().isEmpty()
            && !(race && rules.takesFromQueue(transition))
            && owner.transitions().stream()
                .filter(entering -> entering.target() == definition.source())
                .allMatch(
                    entering -> Argument.computed(entering.targetArguments()).findAny().isEmpty()));
  }
}
