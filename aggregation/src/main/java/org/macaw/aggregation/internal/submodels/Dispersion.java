package org.macaw.aggregation.internal.submodels;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.aggregation.internal.layers.Routine;
import org.macaw.aggregation.internal.layers.RoutineStep;

/**
 * How far the sends of one link are from a Poisson stream. The index of dispersion is the variance
 * of their number in a span of time over its mean, and is 1 for a Poisson stream over any span.
 */
final class Dispersion {
  /**
   * The share of a modelled excess that is in doubt even where all spans agree. Times the fitted
   * weight of variability it is about 1, so the whole excess counts as error.
   */
  private static final double DOUBT = 0.25;

  /** The sweeps over a routine with loops end here, or when they change less than the tolerance. */
  private static final int MOST_SWEEPS = 200;

  private static final double TOLERANCE = 1e-6;

  /** The link's sends that one run of a job leads to: in all, and before any time passes. */
  private record Sends(double mean, double variance, double atOnce) {
    static final Sends NONE = new Sends(0, 0, 0);
  }

  private final Link link;
  private final Map<Routine, Sends> sends = new HashMap<>();

  /** The index over a very long span. */
  private double longRun;

  /** The index over an instant, which only batches raise. */
  private double instant = 1;

  /** What the busy servers on the way add over the spans between, as in Whitt's QNA. */
  private double upstream;

  Dispersion(Hierarchy hierarchy, Link link) {
    this.link = link;
    Lists.reverse(hierarchy.jobs).forEach(this::count);
    for (Layer layer : hierarchy.layers) {
      if (layer.pool.kind() == MemberPool.Kind.SERVERS && !layer.equals(link.server)) {
        double caused = layer.jobs().stream().mapToDouble(job -> job.flow * of(job).mean()).sum();
        upstream +=
            Math.pow(caused * layer.load(), 2)
                / (layer.flow() * link.flow())
                * (layer.holding().whole().scv() - 1)
                / Math.sqrt(layer.pool.size());
      }
    }
  }

  /** Returns the index that the server feels: the busier it is, the longer the span that counts. */
  double felt() {
    double load = link.server.load();
    return Math.max(1, instant + load * load * (longRun + upstream - instant));
  }

  /** Returns how far the index over some other span may be from that. */
  double errorSource() {
    double most = Math.max(instant, longRun + Math.max(0, upstream));
    double least = Math.max(0, Math.min(instant, longRun + Math.min(0, upstream)));
    return Math.max(most - felt(), felt() - least) + DOUBT * (felt() - 1);
  }

  private void count(Job job) {
    List<RoutineStep> steps = job.routine.steps();
    double[] gains = new double[steps.size()];
    double mean = 0;
    double time = 0;
    for (int i = 0; i < gains.length; i++) {
      gains[i] = of(job.visited[i]).mean();
      for (RoutineStep.Edge edge : steps.get(i).edges()) {
        gains[i] += edge.probability() * of(edge).mean();
      }
      mean += job.routine.visits(i) * gains[i];
      time += job.routine.visits(i) * job.time(steps.get(i)).mean();
    }
    int own = job.link.equals(link) ? 1 : 0;
    if (mean == 0) {
      sends.put(job.routine, new Sends(own, 0, own));
    } else if (job.link.server.isClients()) {
      longRun += job.flow * variance(job, gains, mean / time) / link.flow();
      countBatches(job);
    } else {
      sends.put(
          job.routine, new Sends(own + mean, variance(job, gains, 0), own + countBatches(job)));
    }
  }

  /** Returns the variance of a run's sends less those that a steady rate gives in its time. */
  private double variance(Job job, double[] gains, double rate) {
    List<RoutineStep> steps = job.routine.steps();
    for (int i = 0; i < gains.length; i++) {
      gains[i] -= rate * job.time(steps.get(i)).mean();
    }
    double[] toCome = job.routine.toEnd(gains);
    double variance = 0;
    for (int i = 0; i < gains.length; i++) {
      double mean = 0;
      double square = 0;
      for (RoutineStep.Edge edge : steps.get(i).edges()) {
        double gain =
            of(edge).mean() + (edge.target() == RoutineStep.END ? 0 : toCome[edge.target()]);
        mean += edge.probability() * gain;
        square += edge.probability() * (gain * gain + of(edge).variance());
      }
      Moments time = job.time(steps.get(i)).times(rate);
      double ofTime = time.second() - time.mean() * time.mean();
      variance +=
          job.routine.visits(i) * (square - mean * mean + ofTime + of(job.visited[i]).variance());
    }
    return variance;
  }

  /**
   * Counts the pairs of sends with no time between them, and returns the sends at a run's start.
   */
  private double countBatches(Job job) {
    List<RoutineStep> steps = job.routine.steps();
    double[] atOnce = new double[steps.size()];
    double pairs = 0;
    double change = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
      change = 0;
      pairs = 0;
      for (int i = atOnce.length - 1; i >= 0; i--) {
        double next = 0;
        for (RoutineStep.Edge edge : steps.get(i).edges()) {
          double afterEnd = job.link.server.isClients() ? atOnce[0] : 0;
          double after = edge.target() == RoutineStep.END ? afterEnd : atOnce[edge.target()];
          next += edge.probability() * (of(edge).atOnce() + after);
          pairs += job.routine.visits(i) * edge.probability() * of(edge).atOnce() * after;
        }
        if (steps.get(i).work() instanceof RoutineStep.Delay delay && delay.mean() == 0) {
          change = Math.max(change, next - atOnce[i]);
          atOnce[i] = next;
        }
      }
    }
    instant += 2 * job.flow * pairs / link.flow();
    return atOnce[0];
  }

  private Sends of(@Nullable Job job) {
    return job == null ? Sends.NONE : sends.getOrDefault(job.routine, Sends.NONE);
  }

  private Sends of(RoutineStep.Edge edge) {
    return edge.posted().map(sends::get).orElse(Sends.NONE);
  }
}
