package org.macaw.numerics.internal.longrun;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;
import org.macaw.numerics.internal.wide.Wide;
import org.macaw.numerics.internal.wide.WideVector;

/**
 * The stationary distribution of an irreducible chain by iteration, under {@link
 * RelativeExtrapolation} acceleration. A step is a {@link SweepStep} or, once those stall, a {@link
 * Multilevel} cycle. It stops when the {@link IterationError} is met, and the flows balance both
 * for every state and among the {@link MetastableSets}.
 */
final class StationaryIteration {
  /** Sweeps that gain less than a span in this many are slower than multilevel cycles. */
  private static final int SWEEPS_TO_STALL = 200;

  private static final int CYCLES_TO_STALL = 10;

  /** These sweeps shape an even estimate enough to group its states. */
  private static final int SWEEPS_TO_SHAPE = 40;

  /** With a residual above this sweeps are too far from linear to extrapolate. */
  private static final double NONLINEAR = 0.2;

  /** A step that multiplies the residual by this shows that the history misleads. */
  private static final double SETBACK = 10;

  /** With this many states a collection of garbage costs less than one step. */
  private static final int STATES_WORTH_COLLECTING = 1_000_000;

  private final RateMatrix inflows;
  private final Progress progress;
  private final GaussSeidel gaussSeidel;
  private final SweepStep sweepStep;
  private final RelativeExtrapolation anderson;
  private final IterationError error;

  private final double[] image;
  private @Nullable Multilevel multilevel;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private double sweeps;
  private double sweepsAtProgress;
  private int patience = CYCLES_TO_STALL;
  private boolean startedEvenly;
  private boolean depthsAllowed = true;
  private Outcome outcome = Outcome.UNFINISHED;

  /** How far an iteration has come. */
  enum Outcome {
    UNFINISHED,
    ACCURATE,
    /** The answer depends on numbers that doubles cannot hold. */
    OUT_OF_RANGE
  }

  StationaryIteration(
      RateMatrix inflows, Function<double[], double[]> measures, Progress progress) {
    this.inflows = inflows;
    this.progress = progress;
    gaussSeidel = new GaussSeidel(inflows);
    sweepStep = new SweepStep(inflows, gaussSeidel);
    anderson = new RelativeExtrapolation(inflows.states());
    error = new IterationError(inflows.states(), measures);
    image = new double[inflows.states()];
    // What flows on from the first state gives most states their order of magnitude.
    image[0] = 1;
    gaussSeidel.forward(image, 1, image.length);
    GaussSeidel.normalize(image);
    restart();
  }

  /**
   * Returns an iteration that is out of range as soon as it needs any of the {@link
   * UnderflowStates}.
   */
  static StationaryIteration withoutDepths(RateMatrix inflows, Progress progress) {
    StationaryIteration iteration = new StationaryIteration(inflows, Function.identity(), progress);
    iteration.depthsAllowed = false;
    return iteration;
  }

  /** Returns the work so far, in sweeps. */
  int sweeps() {
    return (int) sweeps;
  }

  Outcome outcome() {
    return outcome;
  }

  /** Iterates until there is an outcome, or it has done this many sweeps in all. */
  void runUntil(double maxSweeps) {
    while (outcome == Outcome.UNFINISHED && sweeps < maxSweeps) {
      step();
      double residual = anderson.record(image);
      boolean settled = error.accepts(image, residual);

      if (error.stepsInSpan() == 0) {
        sweepsAtProgress = sweeps;
      }
      if (Double.isNaN(residual)) {
        outcome = Outcome.OUT_OF_RANGE;
      } else if (settled) {
        verify();
      } else if (isStalled()) {
        regroup();
      } else if (residual > SETBACK * lastResidual
          || (multilevel == null && residual > NONLINEAR)) {
        restart();
      } else {
        anderson.extrapolate(image);
        lastResidual = residual;
      }
    }
  }

  private boolean isStalled() {
    return multilevel == null
        ? sweeps - sweepsAtProgress > (startedEvenly ? SWEEPS_TO_SHAPE : SWEEPS_TO_STALL)
        : error.stepsInSpan() > patience;
  }

  private void verify() {
    anderson.release();
    if (image.length > STATES_WORTH_COLLECTING) {
      System.gc(); // The checks then reuse the history's memory, and the heap need not grow.
    }
    if (UnderflowStates.exist(image) && !depthsAreHarmless()) {
      outcome = Outcome.OUT_OF_RANGE;
    } else if (statesBalance() && wellsBalance()) {
      outcome = Outcome.ACCURATE;
    } else {
      regroup();
    }
  }

  private boolean depthsAreHarmless() {
    return depthsAllowed
        && !UnderflowStates.cutOff(inflows, image)
        && UnderflowStates.areSoonLeft(inflows, gaussSeidel, image, stillIterating());
  }

  private Progress stillIterating() {
    return (stage, done) -> progress.report("iterations", sweeps());
  }

  /** Levels built on a starved well keep it starved. From an even start every well is fed. */
  private void startEvenly() {
    startedEvenly = true;
    Arrays.fill(image, 1.0 / image.length);
    error.restart();
    restart();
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

    if (multilevel == null) {
      sweeps += sweepStep.improve(image);
    } else {
      multilevel.cycle(gaussSeidel, image);
      sweeps += Multilevel.SWEEPS_PER_CYCLE;
    }
    GaussSeidel.normalize(image);
    progress.report("iterations", sweeps());
  }

  /** Sweeps can cycle, and a whole period would pass for a limit. */
  private boolean statesBalance() {
    double[] swept = image.clone();
    gaussSeidel.forward(swept);
    return IterationError.largestChange(image, swept) < IterationError.TOLERANCE;
  }

  private boolean wellsBalance() {
    return MetastableSets.of(inflows, image).map(this::balance).orElse(true);
  }

  private boolean balance(StatePartition wells) {
    AggregatedChain aggregation = new AggregatedChain(inflows, wells);
    double[] totals = aggregation.totals(image);
    RateMatrix coarse = aggregation.coarsen(inflows, image, totals).transposed();

    double[] balanced =
        StationaryDistribution.of(coarse, Function.identity(), stillIterating())
            .probabilities()
            .toDoubles();
    return IterationError.largestChange(totals, balanced) < IterationError.TOLERANCE;
  }

  private void regroup() {
    if (!startedEvenly) {
      startEvenly();
      return;
    }
    patience += multilevel == null ? 0 : patience / 2;
    multilevel = null; // Frees the old levels before the new ones are built.
    multilevel = new Multilevel(inflows, image);
    error.restart();
    restart();
  }

  private void restart() {
    anderson.restart(image);
    lastResidual = Double.POSITIVE_INFINITY;
  }
}
