package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;

/**
 * The question whether a goal is reached at some time in {@code [from, to]}, through states that
 * hold. Every probability of paths is put in this form.
 *
 * @param won whether to ask for the probability of success, or else for that of failure
 */
record Race(BitSet hold, BitSet goal, double from, double to, boolean won) {
  /**
   * Returns the race of an {@link Statistic.Until} or a {@link Statistic.Globally}, or nothing if
   * one of its conditions is undefined in a state.
   */
  static Optional<Race> of(Statistic path, Function<Expression, double[]> column) {
    List<double[]> conditions = path.operands().stream().map(column).toList();
    if (conditions.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    BitSet hold = states(conditions.get(0));
    BitSet other = states(conditions.get(1));
    if (path instanceof Statistic.Until until) {
      return Optional.of(new Race(hold, other, until.from(), until.to(), true));
    }
    Statistic.Globally globally = (Statistic.Globally) path;
    other.flip(0, conditions.get(0).length);
    BitSet broken = (BitSet) other.clone();
    broken.andNot(hold);
    return Optional.of(new Race(other, broken, globally.from(), globally.to(), false));
  }

  /** Returns the states whose value is not 0. */
  static BitSet states(double[] values) {
    BitSet states = new BitSet(values.length);
    for (int state = 0; state < values.length; state++) {
      states.set(state, values[state] != 0);
    }
    return states;
  }
}
