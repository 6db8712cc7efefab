package org.macaw.aggregation.internal.submodels;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.estimate.ErrorEstimate.Term;

/**
 * Estimates errors from how the measures move when the waits are lengthened, each {@link
 * ErrorSource} is exaggerated and each {@link Refinement} is left out. All their weights are fitted
 * by {@code benchmarks/run calibration --fit}.
 */
final class SensitivityEstimate {
  /**
   * What no term sees may add. It is not fitted, since the flows of open models, which are exact,
   * would pull it to zero.
   */
  private static final double FLOOR = 0.004;

  private static final double FROM_WAITS = 0.16;
  private static final double FROM_SHARING = 0.93;

  /** The passes that show most of an effect. */
  private static final int PASSES = 2;

  private static final int PERTURBATION_PASSES = 5;

  private static final double TOLERANCE = 0.01;

  private final LayerIteration iteration;
  private final Supplier<double[]> measures;
  private final double[] values;
  private final List<Term> terms = new ArrayList<>();

  private SensitivityEstimate(LayerIteration iteration, Supplier<double[]> measures) {
    this.iteration = iteration;
    this.measures = measures;
    values = measures.get();
  }

  /** Returns the errors, and leaves the iteration without its refinements. */
  static ErrorEstimate errors(LayerIteration iteration, Supplier<double[]> measures) {
    SensitivityEstimate estimate = new SensitivityEstimate(iteration, measures);
    estimate.lengthenWaits();
    estimate.doubleSharing();
    estimate.dropRefinements(estimate.overdoErrorSources());
    return new ErrorEstimate("layers", m -> FLOOR, estimate.terms);
  }

  /**
   * Adds to each wait the geometric mean of itself and its server's holding time, because a short
   * wait is known less well than a long one. No pass follows, so no flow changes.
   */
  private void lengthenWaits() {
    List<Job> jobs = iteration.hierarchy.jobs;
    List<Moments> waits = jobs.stream().map(job -> job.wait).toList();
    for (Job job : jobs) {
      double extra = Math.sqrt(job.wait.mean() * job.link.server.holding().mean());
      job.wait = job.wait.then(Moments.of(extra, 1));
    }
    add("waits", FROM_WAITS, values, measures.get());
    for (int j = 0; j < jobs.size(); j++) {
      jobs.get(j).wait = waits.get(j);
    }
  }

  /** Doubles the time that requests lose to others on a shared processor, also without a pass. */
  private void doubleSharing() {
    List<Link> links = iteration.hierarchy.links;
    links.forEach(link -> link.stretch = 2 * link.stretch - 1);
    add("sharing", FROM_SHARING, values, measures.get());
    links.forEach(link -> link.stretch = (link.stretch + 1) / 2);
  }

  /** Returns the measures at which the iteration has come to rest again. */
  private double[] overdoErrorSources() {
    double[] before = values;
    for (ErrorSource source : ErrorSource.values()) {
      if (iteration.overdo(source)) {
        iteration.run(TOLERANCE, PERTURBATION_PASSES);
        if (source == ErrorSource.VARIABILITY && iteration.widen()) {
          iteration.run(TOLERANCE, PERTURBATION_PASSES);
        }
        add(source.name(), source.weight, before, measures.get());
        iteration.overdo(null);
        iteration.run(TOLERANCE, PERTURBATION_PASSES);
        before = measures.get();
      }
    }
    iteration.overdo(null);
    return before;
  }

  private void dropRefinements(double[] start) {
    double[] before = start;

    for (Refinement refinement : Refinement.values()) {
      iteration.drop(refinement);
      iteration.run(TOLERANCE, PASSES);
      double[] after = measures.get();
      add(refinement.name(), refinement.weight, before, after);
      before = after;
    }
  }

  private void add(String name, double weight, double[] before, double[] after) {
    terms.add(
        new Term(
            name.toLowerCase(Locale.ROOT), weight, m -> effect(before[m], after[m], values[m])));
  }

  private static double effect(double before, double after, double value) {
    double effect = Math.abs((after - before) / value);
    return Double.isFinite(effect) ? effect : 0;
  }
}
