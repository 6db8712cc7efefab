package org.macaw.aggregation.internal.solvers;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.levels.LevelSolution;
import org.macaw.aggregation.internal.levels.ViewApproximation;
import org.macaw.aggregation.internal.levels.ViewExplainer;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.aggregation.internal.submodels.LayeredSolution;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Explanation;

/**
 * What {@code mac} found, by views or by layers.
 *
 * @param statistics with NaN for one that it cannot give
 * @param lack why it cannot
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Answer(
    Measures measures,
    double[] statistics,
    ErrorEstimate errors,
    long states,
    int iterations,
    String lack,
    List<Tail> tails,
    Supplier<Explanation> explanation) {
  static final Comparator<Answer> BEST_FIRST =
      Comparator.<Answer>comparingInt(answer -> answer.lacking().cardinality())
          .thenComparingDouble(
              answer -> answer.shown().mapToDouble(answer.errors::relativeError).sum());

  static Answer of(Measures measures, ViewApproximation views) {
    LevelSolution top = views.top();
    return new Answer(
        measures,
        top.statistics(),
        views.errors(),
        top.views().tangibleStates(),
        top.changes().size(),
        "that needs the joint distribution of a class which the views are too large to count apart"
            + neverBegins(measures),
        top.tails(),
        () -> ViewExplainer.explain(views));
  }

  static Answer of(Measures measures, LocalApproximation views) {
    return new Answer(
        measures,
        views.statistics(),
        views.errors(),
        views.states(),
        views.iterations(),
        "that needs the joint distribution of more parts than a view holds" + neverBegins(measures),
        views.tails(),
        views::explanation);
  }

  static Answer of(Measures measures, LayeredSolution layers) {
    return new Answer(
        measures,
        layers.statistics(),
        layers.errors(),
        layers.states(),
        layers.iterations(),
        "a system this large is solved layer by layer, which gives only means, rates and the distribution of a server's idle members",
        List.of(),
        layers::explanation);
  }

  private static String neverBegins(Measures measures) {
    return measures.hasTimes() ? ", or is about a stay that never begins" : "";
  }

  /** Tells whether it has every measure, and to the precision. */
  boolean suffices(double precision) {
    return lacking().isEmpty() && shown().allMatch(m -> errors.relativeError(m) <= precision);
  }

  /** Returns the estimated error that half of the measures exceed. */
  double typicalError() {
    return new Median().evaluate(shown().mapToDouble(errors::relativeError).toArray());
  }

  Result report(Result.Builder result, double precision) {
    MeasureEvaluator.report(measures, statistics, lacking(), errors::relativeError, result);
    List<String> omitted = measures.shownKeys(lacking().stream());
    if (!omitted.isEmpty()) {
      result.warn("mac cannot give " + Wording.some(omitted) + ": " + lack + "; use simulate");
    }
    int[] imprecise = shown().filter(m -> errors.relativeError(m) > precision).toArray();
    if (imprecise.length > 0) {
      result.warn(
          String.format(
              Locale.ROOT,
              "the estimated error of %s is above the precision of %s%%, at up to %s%%, and richer views are too large; simulate can do better",
              Wording.some(measures.shownKeys(IntStream.of(imprecise))),
              Wording.number(100 * precision),
              Wording.rounded(
                  100
                      * IntStream.of(imprecise)
                          .mapToDouble(errors::relativeError)
                          .max()
                          .orElseThrow(),
                  2)));
    }
    tails.forEach(result::tail);
    return result.states(states).iterations(iterations).build();
  }

  private BitSet lacking() {
    return MeasureEvaluator.lacking(measures, statistics);
  }

  private IntStream shown() {
    return MeasureEvaluator.shownAndNonZero(measures, statistics);
  }
}
