package org.macaw.benchmarks.hunt;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Threads that take requests from one queue, in a {@link RandomServices} in the making. */
final class Pool {
  final int number;

  /** Whether callers wait for its reply. Otherwise it takes messages. */
  final boolean replies;

  final List<Request> requests = new ArrayList<>();

  /** The most requests that can reach it in a unit of time, in the long run. */
  double flow;

  /** Its utilization if nothing that it uses made it wait. */
  double load;

  int threads;
  double work;
  double lateWork;

  /** The entries that its queue holds, or 0 for any number. */
  int capacity;

  boolean timesOut;
  boolean sharesProcessor;
  boolean breaksDown;

  /**
   * A step that calls a pool or sends to it.
   *
   * @param chance that the step makes a request
   * @param repeats whether it then draws again, which makes a batch of geometric size
   */
  record Request(Pool target, double chance, boolean repeats) {
    double mean() {
      return repeats ? chance / (1 - chance) : chance;
    }
  }

  Pool(int number, boolean replies) {
    this.number = number;
    this.replies = replies;
  }

  /** Returns the time that a thread spends in calls for one request, if nobody queues. */
  double callTime() {
    return requests.stream()
        .filter(request -> request.target().replies)
        .mapToDouble(
            request -> request.mean() * (request.target().work + request.target().callTime()))
        .sum();
  }

  /** Returns this pool and all that can hold up its threads. */
  Set<Pool> dependencies() {
    Set<Pool> all = new LinkedHashSet<>(List.of(this));
    requests.stream()
        .map(Request::target)
        .filter(target -> target.replies || target.capacity > 0)
        .forEach(target -> all.addAll(target.dependencies()));
    return all;
  }
}
