package org.macaw.composition.internal.simulation;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * The distribution function of the lengths that all streams have seen, as far as their histograms
 * resolve it. Its steps are the zeros, then the cells, and last the times that never end.
 */
final class EmpiricalDistribution {

  private static final MathContext DIGITS_OF_AN_ATOM = new MathContext(9);

  /**
   * A length that was read off the distribution.
   *
   * @param resolution how far from the truth the width of the cells may have put it
   */
  record Reading(double length, double resolution) {}

  private final List<LengthTally> streams;
  private final LengthHistogram scale;
  private final boolean hasAtoms;
  private final int[] cells;

  /** For each step, the lengths in it and before it. */
  private final long[] cumulative;

  EmpiricalDistribution(List<LengthTally> streams, boolean hasAtoms) {
    this.streams = streams;
    this.hasAtoms = hasAtoms;
    scale = streams.get(0).histogram;
    Int2LongOpenHashMap counts = new Int2LongOpenHashMap();
    streams.forEach(stream -> stream.histogram.forEach(counts::addTo));
    cells = counts.keySet().intStream().sorted().toArray();
    cumulative = new long[cells.length + 2];
    cumulative[0] = streams.stream().mapToLong(stream -> stream.zeros).sum();
    cumulative[cells.length + 1] = streams.stream().mapToLong(stream -> stream.endless).sum();
    for (int i = 0; i < cells.length; i++) {
      cumulative[i + 1] = counts.get(cells[i]);
    }
    for (int step = 1; step < cumulative.length; step++) {
      cumulative[step] += cumulative[step - 1];
    }
  }

  long total() {
    return cumulative[cumulative.length - 1];
  }

  /** Returns the first step at which the function reaches a positive probability. */
  int stepOf(double probability) {
    int step = 0;
    while (step < cumulative.length - 1 && cumulative[step] < probability * total()) {
      step++;
    }
    return step;
  }

  /** Returns how many lengths of each stream lie before a step. */
  double[] before(int step) {
    return streams.stream().mapToDouble(stream -> before(stream, step)).toArray();
  }

  private double before(LengthTally stream, int step) {
    if (step > cells.length) {
      return (double) (step == cells.length + 1 ? stream.count - stream.endless : stream.count);
    }
    return step == 0 ? 0 : (double) (stream.zeros + stream.histogram.before(cells[step - 1]));
  }

  /** Returns the least length that is not exceeded with a positive probability. */
  Reading quantile(double probability) {
    int step = stepOf(probability);
    if (step == 0 || step > cells.length) {
      return new Reading(step == 0 ? 0 : Double.POSITIVE_INFINITY, 0);
    }
    int cell = cells[step - 1];
    double count = (double) (cumulative[step] - cumulative[step - 1]);
    double rank = probability * total() - cumulative[step - 1];
    LengthHistogram.Vote atom = new LengthHistogram.Vote();
    streams.forEach(stream -> stream.histogram.vote(cell, atom));
    double rounding = LengthHistogram.ROUNDING * scale.edge(cell);
    // Wherever the cell's other lengths lie, these ranks belong to the atom.
    if (scale.cellOf(atom.length) == cell && rank > count - atom.lead && rank <= atom.lead) {
      return new Reading(
          BigDecimal.valueOf(atom.length).round(DIGITS_OF_AN_ATOM).doubleValue(), rounding);
    }
    double share = rank / count;
    double unknown = hasAtoms ? Math.max(share, 1 - share) : roughness(cell);
    return new Reading(scale.edge(cell) + share * width(cell), unknown * width(cell) + rounding);
  }

  /** Returns the number of lengths above one, for drawing. */
  double above(double length) {
    if (length <= 0) {
      return (double) (total() - cumulative[0]);
    }
    int cell = scale.cellOf(length);
    int found = Arrays.binarySearch(cells, cell);
    if (found < 0) {
      return (double) (total() - cumulative[-found - 1]);
    }
    double share = hasAtoms ? 0 : (scale.edge(cell + 1) - length) / width(cell);
    return total() - cumulative[found + 1] + share * (cumulative[found + 1] - cumulative[found]);
  }

  /**
   * Returns the share of a cell by which interpolation may miss. It is about twice what the slope
   * and the curvature of a smooth density cause.
   */
  private double roughness(int cell) {
    double left = density(cell - 1) / density(cell);
    double right = density(cell + 1) / density(cell);
    return left == 0 || right == 0
        ? 1
        : Math.min(1, (Math.abs(left - right) + Math.abs(left + right - 2)) / 8);
  }

  private double density(int cell) {
    return streams.stream().mapToLong(stream -> stream.histogram.count(cell)).sum() / width(cell);
  }

  private double width(int cell) {
    return scale.edge(cell + 1) - scale.edge(cell);
  }
}
