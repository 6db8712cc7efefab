package org.macaw.benchmarks.layered;

import org.macaw.benchmarks.layered.Draft.Entry;
import org.macaw.benchmarks.layered.Draft.Phase;
import org.macaw.benchmarks.layered.Draft.Processor;
import org.macaw.benchmarks.layered.Draft.Task;
import org.macaw.benchmarks.random.Draws;

/**
 * Sizes a model as an operator might, roughly: processors and thread pools suit the traffic within
 * a small factor, so that several of them contend. Then think times set the load.
 */
final class Sizing {
  /** The shortest think time, as a share of the user's response time without queueing. */
  private static final double LEAST_THINK = 0.1;

  private final Draws draws;
  private final Draft draft;

  Sizing(Draws draws, Draft draft) {
    this.draws = draws;
    this.draft = draft;
  }

  /** Aims at a load, and returns the one reached, which is less if the users are too few. */
  double offer(double load) {
    int users = draft.references().stream().mapToInt(task -> task.threads).sum();
    Flows nominal = new Flows(draft, task -> draws.logUniform(0.5, 2) * task.threads / users);
    for (Processor processor : draft.processors) {
      if (processor.cores != Draft.INFINITE) {
        scaleDemands(processor, draws.logUniform(0.25, 1) / nominal.utilization(processor));
      }
    }
    for (Task task : draft.servers()) {
      if (task.threads != Draft.INFINITE && task.layer != Topology.LOG_LAYER) {
        task.threads = Math.min(users, threads(nominal.busyThreads(task)));
      }
    }
    double scale = load / nominal.load();
    for (Task task : draft.references()) {
      double response = Flows.response(task.entries.get(0));
      double cycle = task.threads / (scale * nominal.throughput(task));
      task.think = Draws.round(Math.max(cycle - response, LEAST_THINK * response));
    }
    Flows offered =
        new Flows(draft, task -> task.threads / (task.think + Flows.response(task.entries.get(0))));
    keepLogStable(offered);
    return offered.load();
  }

  /**
   * Replaces the users by open arrivals, and returns the load. Some core works whenever a request
   * is present, so the model is stable if fewer than one are busy on average.
   */
  double open(double busyCores) {
    Flows nominal = new Flows(draft, task -> 1);
    double demand =
        draft.processors.stream()
            .filter(processor -> processor.cores != Draft.INFINITE)
            .mapToDouble(processor -> nominal.utilization(processor) * processor.cores)
            .sum();
    for (Task task : draft.references()) {
      task.threads = Draft.INFINITE;
      task.arrivals = Draws.round(busyCores / demand);
    }
    return new Flows(draft, task -> task.arrivals).load();
  }

  private int threads(double busy) {
    return busy < 1.5 && draws.chance(0.4) ? 1 : (int) Math.ceil(busy * draws.logUniform(1, 5));
  }

  /** Queueing only lowers the flows, so a log that copes with the offered ones is stable. */
  private void keepLogStable(Flows offered) {
    for (Entry log : draft.entries(task -> task.layer == Topology.LOG_LAYER)) {
      Processor processor = log.task.processor;
      scaleDemands(processor, Math.min(1, 0.7 / offered.utilization(processor)));
    }
  }

  private void scaleDemands(Processor processor, double factor) {
    for (Entry entry : draft.entries(task -> task.processor.equals(processor))) {
      for (Phase phase : entry.phases) {
        phase.demand = Draws.round(factor * phase.demand);
      }
    }
  }
}
