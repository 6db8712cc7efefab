package org.macaw.benchmarks.layered;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.macaw.benchmarks.layered.Draft.Call;
import org.macaw.benchmarks.layered.Draft.Entry;
import org.macaw.benchmarks.layered.Draft.Phase;
import org.macaw.benchmarks.layered.Draft.Processor;
import org.macaw.benchmarks.layered.Draft.Task;

/**
 * What follows from the throughputs of the reference tasks: all other throughputs, by flow balance,
 * and how busy everything would be if nobody ever queued.
 */
final class Flows {
  private final Draft draft;
  private final Map<Entry, Double> rates = new HashMap<>();

  Flows(Draft draft, ToDoubleFunction<Task> referenceThroughput) {
    this.draft = draft;
    for (Task reference : draft.references()) {
      rates.put(reference.entries.get(0), referenceThroughput.applyAsDouble(reference));
    }
    for (Entry entry : draft.entries()) {
      pass(entry, entry.forwards);
      for (Phase phase : entry.phases) {
        pass(entry, phase.calls);
        pass(entry, phase.sends);
      }
    }
  }

  private void pass(Entry from, List<Call> requests) {
    requests.forEach(call -> rates.merge(call.target(), call.mean() * rate(from), Double::sum));
  }

  private double rate(Entry entry) {
    return Objects.requireNonNull(rates.get(entry));
  }

  double throughput(Task task) {
    return task.entries.stream().mapToDouble(this::rate).sum();
  }

  double busyThreads(Task task) {
    return total(task.entries, Flows::duration);
  }

  double utilization(Processor processor) {
    List<Entry> hosted = draft.entries(task -> task.processor.equals(processor));
    return total(hosted, phase -> phase.demand) / processor.cores;
  }

  /** Returns the utilization of the busiest processor or server. */
  double load() {
    return DoubleStream.concat(
            draft.processors.stream().mapToDouble(this::utilization),
            draft.servers().stream().mapToDouble(task -> busyThreads(task) / task.threads))
        .max()
        .orElseThrow();
  }

  private double total(List<Entry> entries, ToDoubleFunction<Phase> time) {
    return entries.stream()
        .mapToDouble(entry -> rate(entry) * entry.phases.stream().mapToDouble(time).sum())
        .sum();
  }

  /** Returns the time to an entry's reply if nobody queues. */
  static double response(Entry entry) {
    return duration(entry.phases.get(0)) + response(entry.forwards);
  }

  private static double response(List<Call> calls) {
    return calls.stream().mapToDouble(call -> call.mean() * response(call.target())).sum();
  }

  private static double duration(Phase phase) {
    return phase.demand + response(phase.calls);
  }
}
