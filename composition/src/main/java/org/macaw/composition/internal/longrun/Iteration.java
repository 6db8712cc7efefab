package org.macaw.composition.internal.longrun;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.matrix.Partition;
import org.macaw.composition.internal.matrix.RateMatrix;

/**
 * The stationary distribution of an irreducible chain by iteration, under {@link Anderson}
 * acceleration. A step is a few {@link GaussSeidel} sweeps or, once those stall, a {@link
 * Multilevel} cycle. It stops when the {@link ErrorEstimate} is met, and the flows balance both for
 * every state and among the {@link Wells}.
 */
final class Iteration {
  private static final int SWEEPS_PER_STEP = 4;
  private static final int STEPS_TO_STALL = 10;

  /** A step that multiplies the residual by this shows that the history misleads. */
  private static final double SETBACK = 10;

  private final RateMatrix inflows;
  private final Monitor monitor;
  private final GaussSeidel gaussSeidel;
  private final Anderson anderson;
  private final ErrorEstimate error;
  private final double[] point;
  private final double[] image;
  private @Nullable Multilevel multilevel;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private int sweeps;
  private int patience = STEPS_TO_STALL;
  private Outcome outcome = Outcome.UNFINISHED;

  /** How far an iteration has come. */
  enum Outcome {
    UNFINISHED,
    ACCURATE,
    /** The answer depends on numbers that doubles cannot hold. */
    OUT_OF_RANGE
  }

  Iteration(RateMatrix inflows, Function<double[], double[]> measures, Monitor monitor) {
    this.inflows = inflows;
    this.monitor = monitor;
    gaussSeidel = new GaussSeidel(inflows);
    anderson = new Anderson(inflows.states());
    error = new ErrorEstimate(inflows.states(), measures);
    point = new double[inflows.states()];
    // From an even start every well holds probability, so none can be overlooked.
    Arrays.fill(point, 1.0 / point.length);
    image = new double[point.length];
  }

  /** Returns the work so far, in sweeps. */
  int sweeps() {
    return sweeps;
  }

  Outcome outcome() {
    return outcome;
  }

  /** Iterates until there is an outcome, or it has done this many sweeps in all. */
  void runUntil(double maxSweeps) {
    while (outcome == Outcome.UNFINISHED && sweeps < maxSweeps) {
      step();
      double residual = anderson.record(point, image);
      boolean settled = error.accepts(image, residual);
      if (Double.isNaN(residual) || (settled && isCutOff())) {
        outcome = Outcome.OUT_OF_RANGE;
      } else if (settled && statesBalance() && wellsBalance()) {
        outcome = Outcome.ACCURATE;
      } else if (settled || error.stepsInSpan() > patience) {
        regroup();
      } else if (residual > SETBACK * lastResidual) {
        restart();
      } else {
        anderson.extrapolate(point);
        GaussSeidel.normalize(point);
        lastResidual = residual;
      }
    }
  }

  private boolean isCutOff() {
    return Arrays.stream(image).anyMatch(p -> p <= GaussSeidel.RESOLVED)
        && Wells.cutOff(inflows, image);
  }

  /** Returns the latest iterate, with 0 for what is too close to the floor to be known. */
  WideVector probabilities() {
    WideVector probabilities = new WideVector(image.length);
    for (int state = 0; state < image.length; state++) {
      probabilities.set(
          state, image[state] > GaussSeidel.RESOLVED ? Wide.of(image[state]) : Wide.ZERO);
    }
    return probabilities;
  }

  private void step() {
    System.arraycopy(point, 0, image, 0, point.length);
    if (multilevel == null) {
      sweepForward();
      sweeps += SWEEPS_PER_STEP;
    } else {
      multilevel.cycle(gaussSeidel, image);
      sweeps += Multilevel.SWEEPS_PER_CYCLE;
    }
    GaussSeidel.normalize(image);
    monitor.progress("iterations", sweeps);
  }

  /** Sweeps can cycle, and a whole period would pass for a limit. Halving one breaks any cycle. */
  private void sweepForward() {
    gaussSeidel.forward(image);
    for (int state = 0; state < image.length; state++) {
      image[state] = (image[state] + point[state]) / 2;
    }
    for (int sweep = 1; sweep < SWEEPS_PER_STEP; sweep++) {
      gaussSeidel.forward(image);
    }
  }

  private boolean statesBalance() {
    System.arraycopy(image, 0, point, 0, point.length);
    gaussSeidel.forward(point);
    return ErrorEstimate.largestChange(image, point) < ErrorEstimate.TOLERANCE;
  }

  private boolean wellsBalance() {
    Partition wells = Wells.of(inflows, image);
    if (wells.blocks() == 1) {
      return true;
    }
    Aggregation aggregation = new Aggregation(inflows, wells);
    double[] totals = aggregation.totals(image);
    RateMatrix coarse = aggregation.coarsen(inflows, image, totals).transposed();
    Monitor stillIterating = (stage, done) -> monitor.progress("iterations", sweeps);
    double[] balanced =
        Stationary.of(coarse, Function.identity(), stillIterating).probabilities().toDoubles();
    return ErrorEstimate.largestChange(totals, balanced) < ErrorEstimate.TOLERANCE;
  }

  private void regroup() {
    patience += multilevel == null ? 0 : patience / 2;
    multilevel = null; // Frees the old levels before the new ones are built.
    multilevel = new Multilevel(inflows, image);
    error.restart();
    restart();
  }

  private void restart() {
    System.arraycopy(image, 0, point, 0, point.length);
    anderson.restart();
    lastResidual = Double.POSITIVE_INFINITY;
  }
}
