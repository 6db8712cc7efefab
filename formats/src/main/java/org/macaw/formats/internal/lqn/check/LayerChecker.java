package org.macaw.formats.internal.lqn.check;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;

/** Checks that the parts of a layered model fit together, whichever format they came from. */
public final class LayerChecker {
  /** How far written probabilities, such as three times 0.33333, may be from summing to 1. */
  static final double ROUNDING = 1e-4;

  private final ErrorCollector errors = new ErrorCollector();
  private final Map<String, LayeredNetwork.Processor> processors;
  private final Map<String, LayeredNetwork.Entry> entries;
  private final Set<String> referenceEntries = new HashSet<>();

  private LayerChecker(LayeredNetwork layers) {
    processors =
        errors.index(
            "processor",
            layers.processors(),
            LayeredNetwork.Processor::name,
            LayeredNetwork.Processor::location);
    errors.index("task", layers.tasks(), LayeredNetwork.Task::name, LayeredNetwork.Task::location);
    entries =
        errors.index(
            "entry",
            layers.tasks().stream().flatMap(task -> task.entries().stream()).toList(),
            LayeredNetwork.Entry::name,
            LayeredNetwork.Entry::location);
    for (LayeredNetwork.Task task : layers.tasks()) {
      if (task.reference()) {
        task.entries().forEach(entry -> referenceEntries.add(entry.name()));
      }
    }
  }

  /** Returns the requests of a sound model, or throws a {@link ModelException}. */
  public static CallGraph check(LayeredNetwork layers) {
    LayerChecker checker = new LayerChecker(layers);
    layers.processors().forEach(checker::processor);
    layers.processors().stream()
        .filter(processor -> processor.discipline() == LayeredNetwork.Discipline.FAIR)
        .forEach(
            processor -> SchedulingChecker.checkShares(processor, layers.tasks(), checker.errors));
    layers.tasks().forEach(checker::task);
    checker.errors.throwIfAny();
    CallGraph requests = new CallGraph(layers);
    RequestChecker.check(requests);
    ReplicationChecker.check(requests);
    return requests;
  }

  private void processor(LayeredNetwork.Processor processor) {
    String subject = "the processor '" + processor.name() + "'";
    multiplicity(subject, processor.cores(), processor.location());
    if (processor.speed() <= 0) {
      errors.error(processor.location(), subject + " needs a speed above 0");
    }
  }

  private void multiplicity(String subject, int count, Location location) {
    if (count < 1 || (count > Limits.MEMBERS && count != LayeredNetwork.INFINITE)) {
      errors.error(
          location,
          subject
              + " has the multiplicity "
              + count
              + ", which must be from 1 to "
              + Limits.MEMBERS);
    }
  }

  private void task(LayeredNetwork.Task task) {
    String subject =
        "the " + (task.reference() ? "reference task '" : "task '") + task.name() + "'";
    errors.resolve(subject + " runs on the processor", task.processor(), processors.keySet());
    multiplicity(subject, task.threads(), task.location());
    if (task.entries().isEmpty()) {
      errors.error(task.location(), subject + " has no entry");
    }
    if (task.reference() && task.threads() == LayeredNetwork.INFINITE) {
      errors.error(task.location(), subject + " cannot be infinite; use open arrivals");
    } else if (!task.reference() && task.thinkTime() > 0) {
      errors.error(
          task.location(), subject + " has a think time, which only a reference task can have");
    }
    task.entries().forEach(entry -> entry(entry, task.reference()));
    for (LayeredNetwork.Activity activity : task.graph().activities()) {
      work("the activity '" + activity.name() + "'", activity.work());
    }
    GraphChecker.check(task, errors);
    LayeredNetwork.Processor host = processors.get(task.processor().text());
    SchedulingChecker.check(task, host != null && host.discipline().hasPriorities(), errors);
  }

  private void entry(LayeredNetwork.Entry entry, boolean reference) {
    String subject = "the entry '" + entry.name() + "'";
    entry.phases().values().forEach(work -> work(subject, work));
    targets(
        subject + " forwards to",
        entry.forwards().stream().map(LayeredNetwork.Forward::entry).toList());
    double forwarded =
        entry.forwards().stream().mapToDouble(LayeredNetwork.Forward::probability).sum();
    if (forwarded > 1 + ROUNDING) {
      errors.error(
          entry.location(),
          subject + " forwards with probabilities that sum to " + Wording.rounded(forwarded));
    }
    if (reference && (forwarded > 0 || entry.arrivalRate() > 0)) {
      errors.error(
          entry.location(),
          subject + " is of a reference task, so it can neither forward nor have open arrivals");
    }
  }

  private void work(String subject, LayeredNetwork.Work work) {
    Map<Boolean, List<LayeredNetwork.Name>> bySynchrony =
        work.calls().stream()
            .collect(
                Collectors.groupingBy(
                    LayeredNetwork.Call::synchronous,
                    Collectors.mapping(LayeredNetwork.Call::entry, Collectors.toList())));
    bySynchrony.forEach(
        (synchronous, names) -> targets(subject + (synchronous ? " calls" : " sends to"), names));
    for (LayeredNetwork.Call call : work.calls()) {
      if (work.deterministic()
          && (call.mean() != Math.rint(call.mean()) || call.mean() > Limits.FIXED_CALLS)) {
        errors.error(
            call.entry().location(),
            "%s is deterministic, so it needs a whole number of calls to '%s', up to %s, but has %s"
                .formatted(
                    subject, call.entry().text(), Limits.FIXED_CALLS, Wording.number(call.mean())));
      }
    }
  }

  private void targets(String use, List<LayeredNetwork.Name> targets) {
    Set<String> seen = new HashSet<>();
    for (LayeredNetwork.Name target : targets) {
      errors.resolve(use + " the entry", target, entries.keySet());
      if (referenceEntries.contains(target.text())) {
        errors.error(
            target.location(),
            use + " '" + target.text() + "', but a reference task takes no requests");
      } else if (!seen.add(target.text())) {
        errors.error(target.location(), use + " '" + target.text() + "' twice");
      }
    }
  }
}
