package org.macaw.formats.internal.lqn;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;

/** Checks that the parts of a layered model fit together, whichever format they came from. */
final class LayerChecker {
  /** How far written probabilities, such as three times 0.33333, may be from summing to 1. */
  static final double ROUNDING = 1e-4;

  private final Findings findings = new Findings();
  private final Map<String, Layers.Processor> processors;
  private final Map<String, Layers.Entry> entries;
  private final Set<String> referenceEntries = new HashSet<>();

  private LayerChecker(Layers layers) {
    processors =
        findings.index(
            "processor", layers.processors(), Layers.Processor::name, Layers.Processor::location);
    findings.index("task", layers.tasks(), Layers.Task::name, Layers.Task::location);
    entries =
        findings.index(
            "entry",
            layers.tasks().stream().flatMap(task -> task.entries().stream()).toList(),
            Layers.Entry::name,
            Layers.Entry::location);
    for (Layers.Task task : layers.tasks()) {
      if (task.reference()) {
        task.entries().forEach(entry -> referenceEntries.add(entry.name()));
      }
    }
  }

  /** Returns the requests of a sound model, or throws a {@link ModelException}. */
  static Requests check(Layers layers) {
    LayerChecker checker = new LayerChecker(layers);
    layers.processors().forEach(checker::processor);
    layers.tasks().forEach(checker::task);
    checker.findings.throwIfAny();
    Requests requests = new Requests(layers);
    RequestChecker.check(requests);
    return requests;
  }

  private void processor(Layers.Processor processor) {
    String subject = "the processor '" + processor.name() + "'";
    multiplicity(subject, processor.cores(), processor.location());
    if (processor.speed() <= 0) {
      findings.error(processor.location(), subject + " needs a speed above 0");
    }
  }

  private void multiplicity(String subject, int count, Location location) {
    if (count < 1 || (count > Limits.MEMBERS && count != Layers.INFINITE)) {
      findings.error(
          location,
          subject
              + " has the multiplicity "
              + count
              + ", which must be from 1 to "
              + Limits.MEMBERS);
    }
  }

  private void task(Layers.Task task) {
    String subject =
        "the " + (task.reference() ? "reference task '" : "task '") + task.name() + "'";
    findings.resolve(subject + " runs on the processor", task.processor(), processors.keySet());
    multiplicity(subject, task.threads(), task.location());
    if (task.entries().isEmpty()) {
      findings.error(task.location(), subject + " has no entry");
    } else if (task.reference() && task.entries().size() > 1) {
      findings.error(
          task.location(),
          subject + " has several entries, which is not supported; give it one, with an or-fork");
    }
    if (task.reference() && task.threads() == Layers.INFINITE) {
      findings.error(task.location(), subject + " cannot be infinite; use open arrivals");
    } else if (!task.reference() && task.thinkTime() > 0) {
      findings.error(
          task.location(), subject + " has a think time, which only a reference task can have");
    }
    task.entries().forEach(entry -> entry(entry, task.reference()));
    for (Layers.Activity activity : task.graph().activities()) {
      work("the activity '" + activity.name() + "'", activity.work());
    }
    GraphChecker.check(task, findings);
  }

  private void entry(Layers.Entry entry, boolean reference) {
    String subject = "the entry '" + entry.name() + "'";
    entry.phases().values().forEach(work -> work(subject, work));
    targets(
        subject + " forwards to", entry.forwards().stream().map(Layers.Forward::entry).toList());
    double forwarded = entry.forwards().stream().mapToDouble(Layers.Forward::probability).sum();
    if (forwarded > 1 + ROUNDING) {
      findings.error(
          entry.location(),
          subject + " forwards with probabilities that sum to " + Wording.rounded(forwarded));
    }
    if (reference && (forwarded > 0 || entry.arrivalRate() > 0)) {
      findings.error(
          entry.location(),
          subject + " is of a reference task, so it can neither forward nor have open arrivals");
    }
  }

  private void work(String subject, Layers.Work work) {
    Map<Boolean, List<Layers.Name>> bySynchrony =
        work.calls().stream()
            .collect(
                Collectors.groupingBy(
                    Layers.Call::synchronous,
                    Collectors.mapping(Layers.Call::entry, Collectors.toList())));
    bySynchrony.forEach(
        (synchronous, names) -> targets(subject + (synchronous ? " calls" : " sends to"), names));
    for (Layers.Call call : work.calls()) {
      if (work.deterministic()
          && (call.mean() != Math.rint(call.mean()) || call.mean() > Limits.FIXED_CALLS)) {
        findings.error(
            call.entry().location(),
            "%s is deterministic, so it needs a whole number of calls to '%s', up to %s, but has %s"
                .formatted(
                    subject, call.entry().text(), Limits.FIXED_CALLS, Wording.number(call.mean())));
      }
    }
  }

  private void targets(String use, List<Layers.Name> targets) {
    Set<String> seen = new HashSet<>();
    for (Layers.Name target : targets) {
      findings.resolve(use + " the entry", target, entries.keySet());
      if (referenceEntries.contains(target.text())) {
        findings.error(
            target.location(),
            use + " '" + target.text() + "', but a reference task takes no requests");
      } else if (!seen.add(target.text())) {
        findings.error(target.location(), use + " '" + target.text() + "' twice");
      }
    }
  }
}
