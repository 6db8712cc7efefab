package org.macaw.aggregation;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.macaw.aggregation.internal.levels.Approximation;
import org.macaw.aggregation.internal.levels.Explainer;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;

/**
 * Markov chain aggregation by composition for any model, after Petriu and Woodside's "Approximate
 * mean value analysis based on Markov chain aggregation by composition".
 *
 * <p>Each class gets a view in which one member is tagged and the others are only counted. The
 * views tell each other which classes the hidden members are likely to have, until they agree to
 * well within the precision. Richer views follow until the estimated error meets the precision or
 * they grow too large. At one level, the cost is polynomial in the members and the classes.
 */
public final class MacSolver implements Solver {
  /** Makes the solver, which holds no state. */
  public MacSolver() {}

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("mac", Accuracy.APPROXIMATE);
    CheckedModel checked =
        PlainStatistics.of(NetworkLowering.withLongRun(CheckedModel.of(model)), "mac");
    Measures measures = checked.measures();
    Approximation approximation = new Approximation(checked, options);
    double[] statistics = approximation.top().statistics();
    BitSet lacking = MeasureEvaluator.lacking(measures, statistics);
    MeasureEvaluator.report(measures, statistics, lacking, approximation::relativeError, result);
    List<String> omitted = names(measures, lacking.stream().boxed().toList());
    if (!omitted.isEmpty()) {
      result.warn(
          "mac cannot give "
              + Wording.some(omitted)
              + ": that needs the joint distribution of a class which the views are too large to count apart; use simulate");
    }
    List<Integer> imprecise = approximation.imprecise();
    if (!imprecise.isEmpty()) {
      result.warn(
          String.format(
              Locale.ROOT,
              "the estimated error of %s is above the precision of %s%%, at up to %.2g%%, and richer views are too large; simulate can do better",
              Wording.some(names(measures, imprecise)),
              Wording.number(100 * options.precision()),
              100
                  * imprecise.stream()
                      .mapToDouble(approximation::relativeError)
                      .max()
                      .orElseThrow()));
    }
    return result
        .states(approximation.top().views().tangibleStates())
        .iterations(approximation.top().changes().size())
        .build();
  }

  @Override
  public Explanation explain(Model model, Options options) {
    return Explainer.explain(
        new Approximation(
            PlainStatistics.of(NetworkLowering.withLongRun(CheckedModel.of(model)), "mac"),
            options));
  }

  private static List<String> names(Measures measures, List<Integer> indexes) {
    return indexes.stream()
        .map(measures.measures()::get)
        .filter(Measure::shown)
        .map(measure -> measure.key().toString())
        .toList();
  }
}
