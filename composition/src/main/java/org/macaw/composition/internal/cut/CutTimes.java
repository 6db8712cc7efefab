package org.macaw.composition.internal.cut;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.result.Tail;
import org.macaw.composition.internal.chain.PartialChain;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.time.ExactTimes;
import org.macaw.composition.internal.time.StayRegion;

/**
 * The times of a model on ever larger cuts. The error of one is what the last doubling moved it.
 */
final class CutTimes {
  /**
   * A cut soon holds states far rarer than matter, and a tagged chain can have its square. So stays
   * are followed down to a probability that starts here, and is raised to this power in each round.
   */
  private static final double FIRST_NEGLIGIBLE = 1e-10;

  private static final double DEEPENING = 1.5;

  private final ExactTimes times;
  private final List<Statistic> statistics;
  private double[] previous;
  private double[] current;
  private int rounds;

  /** A bound on the share of stays that were left out. */
  private double omitted;

  CutTimes(ExactTimes times, List<Statistic> statistics) {
    this.times = times;
    this.statistics = statistics;
    current = new double[statistics.size()];
    previous = current;
    times.writeFromStart(current);
  }

  /** Returns the statistics that a cut must record. A stay's count stands in for its summaries. */
  static List<Statistic> recorded(CheckedModel model) {
    return model.measures().statistics().stream()
        .map(
            statistic ->
                statistic instanceof Statistic.OfTime asked
                    ? new Statistic.Mean(
                        asked.time() instanceof Time.Stay stay
                            ? stay.count(model.components())
                            : Expression.ONE)
                    : statistic)
        .toList();
  }

  boolean hasStays() {
    return !times.stays().isEmpty();
  }

  /** Follows the stays through a cut, and tells whether their errors can be judged. */
  boolean solve(Cut cut, double[] probabilities) {
    PartialChain chain = cut.chain;
    previous = current;
    current = previous.clone();
    times.writeStays(
        new ExactTimes.Steady(
            cut.walker.rules(),
            row -> chain.position(chain.stateOf(row)).packed(),
            probabilities,
            chain.isWhole() ? StayRegion.WHOLE : region(cut, probabilities)),
        current);
    return !hasStays()
        || (++rounds > 1
            && IntStream.range(0, current.length)
                .allMatch(s -> Double.isNaN(current[s]) == Double.isNaN(previous[s])));
  }

  private StayRegion region(Cut cut, double[] probabilities) {
    double negligible = Math.pow(FIRST_NEGLIGIBLE, Math.pow(DEEPENING, rounds));
    omitted = negligible * probabilities.length;
    double usual =
        IntStream.range(0, probabilities.length)
            .filter(row -> probabilities[row] > negligible)
            .mapToDouble(row -> cut.cost(cut.chain.stateOf(row)))
            .max()
            .orElse(0);
    return new StayRegion() {
      @Override
      public double negligible() {
        return negligible;
      }

      @Override
      public double height(PackedState state, IntFunction<LocalState> locals) {
        return cut.cost(cut.walker.levels(state, locals));
      }

      @Override
      public double ceiling(double highestBeginning) {
        return Math.min(cut.reach(), Math.max(usual, highestBeginning));
      }
    };
  }

  /**
   * Puts the times, and their errors, in the place of their stand-ins.
   *
   * @param beyond the probability beyond the cut, where the longest stays may all begin
   * @param noise the relative error that no cut removes
   */
  void write(Reading reading, double beyond, double noise) {
    for (int s = 0; s < current.length; s++) {
      if (statistics.get(s) instanceof Statistic.OfTime asked) {
        double value = current[s];
        reading.statistics()[s] = value;
        reading.errors()[s] =
            Double.isFinite(value) && noise > 0
                ? Math.abs(value - previous[s])
                    + noise * value
                    + unseen(asked, value, beyond + omitted)
                : 0;
      }
    }
  }

  private static double unseen(Statistic.OfTime asked, double value, double beyond) {
    if (asked.time() instanceof Time.Until) {
      return 0;
    }
    return switch (asked.summary().kind()) {
      case ABOVE, AT_LEAST -> beyond;
      case QUANTILE -> value * beyond / (1 - asked.summary().argument());
      default -> 0;
    };
  }

  List<Tail> tails() {
    return times.tails();
  }
}
