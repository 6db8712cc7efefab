package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.layers.Routine;
import org.macaw.aggregation.internal.layers.RoutineStep;

/** A routine with its current flow, wait and holding time. */
final class Job {
  final Routine routine;
  final Link link;

  /** The job that each step visits, if any. */
  final @Nullable Job[] visited;

  final Map<Job, Double> posted = new LinkedHashMap<>();

  /** For each layer, the share of these requests for which one of its members waits. */
  final double[] lineage;

  double flow;
  HoldingTime holding = HoldingTime.NONE;

  Moments wait = Moments.ZERO;

  /** The probability that the caller is back at once after its reply. */
  double returning;

  /** What the caller waits in all. */
  Moments response = Moments.ZERO;

  /** The time of a run that takes none, since a chain needs finite rates. */
  double leastTime;

  private final Function<Routine, Job> jobs;
  private final double lingering;

  /** Takes the jobs made so far, which include those that this one requests. */
  Job(Routine routine, Link link, int layers, Function<Routine, Job> jobs) {
    this.routine = routine;
    this.link = link;
    this.jobs = jobs;
    lineage = new double[layers];
    lingering = HoldingTime.lingering(routine);
    visited =
        routine.steps().stream()
            .map(
                step ->
                    step.work() instanceof RoutineStep.Visit visit
                        ? jobs.apply(visit.routine())
                        : null)
            .toArray(Job[]::new);
    routine.forEachPost((other, times) -> posted.merge(jobs.apply(other), times, Double::sum));
  }

  Moments time(RoutineStep step) {
    return step.work() instanceof RoutineStep.Delay delay
        ? Moments.of(delay)
        : jobs.apply(((RoutineStep.Visit) step.work()).routine()).response;
  }

  void updateHolding() {
    holding = HoldingTime.of(routine, this::time, lingering);
    if (holding.mean() == 0) {
      holding = new HoldingTime(Moments.of(leastTime, 1), Moments.ZERO, 0);
    }
  }

  /** Returns the time of one run that is spent in delays. */
  double ownTime() {
    double time = 0;
    for (int i = 0; i < visited.length; i++) {
      time +=
          routine.steps().get(i).work() instanceof RoutineStep.Delay delay
              ? routine.visits(i) * delay.mean()
              : 0;
    }
    return time;
  }

  /** Adds the requests of this job to the flows and lineages of others. Its own are complete. */
  void spread() {
    Arrays.setAll(lineage, layer -> lineage[layer] / flow);
    for (int i = 0; i < visited.length; i++) {
      Job callee = visited[i];
      if (callee != null) {
        double requests = flow * routine.visits(i);
        callee.flow += requests;
        callee.lineage[link.server.number] += requests;
        for (int layer = 0; layer < link.server.number && routine.isEarly(i); layer++) {
          callee.lineage[layer] += requests * lineage[layer];
        }
      }
    }
    posted.forEach((other, times) -> other.flow += flow * times);
  }
}
