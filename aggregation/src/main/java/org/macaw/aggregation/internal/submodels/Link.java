package org.macaw.aggregation.internal.submodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.wide.LogSeries;

/**
 * The requests from one layer to another, with the demand and the response that the two submodels
 * exchange. A request is held while it is queued or served before its reply.
 */
final class Link {
  /** Absent for requests that nobody waits for, and for the cycles of clients. */
  final @Nullable Layer caller;

  final Layer server;
  final List<Job> jobs = new ArrayList<>();

  /** For each k, the log of the product of the arrival rates with 0 to k - 1 held. */
  double[] demand = new double[1];

  /** For each k, the log of the product of the mean times between replies with 1 to k held. */
  double[] resistance = new double[1];

  double wait;

  /** The early time in the server's chain, over that which the jobs' steps add up to. */
  double stretch = 1;

  /** The share of the arrivals that each late phase of an earlier request keeps away. */
  double reluctance;

  /** The flow in the server's chain. */
  double served;

  /** How much more widely than a Poisson stream its sends spread the number held. */
  double peakedness = 1;

  Link(@Nullable Layer caller, Layer server) {
    this.caller = caller;
    this.server = server;
  }

  int mostHeld() {
    return demand.length - 1;
  }

  double flow() {
    double flow = 0;
    for (Job job : jobs) {
      flow += job.flow;
    }
    return flow;
  }

  static double flow(List<Link> links) {
    double flow = 0;
    for (Link link : links) {
      flow += link.flow();
    }
    return flow;
  }

  /** Returns the holding of a request drawn from some links by their flows. */
  static HoldingTime holding(List<Link> links) {
    double flow = flow(links);
    HoldingTime mixture = HoldingTime.NONE;
    for (Link link : links) {
      for (Job job : link.jobs) {
        mixture = mixture.plus(job.flow / flow, job.holding);
      }
    }
    return mixture;
  }

  HoldingTime holding() {
    return holding(List.of(this));
  }

  /** Returns the mean of something over the requests. */
  double average(ToDoubleFunction<Job> value) {
    double sum = 0;
    for (Job job : jobs) {
      sum += job.flow * value.applyAsDouble(job);
    }
    return sum / flow();
  }

  /**
   * Returns the flow that the demand gives, for the logs of the probabilities of each number held.
   */
  double offered(double[] held) {
    double[] shares = LogSeries.probabilities(held);
    double offered = 0;
    for (int k = 0; k < mostHeld(); k++) {
      offered += shares[k] * Math.exp(demand[k + 1] - demand[k]);
    }
    return offered;
  }

  /** Moves the demand toward another. */
  void demand(double[] next, double relaxation) {
    Arrays.setAll(demand, k -> demand[k] + relaxation * (next[k] - demand[k]));
  }

  /**
   * Sets the demand to that of sends. With a peakedness of 1 they are a Poisson stream. Above that,
   * a part of them comes at the pace at which those held leave: the flow stays the same, and the
   * number held spreads by that factor, as it does at one server with batches.
   */
  void demandSends() {
    double steady = flow() / peakedness;
    for (int k = 0; k < mostHeld(); k++) {
      double leaving = k == 0 ? 0 : replyRate(k);
      demand[k + 1] = demand[k] + Math.log(steady + (1 - 1 / peakedness) * leaving);
    }
  }

  /** Returns the rate of replies with so many held. */
  double replyRate(int held) {
    return Math.exp(resistance[held - 1] - resistance[held]);
  }

  /** Sets the resistance to what it would be with no other link. */
  void resistAsIfAlone() {
    resistance = new double[demand.length];
    double alone = Math.max(holding().early().mean(), 1e-6 * server.holding().mean());
    for (int k = 1; k <= mostHeld(); k++) {
      resistance[k] =
          resistance[k - 1]
              + Math.log(alone * server.pool.slowdown(k) / Math.min(k, server.threads));
    }
  }

  /** Moves the resistance toward that which, with the demand, gives those probabilities. */
  void resist(double[] held, double relaxation) {
    Arrays.setAll(
        resistance,
        k -> resistance[k] + relaxation * (held[k] - held[0] - demand[k] - resistance[k]));
  }

  /** Returns the mean number of callers that wait for a reply. */
  double held() {
    return flow() * average(job -> job.response.mean());
  }

  double response() {
    return wait + stretch * holding().early().mean();
  }

  /** Returns, for each layer, the share of those held for which one of its members waits. */
  double[] lineage() {
    double[] lineage = new double[jobs.get(0).lineage.length];
    double response = average(job -> job.response.mean());
    for (Job job : jobs) {
      double share = job.flow / flow() * (response > 0 ? job.response.mean() / response : 1);
      Arrays.setAll(lineage, layer -> lineage[layer] + share * job.lineage[layer]);
    }
    return lineage;
  }

  /**
   * Gives each job its response time. The part of the wait that is behind the caller's own threads
   * takes the shape of the service, since the pace of their replies is the server's.
   */
  void publish() {
    double alone = Math.min(1, Math.exp(resistance[1] - resistance[0]) / response());
    for (Job job : jobs) {
      Moments service = job.holding.early().times(stretch);
      Moments whole = job.wait.then(service);
      double inflation = service.mean() > 0 ? whole.mean() / service.mean() : 0;
      job.response =
          inflation == 0
              ? whole
              : Moments.ZERO.plus(alone, whole).plus(1 - alone, service.times(inflation));
    }
  }
}
