package org.macaw.numerics.internal.longrun;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import org.macaw.numerics.internal.matrix.ParallelLoop;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * Forward {@link GaussSeidel} sweeps over some or all of the states, on two cores if they are many.
 * Each half then sees the other as it was one sweep ago. States are numbered breadth first, so
 * forward follows the flow, and few transitions cross the cut.
 */
final class Sweeps {
  /** Many short calls get compiled sooner than one long loop. */
  private static final int LONGEST_RUN = 256;

  /** A sweep over fewer states and transitions is over before another thread could wake. */
  private static final int LEAST_SHARED_WORK = 200_000;

  private final GaussSeidel gaussSeidel;

  /** The states to visit, in runs of consecutive ones. */
  private final IntArrayList starts = new IntArrayList();

  private final IntArrayList ends = new IntArrayList();
  private final long work;
  private final int cutRun;
  private final int cut;

  /** The states outside each half that feed it lie between the cut and these. */
  private final int[] farthestSource;

  /** The vector as the second half sees it. */
  private final double[] second;

  Sweeps(RateMatrix inflows, GaussSeidel gaussSeidel, IntPredicate visited) {
    this.gaussSeidel = gaussSeidel;
    int states = inflows.states();
    long total = 0;
    for (int start = 0; start < states; ) {
      int end = runEnd(start, Math.min(start + LONGEST_RUN, states), visited);
      if (end > start) {
        starts.add(start);
        ends.add(end);
        total += work(inflows, starts.size() - 1);
      }
      start = Math.max(end, start + 1);
    }
    work = total;
    int run = 0;
    for (long left = work < LEAST_SHARED_WORK ? work : work / 2; left > 0; run++) {
      left -= work(inflows, run);
    }
    cutRun = run;
    cut = run < starts.size() ? starts.getInt(run) : states;
    second = new double[cut < states ? states : 0];
    farthestSource = new int[] {cut, cut};
    ParallelLoop.run(
        cutRun,
        starts.size(),
        (half, from, to) -> {
          for (int at = from; at < to; at++) {
            reachSources(inflows, half, starts.getInt(at), ends.getInt(at));
          }
        });
  }

  private static int runEnd(int start, int limit, IntPredicate visited) {
    int end = start;
    while (end < limit && visited.test(end)) {
      end++;
    }
    return end;
  }

  private long work(RateMatrix inflows, int run) {
    int start = starts.getInt(run);
    int end = ends.getInt(run);
    return (long) end - start + inflows.rowStart(end) - inflows.rowStart(start);
  }

  private void reachSources(RateMatrix inflows, int half, int from, int to) {
    int lowest = farthestSource[half];
    int beyond = lowest;
    for (int e = inflows.rowStart(from), end = inflows.rowStart(to); e < end; e++) {
      lowest = Math.min(lowest, inflows.target(e));
      beyond = Math.max(beyond, inflows.target(e) + 1);
    }
    farthestSource[half] = half == 0 ? beyond : lowest;
  }

  /** Returns how many states and transitions one sweep visits. */
  long work() {
    return work;
  }

  /** Sweeps a number of times, in place. */
  void run(double[] probabilities, int count) {
    double[][] views = {probabilities, second};
    copyFromCut(probabilities, second, probabilities.length);
    for (int sweep = 0; sweep < count; sweep++) {
      copyFromCut(probabilities, second, farthestSource[1]);
      copyFromCut(second, probabilities, farthestSource[0]);
      ParallelLoop.run(
          cutRun,
          starts.size(),
          (half, from, to) -> {
            for (int run = from; run < to; run++) {
              gaussSeidel.forward(views[half], starts.getInt(run), ends.getInt(run));
            }
          });
    }
    copyFromCut(second, probabilities, probabilities.length);
  }

  private void copyFromCut(double[] source, double[] target, int otherEnd) {
    if (second.length > 0) {
      int from = Math.min(cut, otherEnd);
      System.arraycopy(source, from, target, from, Math.abs(otherEnd - cut));
    }
  }
}
