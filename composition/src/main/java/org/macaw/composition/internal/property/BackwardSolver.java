package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Absorption;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.matrix.ClosedClasses;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.Reachability;
import org.macaw.numerics.internal.matrix.StatePartition;
import org.macaw.numerics.internal.uniformisation.ExpectedValues;

/** Finds probabilities and rewards for every state as the start, all at once. */
final class BackwardSolver {
  /** Stands for a probability that the graph alone shows to be neither 0 nor 1. */
  static final double UNDECIDED = 0.5;

  /** A self-loop slower than this share of a state's rate is lost in the rounding of that. */
  private static final double ROUNDING = 1e-13;

  private final RateMatrix rates;
  private final RateMatrix inflows;
  private final ExpectedValues expected;
  private final Monitor monitor;
  private final BitSet all = new BitSet();

  BackwardSolver(RateMatrix rates, Monitor monitor) {
    this.rates = rates;
    this.monitor = monitor;
    inflows = rates.transposed();
    expected = new ExpectedValues(rates, monitor::progress);
    all.set(0, rates.states());
  }

  /** Tells whether a time is near enough for these methods. */
  boolean affords(double time) {
    return expected.affords(time);
  }

  /** Returns the probabilities of a race: all, or else just those that are 0 or 1. */
  double[] probabilities(Race race, boolean numeric) {
    BitSet open = without(race.hold(), race.goal());
    double[] values = each(state -> race.goal().get(state) == race.won() ? 1 : 0);
    double length = race.to() - race.from();
    double[] later =
        Double.isFinite(length)
            ? after(values, open, length, numeric)
            : inTheEnd(race, open, numeric);
    return race.from() == 0
        ? later
        : after(
            each(state -> race.hold().get(state) ? later[state] : race.won() ? 0 : 1),
            race.hold(),
            race.from(),
            numeric);
  }

  private double[] after(double[] values, BitSet moving, double time, boolean numeric) {
    if (time == 0) {
      return values;
    }
    BitSet possible = leadingTo(where(state -> values[state] > 0), moving);
    BitSet uncertain = leadingTo(where(state -> values[state] < 1), moving);
    double[] found = numeric ? expected.after(values, moving, time, false) : null;
    return each(
        state ->
            !possible.get(state)
                ? 0
                : !uncertain.get(state) ? 1 : found == null ? UNDECIDED : inside(found[state]));
  }

  private double[] inTheEnd(Race race, BitSet open, boolean numeric) {
    BitSet hopeful = leadingTo(race.goal(), open);
    BitSet endangered = leadingTo(without(all, hopeful), open);
    BitSet undecided = (BitSet) hopeful.clone();
    undecided.and(endangered);
    double[] decided =
        each(state -> !undecided.get(state) && hopeful.get(state) == race.won() ? 1 : 0);
    double[] found = numeric ? onLeaving(undecided, decided) : null;
    return each(
        state ->
            !undecided.get(state)
                ? decided[state]
                : found == null ? UNDECIDED : inside(found[state]));
  }

  /** Keeps rounding from turning a probability into 0 or 1, which bounds tell from all others. */
  static double inside(double probability) {
    return Math.max(Double.MIN_VALUE, Math.min(probability, Math.nextDown(1.0)));
  }

  /** Returns the probability of a goal after one transition. A deadlock stays where it is. */
  double[] next(BitSet goal, double[] totalRates) {
    double[] hits = each(state -> goal.get(state) ? 1 : 0);
    double[] misses = each(state -> 1 - hits[state]);
    return each(
        state -> {
          double loop = totalRates[state] - expected.exitRate(state);
          loop = totalRates[state] == 0 ? 1 : loop < ROUNDING * totalRates[state] ? 0 : loop;
          double hit = rates.rowTimes(state, hits) + loop * hits[state];
          double miss = rates.rowTimes(state, misses) + loop * misses[state];
          return hit == 0 ? 0 : miss == 0 ? 1 : inside(hit / (hit + miss));
        });
  }

  /** Returns the expected value at a time, or its average up to then. */
  double[] expected(double[] values, double time, boolean averaged) {
    return expected.after(values, all, time, averaged);
  }

