package org.macaw.aggregation.internal.submodels;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.estimate.ErrorEstimate.Term;

/**
 * Estimates errors from how the measures move when the waits are lengthened, the variability that
 * is in doubt is exaggerated and each {@link Refinement} is left out. All their weights are fitted
 * by {@code benchmarks/run calibration --fit}.
 */
final class SensitivityEstimate {
  /**
   * What no trial shows, such as steps whose times depend on each other. A fit cannot find it,
   * because the references of the calibration are noisier than this. It is four times the tolerance
   * of the passes.
   */
  private static final double FLOOR = 0.004;

  private static final double FROM_VARIABILITY = 3.7;

  private static final double FROM_WAITS = 0.15;
  private static final double FROM_SHARING = 0.95;

  /** The passes that show most of an effect. */
  private static final int PASSES = 2;

  /** Variability acts through the lengths of queues, which take longer to follow. */
  private static final int VARIABILITY_PASSES = 5;

  /** A trial needs only the size of an effect, so it may stop at this change. */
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
    estimate.dropRefinements(estimate.overdoVariability());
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
  private double[] overdoVariability() {
    if (iteration.overdoVariability(true)) {
      iteration.run(TOLERANCE, VARIABILITY_PASSES);
      if (iteration.widen()) {
        iteration.run(TOLERANCE, VARIABILITY_PASSES);
      }
      add("variability", FROM_VARIABILITY, values, measures.get());
      iteration.overdoVariability(false);
      iteration.run(TOLERANCE, VARIABILITY_PASSES);
      return measures.get();
    }
    iteration.overdoVariability(false);
    return values;
  }

  private void dropRefinements(double[] start) {
    double[] before = start;

    for (Refinement refinement : Refinement.values()) {
      if (iteration.toggle(refinement)) {
        iteration.run(TOLERANCE, PASSES);
        double[] after = measures.get();
        add(refinement.name(), refinement.weight, before, after);
        before = after;
      }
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
