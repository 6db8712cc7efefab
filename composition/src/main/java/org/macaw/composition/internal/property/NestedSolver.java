package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.StateQuery;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Chain;

/**
 * Finds a {@link Statistic.Nested} from the inside out, with a value for each state. Where only a
 * few states matter, it follows the paths from each, which also copes with a stiff chain.
 */
final class NestedSolver {
  /** Up to this many starts, following each is as quick as solving for all. */
  private static final int FEW_STARTS = 3;

  private static final int MOST_STARTS = 2000;

  /** A computed value this close to another, relative to it, cannot be told from it. */
  private static final double TIE = 1e-9;

  private final Chain chain;
  private final Ingredients ingredients;
  private final List<Statistic> steps;
  private final Monitor monitor;
  private final Consumer<String> warning;
  private final BackwardSolver backward;
  private final BitSet all = new BitSet();
  private final Map<Integer, double[]> everywhere = new HashMap<>();

  NestedSolver(
      Chain chain,
      Ingredients ingredients,
      Statistic.Nested nested,
      Monitor monitor,
      Consumer<String> warning) {
    this.chain = chain;
    this.ingredients = ingredients;
    this.monitor = monitor;
    this.warning = warning;
    steps = nested.steps();
    backward = new BackwardSolver(chain.rates(), monitor);
    all.set(0, chain.rates().states());
  }

  /** Returns the value of the last step, which is the same in every state. */
  double solve() {
    return step(steps.size() - 1, all)[0];
  }

  private double[] column(Expression of) {
    return column(of, all);
  }

  /** Returns values that are right at least in the states that are needed. */
  private double[] column(Expression of, BitSet needed) {
    if (of instanceof Expression.StatisticValue value) {
      return step(value.index(), needed);
    } else if (!Ingredients.readsSteps(of)) {
      return ingredients.column(of, chain.observations());
    }
    List<double[]> parts =
        Expressions.operands(of).stream().map(part -> column(part, needed)).toList();
    double[] first = parts.get(0);
    if (of instanceof Expression.Unary unary) {
      return each(state -> unary.operation().apply(first[state]));
    } else if (of instanceof Expression.Binary binary) {
      return each(state -> binary.operation().apply(first[state], parts.get(1)[state]));
    }
    return each(
        state ->
            Double.isNaN(first[state]) ? Double.NaN : parts.get(first[state] != 0 ? 1 : 2)[state]);
  }

  private double[] step(int index, BitSet needed) {
    double[] values = everywhere.get(index);
    if (values == null) {
      values = compute(steps.get(index), needed);
      if (needed.equals(all) || steps.get(index) instanceof StateQuery.Filter) {
        everywhere.put(index, values);
      }
    }
    return values;
  }

