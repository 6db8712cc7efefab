package org.macaw.aggregation.internal.solvers;

import com.google.common.base.Suppliers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.moments.Occasions;
import org.macaw.composition.internal.moments.TransientResults;

/**
 * The answer of {@code mac} at given times, from the whole chain if it is small, or local views.
 */
final class MacTransient {
  private static final Duration EFFORT_FOR_WHOLE_CHAIN = Duration.ofSeconds(1);

  /** With more parts than this the whole chain is seldom small, so the views come first. */
  private static final int FEW_PARTS = 12;

  private static final int MOST_TIMES = 1001;

  private MacTransient() {}

  static TransientResult solve(CheckedModel model, TransientQuery query, Options options) {
    TransientResults.refusePaths(model);
    model.network().ifPresent(NetworkLowering::requireRules);
    TransientResult.Builder approximate = TransientResult.builder("mac", Accuracy.APPROXIMATE);

    boolean viewsFirst = LocalApproximation.changingParts(model.components()) > FEW_PARTS;
    Supplier<Optional<TransientResult>> wholeChain =
        Suppliers.memoize(() -> wholeChain(model, query, options));
    if (!viewsFirst && wholeChain.get().isPresent()) {
      return wholeChain.get().orElseThrow();
    }
    try {
      TransientResult found =
          byViews(PlainStatistics.of(model, "mac"), query, options, approximate);
      // A model small enough for an exact answer gets one, if the views have fallen short.
      return found.warnings().isEmpty() ? found : wholeChain.get().orElse(found);
    } catch (SolveException refusal) {
      return wholeChain
          .get()
          .orElseThrow(
              () ->
                  new SolveException(
                      refusal.reason(),
                      "mac cannot solve this model at given times: the whole chain is out of its reach, and "
                          + refusal.getMessage()));
    }
  }

  private static Optional<TransientResult> wholeChain(
      CheckedModel model, TransientQuery query, Options options) {
    TransientResult.Builder result = TransientResult.builder("mac", Accuracy.EXACT);
    try {
      return Optional.of(
          WholeChain.report(
              ExactSolver.within(EFFORT_FOR_WHOLE_CHAIN).solveTransient(model, query, options),
              result));
    } catch (SolveException failure) {
      if (failure.reason() == SolveException.Reason.LIMIT
          || failure.reason() == SolveException.Reason.NO_CONVERGENCE) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  private static TransientResult byViews(
      CheckedModel model, TransientQuery query, Options options, TransientResult.Builder result) {
    TransientResults moments = new TransientResults(query);
    double[] times = moments.times();
    if (query.before().isPresent() || times.length > MOST_TIMES) {
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          query.before().isPresent()
              ? "local views cannot start from the long run of another model (--from-steady)"
              : "local views step to each time, and take at most " + MOST_TIMES + " times");
    }
    LocalApproximation views = LocalApproximation.at(times, model, options);
    Measures measures = model.measures();

    Occasions lacking = new Occasions();
    Occasions imprecise = new Occasions();
    for (int t = 0; t < times.length; t++) {
      double[] values = MeasureEvaluator.values(measures, views.statisticsAt(t));
      double[] errors = views.errorsAt(t);
      BitSet absent = MeasureEvaluator.lacking(measures, views.statisticsAt(t));
      List<Estimate> estimates = new ArrayList<>();
      List<MeasureKey> omitted = new ArrayList<>();
      for (int m = 0; m < values.length; m++) {
        MeasureKey key = measures.measures().get(m).key();
        if (!measures.measures().get(m).shown()) {
          continue;
        }

        estimates.add(
            TransientResults.estimate(key, absent.get(m) ? Double.NaN : values[m], errors[m]));
        if (absent.get(m)) {
          omitted.add(key);
          lacking.add(key, times[t]);
        } else if (errors[m] > options.precision() * Math.abs(values[m])) {
          imprecise.add(key, times[t]);
        }
      }
      moments.add(estimates, omitted);
    }
    lacking.warn(
        result,
        "mac cannot give what needs the joint distribution of more parts than a view holds: ");
    imprecise.warn(result, "the estimated error is above the precision for ");
    return moments
        .report(result)
        .note("No simulation audits mac at given times; compare with simulate.")
        .states(views.states())
        .build();
  }
}
