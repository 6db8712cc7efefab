package org.macaw.aggregation.internal.submodels;

import java.util.Locale;
import java.util.function.Supplier;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.layers.LayerStatistics;
import org.macaw.aggregation.internal.layers.LayeredSystem;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Explanation;
import org.macaw.composition.Monitor;

/** The answer of {@code mac} for a system in layers. */
public final class LayeredSolution {

  /** A tenth of the default precision, and well below the error of the method. */
  private static final double TOLERANCE = 1e-3;

  /** Layers that agree at all mostly do so in a few tens of passes. */
  private static final int MOST_PASSES = 150;

  /** How well a solution must be known to see whether its bounds are wide enough. */
  private static final double ROUGH = 0.03;

  /** The bounds are looked at after this many passes, even if the solution is rougher. */
  private static final int ROUGH_PASSES = 8;

  private final double[] statistics;
  private final ErrorEstimate errors;
  private final long states;
  private final int iterations;
  private final Supplier<Explanation> explanation;

  /** Solves the layers for some measures, or refuses if that is more than so many seconds' work. */
  public LayeredSolution(LayeredSystem layers, Measures measures, double seconds, Monitor monitor) {
    LayerIteration iteration = iterate(new LayerIteration(layers, seconds, monitor));
    Supplier<double[]> tally =
        () -> new LayerStatistics(layers, iteration.hierarchy).values(measures.statistics());
    statistics = tally.get();
    states =
        iteration.submodels.values().stream().mapToLong(submodel -> submodel.chain.size()).sum();
    iterations = iteration.substitution.passes();
    // The estimate disturbs the iteration, so the few who want it explained pay for another.
    explanation =
        () -> LayerExplainer.explain(iterate(new LayerIteration(layers, seconds, Monitor.SILENT)));
    errors =
        SensitivityEstimate.errors(iteration, () -> MeasureEvaluator.values(measures, tally.get()));
  }

  private static LayerIteration iterate(LayerIteration iteration) {
    while (true) {
      iteration.run(ROUGH, ROUGH_PASSES);
      TruncationBounds.requireRoom(iteration.hierarchy);
      if (iteration.widen()) {
        continue;
      }
      // Turns at a full server can keep the passes swinging. If they are left out, the estimate
      // puts them back to find what that costs.
      if (!iteration.run(TOLERANCE, MOST_PASSES)
          && !(iteration.toggle(Refinement.TURNS) && iteration.run(TOLERANCE, MOST_PASSES))) {
        throw new SolveException(
            SolveException.Reason.NO_CONVERGENCE,
            String.format(
                Locale.ROOT,
                "the layers of mac did not converge in %d passes: they still differ by %.1e and must come within %.1e. Use simulate",
                iteration.substitution.passes(),
                iteration.substitution.lastChange(),
                TOLERANCE));
      }
      TruncationBounds.requireRoom(iteration.hierarchy);
      if (!iteration.widen()) {
        iteration.hierarchy.respectCapacities();
        return iteration;
      }
    }
  }

  /** Returns the statistics, with NaN for one that the layers cannot give. */
  public double[] statistics() {
    return statistics;
  }

  public ErrorEstimate errors() {
    return errors;
  }

  public long states() {
    return states;
  }

  public int iterations() {
    return iterations;
  }

  public Explanation explanation() {
    return explanation.get();
  }
}