  /** Returns the reward until a goal, which is infinite where the goal may be missed. */
  double[] reaching(double[] rewards, BitSet goal) {
    BitSet open = without(all, goal);
    BitSet endangered = leadingTo(without(all, leadingTo(goal, open)), open);
    double[] earned = earnings(without(open, endangered), rewards);
    return each(state -> endangered.get(state) ? Double.POSITIVE_INFINITY : earned[state]);
  }

  /** Returns the reward over all time, which has no value where losses may go on for ever. */
  double[] total(double[] rewards) {
    StatePartition classes = ClosedClasses.of(rates, each(state -> 1));
    BitSet passing = where(state -> classes.blockOf(state) == 0);
    BitSet gaining = leadingTo(without(where(state -> rewards[state] > 0), passing), all);
    BitSet losing = leadingTo(without(where(state -> rewards[state] < 0), passing), all);
    double[] earned = earnings(passing, rewards);
    return each(
        state ->
            losing.get(state)
                ? Double.NaN
                : gaining.get(state) ? Double.POSITIVE_INFINITY : earned[state]);
  }

  /** Returns the long-run mean of some values. */
  double[] longRun(double[] values) {
    StatePartition classes = ClosedClasses.of(rates, each(state -> 1));
    double[] start =
        each(
            state ->
                classes.blockOf(state) > 0
                        && classes.member(classes.start(classes.blockOf(state))) == state
                    ? 1
                    : 0);
    double[] shares =
        Numerics.longRun(rates, MathArrays.normalizeArray(start, 1), Function.identity(), monitor)
            .probabilities();
    double[] means = new double[values.length];
    for (int block = 1; block < classes.blocks(); block++) {
      int[] members = classes.members(block);
      double mean =
          Arrays.stream(members).mapToDouble(state -> shares[state] * values[state]).sum()
              / Arrays.stream(members).mapToDouble(state -> shares[state]).sum();
      Arrays.stream(members).forEach(state -> means[state] = mean);
    }
    BitSet passing = where(state -> classes.blockOf(state) == 0);
    double[] found = onLeaving(passing, means);
    return each(state -> passing.get(state) ? found[state] : means[state]);
  }

  /** Returns a long-run probability, which is 0 or 1 exactly where the graph says so. */
  double[] longRun(BitSet condition) {
    StatePartition classes = ClosedClasses.of(rates, each(state -> 1));
    BitSet lasting = where(state -> classes.blockOf(state) > 0);
    BitSet possible = leadingTo(without(lasting, without(all, condition)), all);
    BitSet uncertain = leadingTo(without(lasting, condition), all);
    double[] found = longRun(each(state -> condition.get(state) ? 1 : 0));
    return each(
        state -> !possible.get(state) ? 0 : !uncertain.get(state) ? 1 : inside(found[state]));
  }

  /** Returns the expected value of the first state outside a set. Values inside must be 0. */
  private double[] onLeaving(BitSet open, double[] values) {
    return earnings(open, each(state -> rates.rowTimes(state, values)));
  }

  /** Returns what is earned until a set is left, which must happen for sure. */
  private double[] earnings(BitSet open, double[] perTime) {
    int[] members = open.stream().toArray();
    int[] placeOf = new int[rates.states()];
    double[] narrow = new double[members.length + 1];
    for (int i = 0; i < members.length; i++) {
      placeOf[members[i]] = i + 1;
      narrow[i + 1] = perTime[members[i]];
    }
    RateMatrix.Builder inner = new RateMatrix.Builder();
    inner.endRow();
    for (int state : members) {
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        inner.add(placeOf[rates.target(e)], rates.rate(e));
      }
      inner.endRow();
    }
    double[] earned = Absorption.earnings(inner.build(), narrow, monitor);
    return each(state -> earned[placeOf[state]]);
  }

  private BitSet leadingTo(BitSet targets, BitSet through) {
    return Reachability.from(inflows, targets, through);
  }

  private static BitSet without(BitSet some, BitSet others) {
    BitSet rest = (BitSet) some.clone();
    rest.andNot(others);
    return rest;
  }

  private BitSet where(IntPredicate test) {
    BitSet found = new BitSet();
    all.stream().filter(test).forEach(found::set);
    return found;
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[rates.states()];
    Arrays.setAll(values, value);
    return values;
  }
}
