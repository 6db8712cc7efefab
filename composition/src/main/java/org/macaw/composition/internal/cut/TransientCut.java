package org.macaw.composition.internal.cut;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.PartialChain;
import org.macaw.composition.internal.chain.Position;
import org.macaw.composition.internal.chain.Start;
import org.macaw.composition.internal.chain.Thresholds;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.uniformisation.TransientDistribution;

/**
 * The distribution at given times of a chain without end, by finite state projection (Munsky and
 * Khammash, 2006). Whatever leaves the cut is lost, and that bounds the error of any probability.
 * The model need not be stable.
 */
public final class TransientCut {
  /** The relative error of following the distribution, which no cut removes. */
  private static final double EVOLUTION = 1e-8;

  /** Probabilities near the smallest double have lost their digits. */
  private static final double NEGLIGIBLE = 1e-270;

  /** A path that left the cut is taken to add at most this many times what any row adds. */
  private static final double OVERSHOOT = 4;

  private static final int PATIENCE = 128;

  private final Measures measures;
  private final double[] times;
  private final Monitor monitor;
  private final Cut cut;
  private final Columns columns;
  private final Thresholds thresholds;
  private final double[][] values;
  private final double[] lost;
  private final double misplacedAtStart;
  private double[] occupancy = {};

  /**
   * The statistics at each time.
   *
   * @param cut says where the chain was cut, if it was
   */
  public record Answer(List<Reading> readings, int states, Optional<String> cut) {}

  private TransientCut(
      CheckedModel model, Start start, double[] times, double seconds, Monitor monitor) {
    this.times = times;
    this.monitor = monitor;
    measures = model.measures();
    Walker walker = new Walker(Rules.of(model.components()), seconds, monitor);
    cut = new Cut(walker, measures.statistics(), start);
    columns = new Columns(cut, measures.statistics());
    thresholds = Thresholds.ofTransitions(model.components());
    values = new double[times.length][];
    misplacedAtStart = start.misplaced();
    lost = new double[times.length];
  }

  /**
   * Solves a model whose statistics are means, variances and rates.
   *
   * @param times in rising order
   * @throws SolveException if the cut outgrows the memory, or the work of about so many seconds
   */
  public static Answer solve(
      CheckedModel model, Start start, double[] times, double seconds, Monitor monitor) {
    TransientCut run = new TransientCut(model, start, times, seconds, monitor);
    Optional<List<Reading>> readings = run.round();
    while (readings.isEmpty()) {
      run.cut.grow(MathArrays.normalizeArray(run.occupancy, 1));
      readings = run.round();
    }
    PartialChain chain = run.cut.chain;
    return new Answer(
        readings.get(),
        chain.rows(),
        chain.isWhole() ? Optional.empty() : Optional.of(run.cut.describe()));
  }

  /** Solves the cut as it is, and returns the statistics if they are good enough. */
  private Optional<List<Reading>> round() {
    double[] largest = new double[measures.statistics().size()];
    Arrays.setAll(largest, s -> Math.min(columns.largest(s), Double.MAX_VALUE));
    evolve(largest);
    if (Doubles.max(lost) > Reading.TOLERANCE) {
      return Optional.empty();
    }
    double[] reach = new double[largest.length];
    Arrays.setAll(reach, s -> isUnseen(s, largest[s]) ? 1 + cut.height(cut.tallest()) : largest[s]);
    List<Reading> readings = new ArrayList<>();
    for (int t = 0; t < times.length; t++) {
      double[] errors = new double[largest.length];
      boolean exhausted = true;
      for (int s = 0; s < errors.length; s++) {
        if (Double.isFinite(values[t][s])) {
          double floor = EVOLUTION * Math.abs(values[t][s]);
          errors[s] = OVERSHOOT * lost[t] * reach[s] + floor;
          exhausted &= errors[s] <= 2 * floor;
        }
      }
      Reading reading = new Reading(values[t], errors);
      if (!exhausted && lost[t] > NEGLIGIBLE && !reading.imprecise(measures).isEmpty()) {
        return Optional.empty();
      }
      // No growth of this cut makes up for that of the start.
      for (int s = 0; s < errors.length; s++) {
        errors[s] += OVERSHOOT * misplacedAtStart * reach[s];
      }
      readings.add(reading);
    }
    return Optional.of(readings);
  }

  /** An event that no row fires may yet fire above a threshold of the transitions. */
  private boolean isUnseen(int statistic, double largest) {
    boolean unseen = columns.isUnseen(statistic, this::ceiling);
    for (int d = 0; d < cut.dimensions() && largest == 0; d++) {
      int threshold = thresholds.highest(cut.walker.counted(d));
      unseen |= !cut.require(d, Math.min(threshold, ceiling(d)));
    }
    return unseen && !cut.chain.isWhole();
  }

  /** Returns the height of a level that cannot be raised, and otherwise infinity. */
  private int ceiling(int dimension) {
    int height = cut.height(dimension);
    Position higher = cut.walker.raise(cut.summit(dimension), dimension, height + 1, PATIENCE);
    return higher.level(dimension) > height ? Integer.MAX_VALUE : height;
  }

  private void evolve(double[] largest) {
    PartialChain chain = cut.chain;
    RateMatrix.Builder matrix = chain.matrix();
    matrix.endRow();
    RateMatrix rates = matrix.build();
    occupancy = Arrays.copyOf(chain.initial(), chain.rows());
    Arrays.setAll(occupancy, row -> occupancy[row] * Reading.TOLERANCE);
    TransientDistribution.Effort effort =
        Numerics.distributions(
            rates,
            chain.initial(),
            times,
            (time, distribution) -> read(time, distribution, largest),
            monitor);
    cut.solved(rates, effort.jumps());
  }

  private double read(int time, double[] distribution, double[] largest) {
    double[] inside = Arrays.copyOf(distribution, occupancy.length);
    lost[time] = distribution[inside.length];
    values[time] = cut.chain.observations().statistics(inside);
    for (int row = 0; row < inside.length; row++) {
      occupancy[row] = Math.max(occupancy[row], inside[row]);
    }
    double bearable = Double.POSITIVE_INFINITY;
    for (int s = 0; s < largest.length && lost[time] <= Reading.TOLERANCE; s++) {
      // A statistic that is 0 in every row bears nothing, as what is lost decides its error.
      bearable =
          Math.min(
              bearable, TransientDistribution.bearable(values[time][s], Math.max(largest[s], 1)));
    }
    return bearable;
  }
}
