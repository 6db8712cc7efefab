package org.macaw.benchmarks;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The largest relative errors in one of Casale's experiments. A negative or NaN value counts as an
 * infinite error.
 *
 * @param drawn the models drawn to find those solved
 */
record CasaleErrors(int drawn, double textbook, double cmva, double mva) {
  /** Textbook MVA fails on a model when it is off by more than this. */
  static final double FAILURE = 0.01;

  static CasaleErrors measure(long seed, int models, boolean onlyFailures) {
    SplittableRandom random = new SplittableRandom(seed);
    int drawn = 0;
    double textbook = 0;
    double cmva = 0;
    double mva = 0;
    for (int solved = 0; solved < models; drawn++) {
      CasaleModel model = new CasaleModel(random);
      // CMVA only spares the reference for most models; the reference decides.
      if (onlyFailures && error(model.byTextbook(), model.byCmva()) <= FAILURE) {
        continue;
      }
      double[] reference = model.reference();
      double unstable = error(model.byTextbook(), reference);
      cmva = Math.max(cmva, error(model.byCmva(), reference));
      if (!onlyFailures || unstable > FAILURE) {
        textbook = Math.max(textbook, unstable);
        mva = Math.max(mva, error(model.byMva(), reference));
        solved++;
      }
    }
    return new CasaleErrors(drawn, textbook, cmva, mva);
  }

  private static double error(double[] values, double[] reference) {
    return IntStream.range(0, reference.length)
        .mapToDouble(
            i -> values[i] >= 0 ? Math.abs(values[i] / reference[i] - 1) : Double.POSITIVE_INFINITY)
        .max()
        .orElseThrow();
  }
}
