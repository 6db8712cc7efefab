package org.macaw.composition.internal.cut;

import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.result.Tail;
import org.macaw.composition.internal.chain.PartialChain;
import org.macaw.composition.internal.time.ExactTimes;

/**
 * The times of a model on ever larger cuts. The error of one is what the last doubling moved it.
 */
final class CutTimes {
  private final ExactTimes times;
  private final List<Statistic> statistics;
  private double[] previous;
  private double[] current;
  private int rounds;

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
            (state, locals) -> chain.isWhole() || cut.reaches(cut.walker.levels(state, locals))),
        current);
    return !hasStays()
        || (++rounds > 1
            && IntStream.range(0, current.length)
                .allMatch(s -> Double.isNaN(current[s]) == Double.isNaN(previous[s])));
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
                ? Math.abs(value - previous[s]) + noise * value + unseen(asked, value, beyond)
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
