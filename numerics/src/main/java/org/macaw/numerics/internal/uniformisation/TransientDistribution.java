package org.macaw.numerics.internal.uniformisation;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The distribution of a chain at given times. A pass misplaces at most a known amount of
 * probability, its loss. If a value turns out too small for that loss, the pass is repeated with
 * less, so that even tiny values are right relative to themselves.
 */
public final class TransientDistribution {
  /** The share of a value that lost probability may account for. */
  private static final double TRUNCATION = 1e-9;

  private static final double FIRST_LOSS = 1e-16;
  private static final double LEAST_LOSS = 1e-280;

  /** The multiplications to spend on a run that can end only by settling. */
  private static final double MOST_HOPEFUL_WORK = 3e10;

  /** The work to spend on implicit steps, in passes over the chain. */
  private static final double MOST_IMPLICIT_SWEEPS = 300_000;

  /** Squaring that costs less than this is not worth trying to avoid. */
  private static final double LITTLE_WORK = 1e8;

  /** Reads values off distributions. */
  public interface Reader {
    /**
     * Reads a distribution, which it must neither keep nor change. A later call for the same time
     * replaces an earlier one.
     *
     * @param index the position of the time among those asked for
     * @return how much misplaced probability the values can bear: see {@link #bearable}
     */
    double read(int index, double[] distribution);
  }

  /**
   * What a run took.
   *
   * @param jumps the products of a vector and the sparse matrix, and the linear systems solved
   * @param solver the method, in words for people
   */
  public record Effort(int jumps, String solver) {}

  private final JumpChain chain;
  private final double[] initial;
  private final double[] times;
  private final boolean averaged;
  private final Reader reader;
  private final Progress progress;

  private double bearable;
  private int jumps;
  private boolean squaring;
  private String stepped = "uniformisation";

  private TransientDistribution(
      RateMatrix rates,
      double[] initial,
      double[] times,
      boolean averaged,
      Reader reader,
      Progress progress) {
    for (int i = 0; i < times.length; i++) {
      Preconditions.checkArgument(
          Double.isFinite(times[i]) && times[i] >= (i == 0 ? 0 : times[i - 1]),
          "the times must be finite, and rise from 0 or more");
    }
    chain = new JumpChain(rates);
    this.initial = initial;
    this.times = times;
    this.averaged = averaged;
    this.reader = reader;
    this.progress = progress;
  }

  /**
   * Shows a reader the distribution at each time.
   *
   * @param initial the start distribution; states beyond its length have probability 0
   * @param times in rising order, from 0 or more
   * @throws NumericalFailure if the chain is both too large and too stiff for these times
   */
  public static Effort distributions(
      RateMatrix chain, double[] initial, double[] times, Reader reader, Progress progress) {
    return new TransientDistribution(chain, initial, times, false, reader, progress).run();
  }

  /** Shows a reader the share of the time up to {@code time} that is spent in each state. */
  public static Effort average(
      RateMatrix chain, double[] initial, double time, Reader reader, Progress progress) {
    return new TransientDistribution(chain, initial, new double[] {time}, true, reader, progress)
        .run();
  }

  /**
   * Returns the misplaced probability that an expected value can bear.
   *
   * @param largest the largest size of what any one state adds to it
   */
  public static double bearable(double value, double largest) {
    return largest == 0 || !Double.isFinite(value)
        ? Double.POSITIVE_INFINITY
        : TRUNCATION * Math.abs(value) / largest;
  }

  private Effort run() {
    double loss = FIRST_LOSS;
    while (times.length > 0) {
      pass(loss);
      if (loss <= bearable || loss == LEAST_LOSS) {
        break;
      }
      // A value far below the loss says little about its true size.
      loss = Math.max(LEAST_LOSS, Math.max(bearable / 2, loss * loss * loss));
    }
    return new Effort(jumps, squaring ? "scaling and squaring" : stepped);
  }

  private void pass(double loss) {
    double horizon = times[times.length - 1];
    double ticks = chain.rate * horizon;
    if (ticks == 0) {
      // Nothing moves, so nothing is lost.
      bearable = Double.POSITIVE_INFINITY;
      for (int i = 0; i < times.length; i++) {
        reader.read(i, Arrays.copyOf(initial, chain.states()));
      }
      return;
    }
    ScalingAndSquaring dense = new ScalingAndSquaring(chain, initial, progress);
    double denseWork = dense.work(horizon);
    if (!squaring) {
      boolean affordable =
          ticks < 0.99 * Uniformisation.MOST_JUMPS
              && ticks * chain.work(0, chain.states()) <= denseWork;
      double hope = Math.min(denseWork / 4, MOST_HOPEFUL_WORK);
      if ((affordable || denseWork > LITTLE_WORK)
          && step(loss, affordable ? Double.POSITIVE_INFINITY : hope, denseWork)) {
        return;
      }
    }
    if (Double.isInfinite(denseWork)) {
      throw tooStiff(ticks);
    }
    squaring = true;
    bearable = Double.POSITIVE_INFINITY;
    double[][] distributions = dense.at(times, averaged, loss);
    for (int i = 0; i < times.length; i++) {
      show(i, distributions[i]);
    }
  }

  private boolean step(double loss, double mostWork, double denseWork) {
    double implicitWork =
        Math.max(MOST_HOPEFUL_WORK, MOST_IMPLICIT_SWEEPS * chain.work(0, chain.states()));
    Uniformisation stepping =
        new Uniformisation(chain, initial, times, averaged, loss, progress)
            .withImplicitSteps(Math.min(denseWork / 2, implicitWork));
    bearable = Double.POSITIVE_INFINITY;

    for (int i = 0; i < times.length; i++) {
      Optional<double[]> next = stepping.at(times[i], mostWork);
      if (next.isEmpty()) {
        return false;
      }
      show(i, next.get());
    }
    jumps += stepping.jumps();
    stepped = stepping.solver();
    return true;
  }

  private void show(int index, double[] distribution) {
    double borne = reader.read(index, distribution);
    if (times[index] > 0) {
      bearable = Math.min(bearable, borne);
    }
  }

  private NumericalFailure tooStiff(double ticks) {
    return new NumericalFailure(
        NumericalFailure.Reason.LIMIT,
        String.format(
            Locale.ROOT,
            "too far for a chain of %,d states with rates this fast: it takes %.2g jumps, and the chain neither settles sooner nor moves smoothly enough for implicit steps; ask for an earlier time, or make the fastest steps instantaneous",
            chain.states(),
            ticks));
  }
}
