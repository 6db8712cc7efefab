package org.macaw.numerics.internal.matrix;

import java.util.concurrent.ForkJoinTask;

/**
 * Runs the two halves of a loop side by side. Where a loop is cut depends on its length alone, so
 * results do not depend on the number of cores.
 */
public final class ParallelLoop {
  /** A shorter loop is over before another thread could wake. */
  private static final int SHORTEST_SHARED = 1 << 16;

  private ParallelLoop() {}

  /** The work on one half, which is numbered 0 or 1. */
  @FunctionalInterface
  public interface Job {
    /** Handles the indices from {@code from} to just before {@code to}. */
    void run(int half, int from, int to);
  }

  /** Tells whether a loop of this length is cut at all. */
  public static boolean areWorthIt(int length) {
    return length >= SHORTEST_SHARED;
  }

  /** Runs a loop cut in the middle, or a short one whole, as half 0. */
  public static void run(int length, Job job) {
    run(areWorthIt(length) ? length / 2 : length, length, job);
  }

  /** Runs a loop cut at a given index. */
  public static void run(int cut, int length, Job job) {
    if (cut == length) {
      job.run(0, 0, length);
      return;
    }
    ForkJoinTask.invokeAll(
        ForkJoinTask.adapt(() -> job.run(0, 0, cut)),
        ForkJoinTask.adapt(() -> job.run(1, cut, length)));
  }
}
