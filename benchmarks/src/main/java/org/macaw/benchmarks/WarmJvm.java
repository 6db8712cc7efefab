package org.macaw.benchmarks;

import com.google.common.math.Quantiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Times work inside this JVM once the compiler has seen it. */
final class WarmJvm {
  private static final Duration PHASE = Duration.ofSeconds(5);
  private static final int FEWEST_TIMED_RUNS = 3;

  private WarmJvm() {}

  /** Repeats the work for one phase to warm up, and returns its median seconds over another. */
  static double seconds(Runnable work) {
    return seconds(work, PHASE);
  }

  static double seconds(Runnable work, Duration phase) {
    repeat(work, phase, 1);
    return Quantiles.median().compute(repeat(work, phase, FEWEST_TIMED_RUNS));
  }

  private static List<Double> repeat(Runnable work, Duration phase, int fewestRuns) {
    List<Double> seconds = new ArrayList<>();
    long end = System.nanoTime() + phase.toNanos();
    while (seconds.size() < fewestRuns || System.nanoTime() - end < 0) {
      long began = System.nanoTime();
      work.run();
      seconds.add((System.nanoTime() - began) / 1e9);
    }
    return seconds;
  }
}
