package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.macaw.aggregation.internal.layers.RoutineStep;

/**
 * Finds how often a caller overtakes itself: its next request arrives while the server is still in
 * the second phase of its last one. A steady arrival rate would miss these bursts.
 */
final class Overtaking {

  /** The largest chance of coming straight back. At 1 a caller would never leave. */
  private static final double MOST = 0.95;

  /** The sweeps over a routine with loops end at this change, or after the most sweeps. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_SWEEPS = 200;

  private final Link link;
  private final Layer caller;
  private final List<Job> jobs;

  /** For each step, the chance to be at the server from there before an exponential time ends. */
  private final double[][] inTime;

  private double afterEnd;

  Overtaking(Link link, Layer caller) {
    this.link = link;
    this.caller = caller;
    jobs = caller.jobs();
    inTime = jobs.stream().map(job -> new double[job.visited.length]).toArray(double[][]::new);
  }

  /**
   * Gives each job the share of returns that, taken as immediate, gives the right chance to be in
   * time.
   */
  void update(double relaxation) {
    HoldingTime holding = link.holding();
    double deadline =
        holding.lingering() > 0 ? holding.lateIfAny().mean() : link.server.holding().mean();
    solve(deadline);
    Map<Job, Double> timely = new HashMap<>();
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      for (int i = 0; i < job.visited.length; i++) {
        if (isVisit(j, i)) {
          timely.merge(job.visited[i], job.flow * job.routine.visits(i) * after(j, i), Double::sum);
        }
      }
    }
    double away = away();
    double reluctance = 0;
    for (Job job : link.jobs) {
      double missing = 1 - timely.getOrDefault(job, 0.0) / job.flow;
      double returning = 0;
      if (away > 0 && missing > 0) {
        returning = Math.min(MOST, 1 - 1 / Math.max(1, 1 / missing - deadline / away));
        double layerMeans = Math.min(1, (1 / missing - 1) * away / deadline);
        double share =
            holding.late().mean() > 0
                ? job.flow * job.holding.late().mean() / (link.flow() * holding.late().mean())
                : 0;
        reluctance += share * (1 - layerMeans) / Math.max(1, away * link.flow());
      }
      job.returning += relaxation * (returning - job.returning);
    }
    link.reluctance += relaxation * (reluctance - link.reluctance);
  }

  /**
   * Returns the mean time from a reply to the same member's next request. It has no difference that
   * could swing around 0.
   */
  private double away() {
    double elsewhere = caller.idle();
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      for (int i = 0; i < job.visited.length; i++) {
        elsewhere +=
            isVisit(j, i)
                ? 0
                : job.flow * job.routine.visits(i) * job.time(job.routine.steps().get(i)).mean();
      }
    }
    return elsewhere / link.flow();
  }

  private void solve(double deadline) {
    double flow = caller.flow();
    double idle = caller.idle() / flow;
    double resting = 1 - caller.restarting;
    double restart =
        caller.restarting + (resting > 0 ? resting / (1 + idle / resting / deadline) : 0);
    double[][] survival = new double[jobs.size()][];
    Arrays.setAll(survival, j -> survival(jobs.get(j), deadline));
    double change = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
      change = 0;
      double fromStart = 0;
      for (int j = 0; j < inTime.length; j++) {
        for (int i = inTime[j].length - 1; i >= 0; i--) {
          double next = isVisit(j, i) ? 1 : survival[j][i] * after(j, i);
          change = Math.max(change, Math.abs(next - inTime[j][i]));
          inTime[j][i] = next;
        }
        fromStart += jobs.get(j).flow / flow * inTime[j][0];
      }
      change = Math.max(change, Math.abs(restart * fromStart - afterEnd));
      afterEnd = restart * fromStart;
    }
  }

  /** Returns the chance that each step ends in time, if its time has a gamma distribution. */
  private static double[] survival(Job job, double deadline) {
    double[] survival = new double[job.visited.length];
    for (int i = 0; i < survival.length; i++) {
      Moments time = job.time(job.routine.steps().get(i));
      // The transform of a gamma distribution, whose exponent must stay finite.
      double scv = Math.max(0.01, time.scv());
      survival[i] = time.mean() > 0 ? Math.pow(1 + scv * time.mean() / deadline, -1 / scv) : 1;
    }
    return survival;
  }

  private boolean isVisit(int job, int step) {
    Job callee = jobs.get(job).visited[step];
    return callee != null && callee.link.equals(link);
  }

  private double after(int job, int step) {
    double chance = 0;
    for (RoutineStep.Edge edge : jobs.get(job).routine.steps().get(step).edges()) {
      chance +=
          edge.probability()
              * (edge.target() == RoutineStep.END ? afterEnd : inTime[job][edge.target()]);
    }
    return chance;
  }
}
