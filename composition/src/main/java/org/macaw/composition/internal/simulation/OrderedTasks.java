package org.macaw.composition.internal.simulation;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on all cores, with the outcome of running them one by one. */
final class OrderedTasks {
  private OrderedTasks() {}

  /** Tells whether every task succeeds. The first that does not decides, and may throw. */
  static boolean all(int count, IntPredicate task) {
    @Nullable RuntimeException[] failures = new RuntimeException[count];
    AtomicInteger next = new AtomicInteger();
    AtomicInteger firstStopped = new AtomicInteger(count);
    IntStream.range(0, count)
        .parallel()
        .forEach(
            turn -> {
              // Tasks begin in order, so all before the first that stops are run to their end.
              int index = next.getAndIncrement();
              if (index < firstStopped.get() && !run(task, index, failures)) {
                firstStopped.accumulateAndGet(index, Math::min);
              }
            });
    if (firstStopped.get() == count) {
      return true;
    }
    RuntimeException failure = failures[firstStopped.get()];
    if (failure != null) {
      throw failure;
    }
    return false;
  }

  private static boolean run(IntPredicate task, int index, @Nullable RuntimeException[] failures) {
    try {
      return task.test(index);
    } catch (RuntimeException failure) {
      failures[index] = failure;
      return false;
    }
  }
}
