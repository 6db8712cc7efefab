package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A distribution that moves jump by jump. It keeps only the range of states that holds probability
 * worth following. States are numbered by their distance from the start, so that is often short.
 */
final class TruncatedDistribution {
  /** Less work than this is done sooner than another thread wakes up. */
  private static final long WORK_PER_TASK = 1 << 15;

  private static final int MOST_TASKS = 4 * Runtime.getRuntime().availableProcessors();

  private final JumpChain chain;
  private double[] now;
  private double[] before;
  private int from;
  private int to;
  private int fromBefore;
  private int toBefore;

  private long work;

  TruncatedDistribution(JumpChain chain, double[] start) {
    this.chain = chain;
    now = Arrays.copyOf(start, chain.states());
    before = new double[now.length];
    to = now.length;
    trim(0);
  }

  /** Makes one jump, and drops at most so much probability from the two ends. */
  void jump(double allowance) {
    int low = chain.lowestFrom(from);
    int high = chain.highestFrom(to - 1) + 1;
    double[] source = now;
    double[] target = before;
    Arrays.fill(target, Math.min(fromBefore, low), low, 0);
    Arrays.fill(target, high, Math.max(toBefore, high), 0);
    long cost = chain.work(low, high);
    int tasks = (int) Math.min(MOST_TASKS, cost / WORK_PER_TASK);
    if (tasks < 2) {
      chain.jump(source, target, low, high);
    } else {
      int size = (high - low) / tasks + 1;
      IntStream.range(0, tasks)
          .parallel()
          .forEach(
              i ->
                  chain.jump(source, target, low + i * size, Math.min(high, low + (i + 1) * size)));
    }
    work += cost;
    now = target;
    before = source;
    fromBefore = from;
    toBefore = to;
    from = low;
    to = high;
    trim(allowance);
  }

  private void trim(double allowance) {
    double top = 0;
    while (to - from > 1 && top + now[to - 1] <= allowance / 2) {
      top += now[--to];
      now[to] = 0;
    }
    double bottom = 0;
    while (to - from > 1 && bottom + now[from] <= allowance / 2) {
      bottom += now[from];
      now[from++] = 0;
    }
  }

  /** Adds a multiple of the distribution to a sum. */
  void addTo(double[] sum, double weight) {
    if (weight > 0) {
      double[] values = now;
      for (int state = from, end = to; state < end; state++) {
        sum[state] += weight * values[state];
      }
    }
  }

  long work() {
    return work;
  }
}
