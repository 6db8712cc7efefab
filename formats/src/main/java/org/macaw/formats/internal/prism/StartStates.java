package org.macaw.formats.internal.prism;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/**
 * The states that a model starts in: that of its variables, or those of {@code init ... endinit}.
 */
final class StartStates {
  private static final int MOST_TRIALS = 2_000_000;
  private static final int MOST_STATES = 50_000;

  private final List<Variable> declared;
  private final Expression condition;
  private final Location location;
  private final List<int[]> found = new ArrayList<>();
  private final Supplier<List<Variable>> variables = Suppliers.memoize(this::inFirstState);
  private int trials;

  /** Takes the one state in which each variable has its initial value. */
  StartStates(List<Variable> variables, Location location) {
    declared = variables;
    this.location = location;
    List<Expression> equations = new ArrayList<>();
    for (Variable variable : variables) {
      equations.add(
          Algebra.compare(
              new Expression.SharedVariable(equations.size()),
              BinaryOperation.EQUAL,
              variable.initial()));
    }
    condition = Folding.all(BinaryOperation.AND, equations);
    found.add(variables.stream().mapToInt(Variable::initial).toArray());
  }

  /** Searches for the states that satisfy a condition. */
  StartStates(List<Variable> variables, Expression condition, Location location) {
    declared = variables;
    this.condition = condition;
    this.location = location;
    extend(condition, new int[variables.size()], 0);
    if (found.isEmpty()) {
      throw new ModelException("no state satisfies 'init ... endinit'", location);
    }
  }

  /** Returns the condition that holds in these states alone. */
  Expression condition() {
    return condition;
  }

  Location location() {
    return location;
  }

  boolean areSeveral() {
    return found.size() > 1;
  }

  /** Returns the variables, with their values in the first of the states as the initial ones. */
  List<Variable> variables() {
    return variables.get();
  }

  private List<Variable> inFirstState() {
    return Streams.mapWithIndex(
            declared.stream(),
            (one, v) ->
                new Variable(
                    one.name(), one.low(), one.high(), found.get(0)[(int) v], one.location()))
        .toList();
  }

  /**
   * Returns an automaton that moves to one of several states at once, so that the chain has all.
   */
  Optional<Automaton> chooser() {
    if (!areSeveral()) {
      return Optional.empty();
    }
    Timing atOnce = new Timing.Instant(Expression.ONE, Expression.ZERO);
    List<Transition> choices = new ArrayList<>();
    for (int[] state : found) {
      List<Transition.Update> updates =
          IntStream.range(0, state.length)
              .filter(v -> state[v] != found.get(0)[v])
              .mapToObj(v -> new Transition.Update(true, v, Algebra.constant(state[v]), location))
              .toList();
      choices.add(
          new Transition(0, 1, List.of(), 1, null, Expression.ONE, atOnce, updates, location));
    }
    return Optional.of(
        new Automaton(
            "init",
            List.of(new Automaton.MemberClass("1", List.of(1, 0))),
            List.of(
                new Automaton.State("choosing", 0, location),
                new Automaton.State("chosen", 0, location)),
            List.of(),
            choices,
            Automaton.BOUNDED,
            location));
  }

  private void extend(Expression rest, int[] chosen, int next) {
    if (rest instanceof Expression.Constant && !Folding.is(rest, 1)) {
      return;
    } else if (next == declared.size()) {
      found.add(chosen.clone());
      return;
    }
    Variable variable = declared.get(next);
    for (long value = variable.low(); value <= variable.high(); value++) {
      if (++trials > MOST_TRIALS || found.size() > MOST_STATES) {
        throw new ModelException(
            "'init ... endinit' has too many states to search; narrow it, or give each variable its own 'init'",
            location);
      }
      Expression constant = new Expression.Constant((double) value);
      chosen[next] = (int) value;
      extend(
          Folding.substitute(rest, i -> i == next ? constant : new Expression.SharedVariable(i)),
          chosen,
          next + 1);
    }
  }
}
