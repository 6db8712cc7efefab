package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Searches for the one state that satisfies {@code init ... endinit}. */
final class InitialState {
  private static final int MOST_TRIALS = 2_000_000;

  private final List<Variable> variables;
  private final Location location;
  private final List<Variable> chosen = new ArrayList<>();
  private @Nullable List<Variable> found;
  private int trials;

  private InitialState(List<Variable> variables, Location location) {
    this.variables = variables;
    this.location = location;
  }

  /** Returns the variables with their values in that state as the initial ones. */
  static List<Variable> satisfying(
      Expression condition, List<Variable> variables, Location location) {
    InitialState search = new InitialState(variables, location);
    search.extend(condition);
    if (search.found == null) {
      throw new ModelException("no state satisfies 'init ... endinit'", location);
    }
    return search.found;
  }

  /** Returns the condition that holds in the initial state alone. */
  static Expression condition(List<Variable> variables) {
    List<Expression> equations = new ArrayList<>();
    for (Variable variable : variables) {
      equations.add(
          new Expression.Binary(
              BinaryOperation.EQUAL,
              new Expression.SharedVariable(equations.size()),
              new Expression.Constant(variable.initial())));
    }
    return Folding.all(BinaryOperation.AND, equations);
  }

  private void extend(Expression condition) {
    int next = chosen.size();
    if (condition instanceof Expression.Constant && !Folding.is(condition, 1)) {
      return;
    } else if (next == variables.size()) {
      if (found != null) {
        throw new ModelException(
            "'init ... endinit' with several initial states is not supported", location);
      }
      found = List.copyOf(chosen);
      return;
    }
    Variable variable = variables.get(next);
    for (long value = variable.low(); value <= variable.high(); value++) {
      if (++trials > MOST_TRIALS) {
        throw new ModelException(
            "'init ... endinit' has too many states to search; give each variable its own 'init'",
            location);
      }
      Expression constant = new Expression.Constant((double) value);
      chosen.add(
          new Variable(
              variable.name(), variable.low(), variable.high(), (int) value, variable.location()));
      extend(
          Folding.substitute(
              condition, i -> i == next ? constant : new Expression.SharedVariable(i)));
      chosen.remove(next);
    }
  }
}
