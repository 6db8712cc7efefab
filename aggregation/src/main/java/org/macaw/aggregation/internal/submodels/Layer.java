package org.macaw.aggregation.internal.submodels;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.numerics.internal.wide.LogSeries;

/** One pool between its callers and its servers. */
final class Layer {
  final MemberPool pool;

  /** Its place in an order that has callers first. */
  final int number;

  final List<Link> incoming = new ArrayList<>();
  final List<Link> outgoing = new ArrayList<>();

  /** The numbers of the layers that its members wait for, directly or through others. */
  final BitSet below = new BitSet();

  /** The members that the submodels count. Those beyond are as good as never busy. */
  int threads;

  /** For each number of busy members, the log of its probability. */
  double[] busy = new double[1];

  /** The probability that a member starts anew as soon as it is done. */
  double restarting = 1;

  /** The cycles of clients in a unit of time. */
  double throughput = 1;

  /** The factor on the waits that are reported, which is 1 unless they are perturbed. */
  double waitFactor = 1;

  Layer(MemberPool pool, int number) {
    this.pool = pool;
    this.number = number;
  }

  boolean isClients() {
    return pool.kind() == MemberPool.Kind.CLIENTS;
  }

  List<Job> jobs() {
    List<Job> jobs = new ArrayList<>();
    incoming.forEach(link -> jobs.addAll(link.jobs));
    return jobs;
  }

  double flow() {
    return Link.flow(incoming);
  }

  int mostHeld() {
    int most = 0;
    for (Link link : incoming) {
      most += link.mostHeld();
    }
    return most;
  }

  HoldingTime holding() {
    return Link.holding(incoming);
  }

  /** Returns the work that it does in a unit of time, which is its mean number of busy members. */
  double work() {
    double work = 0;
    for (Link link : incoming) {
      for (Job job : link.jobs) {
        work += job.flow * job.holding.mean();
      }
    }
    return work;
  }

  /** Returns the most work that it can do in a unit of time. */
  double capacity() {
    return pool.kind() == MemberPool.Kind.SHARED
        ? IntStream.rangeClosed(1, threads)
            .mapToDouble(n -> n / pool.slowdown(n))
            .max()
            .orElseThrow()
        : pool.size();
  }

  /** Returns the share of its capacity that its work takes. */
  double load() {
    return Math.min(1, work() / capacity());
  }

  /** Returns the mean number of idle members. */
  double idle() {
    double[] shares = LogSeries.probabilities(busy);
    return isClients()
        ? 0
        : IntStream.range(0, shares.length).mapToDouble(n -> (threads - n) * shares[n]).sum();
  }

  /** Returns by what share a pair of busy members is rarer than if they came from everywhere. */
  double scarcity() {
    if (isClients()) {
      return 1.0 / threads;
    }
    double[] shares = LogSeries.probabilities(busy);
    double mean = 0;
    double pairs = 0;
    for (int n = 1; n < shares.length; n++) {
      mean += n * shares[n];
      pairs += n * (n - 1.0) * shares[n];
    }
    return mean > 0 ? Math.max(0, 1 - pairs / (mean * mean)) : 0;
  }
}