  private double[] compute(Statistic step, BitSet needed) {
    if (step instanceof StateQuery.Filter filter) {
      return filter(filter);
    } else if (step instanceof StateQuery.Bound bound) {
      return bound(bound, needed);
    } else if (step instanceof Statistic.Until || step instanceof Statistic.Globally) {
      return Race.of(step, this::column)
          .map(race -> probabilities(race, (Statistic.Path) step, needed))
          .orElseGet(() -> each(state -> Double.NaN));
    }
    double[] earned =
        step.earned().map(reward -> ingredients.column(reward, chain.observations())).orElse(null);
    double[] operand = step.operands().isEmpty() ? null : column(step.operands().get(0));
    if (Stream.of(earned, operand)
        .filter(Objects::nonNull)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> !Double.isFinite(value))) {
      return each(state -> Double.NaN);
    }
    return earned == null
        ? ofOperand(step, Objects.requireNonNull(operand), needed)
        : ofReward(step, earned, needed);
  }

  private double[] ofOperand(Statistic step, double[] operand, BitSet needed) {
    if (step instanceof StateQuery.Next next) {
      return backward.next(Race.states(operand), column(next.totalRate()));
    } else if (step instanceof Statistic.Instant instant) {
      return timed(
          instant, instant.time(), needed, () -> backward.expected(operand, instant.time(), false));
    }
    return Arrays.stream(operand).allMatch(value -> value == 0 || value == 1)
        ? backward.longRun(Race.states(operand))
        : backward.longRun(operand);
  }

  private double[] ofReward(Statistic step, double[] earned, BitSet needed) {
    if (step instanceof Statistic.Cumulative cumulative) {
      double time = cumulative.time();
      return timed(
          cumulative,
          time,
          needed,
          () -> MathArrays.scale(time, backward.expected(earned, time, true)));
    } else if (step instanceof Statistic.Reaching reaching) {
      return backward.reaching(earned, Race.states(column(reaching.goal())));
    }
    return step instanceof StateQuery.Total ? backward.total(earned) : backward.longRun(earned);
  }

  private double[] probabilities(Race race, Statistic.Path path, BitSet needed) {
    double[] decided = backward.probabilities(race, false);
    BitSet open = new BitSet();
    needed.stream().filter(state -> decided[state] == BackwardSolver.UNDECIDED).forEach(open::set);
    double time = Double.isFinite(race.to()) ? race.to() : race.from();
    double[] found = timed(path, time, open, () -> backward.probabilities(race, true));
    return each(state -> open.get(state) ? BackwardSolver.inside(found[state]) : decided[state]);
  }

  private double[] timed(
      Statistic.Path path, double time, BitSet needed, Supplier<double[]> atOnce) {
    if (needed.cardinality() > FEW_STARTS && backward.affords(time)) {
      return atOnce.get();
    } else if (needed.cardinality() > MOST_STARTS) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "time "
              + Wording.number(time)
              + " is too far to reach from each of "
              + needed.cardinality()
              + " states with rates this fast; ask for an earlier time, or filter fewer states");
    }
    PathSolver forward = new PathSolver(chain, ingredients, this::column, monitor);
    return each(
        state -> {
          if (!needed.get(state)) {
            return Double.NaN;
          }
          double[] start = new double[state + 1];
          start[state] = 1;
          return forward.solve(path, start);
        });
  }

  private double[] bound(StateQuery.Bound bound, BitSet needed) {
    double[] values = column(bound.value(), needed);
    double limit = bound.limit();
    IntPredicate tied = state -> !bound.qualitative() && isTie(values[state], limit);
    if (needed.stream().anyMatch(tied)) {
      warning.accept(
          "a value lies within rounding of the bound "
              + Wording.number(limit)
              + ", and was taken to equal it");
    }
    return each(state -> bound.relation().apply(tied.test(state) ? limit : values[state], limit));
  }

  private static boolean isTie(double value, double other) {
    return value == other
        || (Double.isFinite(other) && Math.abs(value - other) <= TIE * Math.abs(other));
  }

  private double[] filter(StateQuery.Filter filter) {
    double[] condition = column(filter.states());
    BitSet states = Race.states(condition);
    double[] values = column(filter.value(), states);
    DoubleSummaryStatistics summary =
        states.stream().mapToDouble(state -> values[state]).summaryStatistics();
    boolean undefined =
        Double.isNaN(summary.getMin()) || Arrays.stream(condition).anyMatch(Double::isNaN);
    double reduced = undefined ? Double.NaN : reduce(filter, summary, states, values);
    boolean marks = filter.reduction().marksStates();
    return each(
        state ->
            !marks || Double.isNaN(reduced)
                ? reduced
                : states.get(state) && isTie(values[state], reduced) ? 1 : 0);
  }

  private double reduce(
      StateQuery.Filter filter, DoubleSummaryStatistics summary, BitSet states, double[] values) {
    long count = summary.getCount();
    double reduced =
        switch (filter.reduction()) {
          case COUNT, SUM -> summary.getSum();
          case FORALL -> summary.getSum() == count ? 1 : 0;
          case EXISTS -> summary.getSum() > 0 ? 1 : 0;
          case MIN, ARGMIN -> count == 0 ? Double.NaN : summary.getMin();
          case MAX, ARGMAX -> count == 0 ? Double.NaN : summary.getMax();
          case AVG -> count == 0 ? Double.NaN : summary.getAverage();
          case STATE -> count == 1 ? summary.getMin() : Double.NaN;
          case FIRST -> count == 0 ? Double.NaN : values[first(states)];
        };
    if (Double.isNaN(reduced)) {
      warning.accept(
          "the filter at "
              + filter.location()
              + " has no value, as it picks "
              + Wording.count(count, "reachable state"));
    }
    return reduced;
  }

  private int first(BitSet states) {
    int variables = chain.states().rules().components().variables().size();
    return states.stream()
        .mapToObj(
            state ->
                Map.entry(
                    state, Arrays.copyOf(chain.states().configuration(state).cells(), variables)))
        .min(Map.Entry.comparingByValue(Arrays::compare))
        .orElseThrow()
        .getKey();
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[chain.rates().states()];
    Arrays.setAll(values, value);
    return values;
  }
}
