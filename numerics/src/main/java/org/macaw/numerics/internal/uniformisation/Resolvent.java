package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The distribution after an exponential time, which is one step of the implicit Euler method. A
 * narrow chain is factored, and any other is iterated on. Neither way subtracts.
 */
final class Resolvent {
  /** Enough to keep the factors for every substep of one extrapolation. */
  private static final int KEPT = 12;

  /** Factors are worth having up to so many times the size of the chain. */
  private static final double MOST_FILL = 30;

  private static final double MOST_FACTORING = 1500;
  private static final int BYTES_PER_ENTRY = 16;

  /** Extrapolation magnifies what an iteration leaves, so it must leave little. */
  private static final double TOLERANCE = 1e-12;

  /** A relative change this small is rounding. */
  private static final double ROUNDING = 4e-15;

  private static final int MOST_CYCLES = 500;

  private final JumpChain chain;
  private final Map<Double, TriangularFactors> factors = new LinkedHashMap<>(KEPT, 1, true);
  private @Nullable ResolventLevel levels;
  private long work;

  Resolvent(JumpChain chain) {
    this.chain = chain;
  }

  /** Drops a probability on its way to underflow, where arithmetic is very slow. */
  static double flushed(double probability) {
    return probability < 1e-295 ? 0 : probability;
  }

  /**
   * Returns the distribution a time of this mean later, or nothing if iteration does not converge.
   *
   * @param earlier the distribution one such step before the start, or the start itself
   * @param negligible a probability below which a state needs no relative accuracy
   */
  Optional<double[]> after(double[] start, double[] earlier, double mean, double negligible) {
    ResolventLevel iteration = levels;
    if (iteration == null) {
      Optional<TriangularFactors> factored = factored(mean);
      if (factored.isPresent()) {
        work += factored.get().entries() + 4L * start.length;
        return Optional.of(factored.get().solve(start));
      }
      iteration = ResolventLevel.of(chain.incoming, start);
      levels = iteration;
    }
    double[] found = new double[start.length];
    // The trend of the last step is a close guess, which saves cycles.
    Arrays.setAll(found, state -> Math.max(start[state] / 2, 2 * start[state] - earlier[state]));
    double[] before = new double[start.length];
    double previous = 0;
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      System.arraycopy(found, 0, before, 0, found.length);
      work += iteration.improve(1 / mean, start, found);
      double change = 0;
      for (int state = 0; state < found.length; state++) {
        change =
            Math.max(change, Math.abs(found[state] - before[state]) / (found[state] + negligible));
      }
      // The changes to come are taken for a geometric series.
      if (change < ROUNDING
          || (change < TOLERANCE && change < previous * (1 - change / TOLERANCE))) {
        return Optional.of(found);
      }
      previous = change;
    }
    return Optional.empty();
  }

  private Optional<TriangularFactors> factored(double mean) {
    if (!factors.containsKey(mean)) {
      if (factors.size() == KEPT) {
        factors.remove(factors.keySet().iterator().next());
      }
      double size = chain.work(0, chain.states());
      double room = Runtime.getRuntime().maxMemory() / 4.0 / KEPT / BYTES_PER_ENTRY;
      double entries = Math.min(MOST_FILL * size, room - 8.0 * chain.states());
      Optional<TriangularFactors> made =
          TriangularFactors.of(chain.rates, 1 / mean, entries, MOST_FACTORING * size);
      if (made.isPresent()) {
        work += made.get().work();
        factors.put(mean, made.get());
      }
    }
    return Optional.ofNullable(factors.get(mean));
  }

  /** Returns the multiplications so far. */
  long work() {
    return work;
  }
}
