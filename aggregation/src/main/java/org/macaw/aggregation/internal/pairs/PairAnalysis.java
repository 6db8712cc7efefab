package org.macaw.aggregation.internal.pairs;

import java.util.BitSet;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;

/** The method from end to end, for one model. */
public final class PairAnalysis {
  private final Measures measures;
  private final SubmodelComposer composer;
  private final Coefficients coefficients;
  private final PairIteration.Outcome outcome;

  /** Composes the submodels, derives their equations and solves them. */
  public PairAnalysis(CheckedModel model, Options options) {
    measures = model.measures();
    composer =
        new SubmodelComposer(
            ClientServerSystem.of(model.components()), measures.statistics(), options);
    coefficients = new Coefficients(ClientClass.allOf(composer), options.monitor());
    outcome = PairIteration.solve(coefficients, options.monitor());
  }

  /** Adds the measures, the warnings and the number of iterations to a result. */
  public void report(Result.Builder result) {
    double[] statistics =
        new PairStatistics(composer, coefficients.classes(), outcome.values())
            .evaluate(measures.statistics());
    Caveats.ofSaturation(coefficients, outcome).forEach(result::warn);
    BitSet missing = MeasureEvaluator.lacking(measures, statistics);
    Caveats.ofMissing(measures, missing).ifPresent(result::warn);
    MeasureEvaluator.report(measures, statistics, missing, result.iterations(outcome.iterations()));
  }

  /** Shows one submodel, the equations and their solution. */
  public Explanation explain() {
    return new PairExplainer(composer.station(), coefficients, outcome).explain();
  }
}
