package org.macaw.automata.internal.check.components;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.components.TransitionSplitter.Write;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Transition.Update;
import org.macaw.automata.problem.Location;

/**
 * Turns the assignments of one transition into an update for each variable that they may write. A
 * variable that an index does not pick is given its old value.
 */
final class ConditionalUpdates {
  private final Map<Expression, Update> updates = new LinkedHashMap<>();

  /** For each variable, the condition that one of the assignments so far writes it. */
  private final Map<Expression, Expression> assigned = new HashMap<>();

  private ConditionalUpdates() {}

  static List<Update> of(List<Write> writes) {
    ConditionalUpdates all = new ConditionalUpdates();
    writes.forEach(
        write -> all.add(write.target(), Expression.ONE, write.value(), write.location()));
    for (Write write : writes) {
      Expression variable = firstVariable(write.target());
      if (write.target() instanceof Expression.Element && variable != null) {
        // Reading the target raises the error of an index that is out of range.
        Expression value = all.valueOf(variable);
        all.put(
            variable,
            choose(IndexAlgebra.isDefined(write.target()), value, write.written()),
            write.location());
      }
    }
    return List.copyOf(all.updates.values());
  }

  /** Returns one of the variables that a target may pick, or null if its family is empty. */
  static @Nullable Expression firstVariable(Expression target) {
    if (target instanceof Expression.Element family) {
      return family.elements().isEmpty() ? null : firstVariable(family.elements().get(0));
    }
    return target;
  }

  private void add(Expression target, Expression condition, Expression value, Location location) {
    if (target instanceof Expression.Element family) {
      for (int k = 1; k <= family.elements().size(); k++) {
        IndexAlgebra known = new IndexAlgebra(family.index(), k);
        add(
            family.elements().get(k - 1),
            IndexAlgebra.and(condition, known.holds()),
            known.pickElements(value),
            location);
      }
      return;
    }
    Expression earlier = assigned.getOrDefault(target, Expression.ZERO);
    Expression twice =
        IndexAlgebra.fault(
            value,
            "a variable is assigned twice in one firing, the second time the value ",
            location);
    put(target, choose(condition, choose(earlier, twice, value), valueOf(target)), location);
    assigned.put(target, choose(earlier, Expression.ONE, condition));
  }

  private Expression valueOf(Expression variable) {
    Update update = updates.get(variable);
    return update == null ? variable : update.value();
  }

  private void put(Expression variable, Expression value, Location location) {
    updates.put(
        variable,
        variable instanceof Expression.OwnVariable own
            ? new Update(false, own.index(), value, location)
            : new Update(true, ((Expression.SharedVariable) variable).index(), value, location));
  }

  private static Expression choose(Expression condition, Expression then, Expression otherwise) {
    if (condition instanceof Expression.Constant known) {
      return known.value() != 0 ? then : otherwise;
    }
    return new Expression.Conditional(condition, then, otherwise);
  }
}
