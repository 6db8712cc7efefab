package org.macaw.composition.internal.time;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Absorption;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.Reachability;
import org.macaw.numerics.internal.uniformisation.AbsorptionTime;

/** The time that a Markov chain takes to reach the state {@link #ENDED}. */
public final class PhaseType {
  /** The state in which the time is over. Its row is empty. */
  public static final int ENDED = 0;

  private final RateMatrix rates;
  private final double[] start;
  private final Monitor monitor;
  private final boolean mayNeverEnd;
  private final Supplier<AbsorptionTime> distribution;
  private final Supplier<double[]> spent;

  /**
   * Takes a chain, and weights in proportion to the chance of starting in each of its first states.
   *
   * @param mostWork the multiplications that reading the distribution may take
   */
  public PhaseType(RateMatrix rates, double[] weights, double mostWork, Monitor monitor) {
    this.rates = rates;
    this.monitor = monitor;
    start = MathArrays.normalizeArray(Arrays.copyOf(weights, rates.states()), 1);
    BitSet support = new BitSet();
    IntStream.range(0, start.length).filter(state -> start[state] > 0).forEach(support::set);
    BitSet hopeless = Reachability.from(rates, support);
    hopeless.andNot(Reachability.from(rates.transposed(), BitSet.valueOf(new long[] {1})));
    mayNeverEnd = !hopeless.isEmpty();
    distribution =
        Suppliers.memoize(() -> new AbsorptionTime(rates, start, mostWork, monitor::progress));
    spent = Suppliers.memoize(() -> Absorption.timeInEachState(rates, start, monitor));
  }

  /** Returns a summary. A moment or a quantile is infinite if the time may never end. */
  public double value(Summary summary) {
    double argument = summary.argument();
    return switch (summary.kind()) {
      case MEAN -> mayNeverEnd ? Double.POSITIVE_INFINITY : mean();
      case VARIANCE -> mayNeverEnd ? Double.POSITIVE_INFINITY : variance();
      case QUANTILE -> quantile(argument);
      case BELOW -> argument <= 0 ? 0 : probability(argument, false);
      case AT_MOST -> argument < 0 ? 0 : probability(argument, false);
      case ABOVE -> argument < 0 ? 1 : probability(argument, true);
      case AT_LEAST -> argument <= 0 ? 1 : probability(argument, true);
    };
  }

  /**
   * Returns the tail as far as the question reads it, given the values of the model's statistics.
   * There is none for moments alone, or if drawing it would pass the limit on work.
   */
  public Optional<Tail> tail(TimeQuestion question, double[] statistics) {
    try {
      return question.tail(
          statistics,
          probability -> mayNeverEnd ? 0 : quantile(probability),
          times -> Numerics.run(() -> distribution.get().probabilities(times, true)));
    } catch (SolveException tooFar) {
      return Optional.empty();
    }
  }

  private double probability(double time, boolean later) {
    return Numerics.run(() -> distribution.get().probability(time, later));
  }

  private double quantile(double probability) {
    if (mayNeverEnd && probability > start[ENDED] && probability >= chanceOfEnding()) {
      return Double.POSITIVE_INFINITY;
    }
    return Numerics.run(
        () -> distribution.get().quantile(probability, () -> mayNeverEnd ? 0 : mean()));
  }

  private double chanceOfEnding() {
    return Numerics.longRun(rates, start, found -> new double[] {found[ENDED]}, monitor)
        .probabilities()[ENDED];
  }

  private double mean() {
    return Arrays.stream(spent.get()).sum();
  }

  /** Half the second moment is the mean time that remains, summed over all the time spent. */
  private double variance() {
    double remaining = Arrays.stream(Absorption.timeInEachState(rates, spent.get(), monitor)).sum();
    return Math.max(0, 2 * remaining - mean() * mean());
  }
}
