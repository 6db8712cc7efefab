package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

/** Turns the statistics that a method found into the measures that the user asked for. */
public final class MeasureEvaluator implements Expressions.Environment {

  private final double[] statistics;
  private final double[] values;

  private MeasureEvaluator(double[] statistics, int measures) {
    this.statistics = statistics;
    this.values = new double[measures];
  }

  /** Returns the value of every measure, shown or not, with NaN for one that is undefined. */
  public static double[] values(Measures measures, double[] statistics) {
    MeasureEvaluator evaluator = new MeasureEvaluator(statistics, measures.measures().size());
    for (int i = 0; i < evaluator.values.length; i++) {
      // Adding zero turns -0.0 into 0.0.
      Expression formula = measures.measures().get(i).formula();
      evaluator.values[i] =
          isReaching(measures, formula)
              ? evaluator.leaf(formula)
              : evaluator.operand(formula) + 0.0;
    }
    return evaluator.values;
  }

  /** The reward and the time until a goal are the only values that may be infinite. */
  private static boolean isReaching(Measures measures, Expression formula) {
    Statistic statistic =
        formula instanceof Expression.StatisticValue value
            ? measures.statistics().get(value.index())
            : null;
    return statistic instanceof Statistic.Reaching
        || statistic instanceof Statistic.Nested
        || (statistic instanceof Statistic.OfTime asked && asked.time() instanceof Time.Until);
  }

  /** Returns the shown measures that have a relative error, as their value is defined and not 0. */
  public static IntStream shownAndNonZero(Measures measures, double[] statistics) {
    double[] values = values(measures, statistics);
    return IntStream.range(0, values.length)
        .filter(m -> measures.measures().get(m).shown() && Math.abs(values[m]) > 0);
  }

  /** Returns the measures that read, even through others, a statistic that is NaN. */
  public static BitSet lacking(Measures measures, double[] statistics) {
    BitSet lacking = new BitSet();
    for (int m = 0; m < measures.measures().size(); m++) {
      lacking.set(
          m,
          Expressions.contains(
              measures.measures().get(m).formula(),
              part ->
                  (part instanceof Expression.StatisticValue statistic
                          && Double.isNaN(statistics[statistic.index()]))
                      || (part instanceof Expression.MeasureValue earlier
                          && lacking.get(earlier.index()))));
    }
    return lacking;
  }

  /** Adds every shown measure to a result, and a warning that names the undefined ones. */
  public static void report(Measures measures, double[] statistics, Result.Builder result) {
    report(measures, statistics, new BitSet(), result);
  }

  /**
   * Does the same, but omits the measures that the method cannot give, and says nothing of them.
   */
  public static void report(
      Measures measures, double[] statistics, BitSet omitted, Result.Builder result) {
    report(measures, statistics, omitted, measure -> Double.NaN, result);
  }

  /** Does the same, with each measure's error relative to its value, or NaN for none. */
  public static void report(
      Measures measures,
      double[] statistics,
      BitSet omitted,
      IntToDoubleFunction relativeError,
      Result.Builder result) {
    double[] values = values(measures, statistics);
    List<String> undefined = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Measure measure = measures.measures().get(i);
      if (measure.shown() && omitted.get(i)) {
        result.omit(measure.key());
      } else if (measure.shown()) {
        boolean defined = !Double.isNaN(values[i]);
        OptionalDouble value = defined ? OptionalDouble.of(values[i]) : OptionalDouble.empty();
        double error = Math.abs(values[i]) * relativeError.applyAsDouble(i);
        result.add(
            new Estimate(
                measure.key(),
                value,
                Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error)));
        if (!defined) {
          undefined.add(measure.key().toString());
        } else if (Double.isInfinite(values[i])) {
          result.warn(infiniteWarning(measure.key()));
        }
      }
    }
    if (!undefined.isEmpty()) {
      result.warn(undefinedWarning(undefined));
    }
  }

  /** Returns the warning that a time or a reward until a goal is infinite. */
  public static String infiniteWarning(MeasureKey key) {
    return key
        + " is infinite: its goal is reached with a probability below 1, or its reward has no end";
  }

  /** Returns the warning that some measures are undefined. */
  public static String undefinedWarning(List<String> names) {
    return Wording.some(names)
        + (names.size() == 1 ? " is undefined: its" : " are undefined: each")
        + " formula divides by zero or has no value";
  }

  /** An infinite part counts as undefined, so that 1 / (1 / 0) does not pass for 0. */
  @Override
  public double operand(Expression formula) {
    double value = Expressions.evaluate(formula, this);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  @Override
  public double leaf(Expression formula) {
    if (formula instanceof Expression.StatisticValue statistic) {
      return statistics[statistic.index()];
    } else if (formula instanceof Expression.MeasureValue earlier) {
      return values[earlier.index()];
    }
    throw new IllegalArgumentException("a measure's formula cannot read the state: " + formula);
  }
}
