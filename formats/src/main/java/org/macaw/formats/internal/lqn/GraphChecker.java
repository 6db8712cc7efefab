package org.macaw.formats.internal.lqn;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;

/**
 * Checks the names and probabilities of a task's activity graph. {@link Flows} checks its paths.
 */
final class GraphChecker {
  private GraphChecker() {}

  static void check(Layers.Task task, Findings findings) {
    Layers.Graph graph = task.graph();
    Set<String> activities =
        findings
            .index(
                "activity",
                graph.activities(),
                Layers.Activity::name,
                each -> each.work().location())
            .keySet();
    Set<String> entries =
        task.entries().stream().map(Layers.Entry::name).collect(Collectors.toSet());
    String use = "the graph of '" + task.name() + "' names ";
    Consumer<Layers.Name> resolve =
        name -> findings.resolve(use + "the activity", name, activities);
    for (Layers.Binding binding : Iterables.concat(graph.starts(), graph.replies())) {
      findings.resolve(use + "its own entry", binding.entry(), entries);
      resolve.accept(binding.activity());
    }
    Multiset<String> started = HashMultiset.create();
    graph.starts().forEach(start -> started.add(start.entry().text()));
    task.entries().forEach(entry -> requireOneStart(entry, started.count(entry.name()), findings));
    if (task.reference()) {
      graph
          .replies()
          .forEach(
              reply ->
                  findings.error(
                      reply.activity().location(),
                      "the activity '"
                          + reply.activity().text()
                          + "' replies, but nobody calls the reference task '"
                          + task.name()
                          + "'"));
    }
    Set<String> followed = new HashSet<>();
    for (Layers.Precedence precedence : graph.precedences()) {
      for (Layers.Name activity : precedence.after()) {
        resolve.accept(activity);
        if (!followed.add(activity.text())) {
          findings.error(
              activity.location(),
              "what follows the activity '" + activity.text() + "' is given twice");
        }
      }
      precedence.next().activities().forEach(resolve);
      if (precedence.next() instanceof Layers.Choice choice) {
        requireCertain(choice, precedence.location(), findings);
      }
    }
  }

  private static void requireOneStart(Layers.Entry entry, int starts, Findings findings) {
    if (starts + (entry.phases().isEmpty() ? 0 : 1) != 1) {
      findings.error(
          entry.location(),
          "the entry '" + entry.name() + "' needs either phases or one activity that starts it");
    }
  }

  private static void requireCertain(Layers.Choice choice, Location location, Findings findings) {
    double sum = choice.branches().stream().mapToDouble(Layers.Branch::weight).sum();
    if (Math.abs(sum - 1) > LayerChecker.ROUNDING) {
      findings.error(
          location,
          "the probabilities of this or-fork sum to " + Wording.rounded(sum) + ", and not to 1");
    }
  }
}
