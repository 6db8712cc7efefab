package org.macaw.formats.internal.lqn.check;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.lqn.model.ControlFlowBuilder;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;

/**
 * Checks the names and probabilities of a task's activity graph. {@link ControlFlowBuilder} checks
 * its paths.
 */
final class GraphChecker {
  private GraphChecker() {}

  static void check(LayeredNetwork.Task task, ErrorCollector errors) {
    LayeredNetwork.Graph graph = task.graph();
    Set<String> activities =
        errors
            .index(
                "activity",
                graph.activities(),
                LayeredNetwork.Activity::name,
                each -> each.work().location())
            .keySet();
    Set<String> entries =
        task.entries().stream().map(LayeredNetwork.Entry::name).collect(Collectors.toSet());
    String use = "the graph of '" + task.name() + "' names ";
    Consumer<LayeredNetwork.Name> resolve =
        name -> errors.resolve(use + "the activity", name, activities);
    for (LayeredNetwork.Binding binding : Iterables.concat(graph.starts(), graph.replies())) {
      errors.resolve(use + "its own entry", binding.entry(), entries);
      resolve.accept(binding.activity());
    }
    Multiset<String> started = HashMultiset.create();
    graph.starts().forEach(start -> started.add(start.entry().text()));
    task.entries().forEach(entry -> requireOneStart(entry, started.count(entry.name()), errors));
    if (task.reference()) {
      graph
          .replies()
          .forEach(
              reply ->
                  errors.error(
                      reply.activity().location(),
                      "the activity '"
                          + reply.activity().text()
                          + "' replies, but nobody calls the reference task '"
                          + task.name()
                          + "'"));
    }
    Set<String> followed = new HashSet<>();
    for (LayeredNetwork.Precedence precedence : graph.precedences()) {
      for (LayeredNetwork.Name activity : precedence.after()) {
        resolve.accept(activity);
        if (!followed.add(activity.text())) {
          errors.error(
              activity.location(),
              "what follows the activity '" + activity.text() + "' is given twice");
        }
      }
      precedence.next().activities().forEach(resolve);
      if (precedence.next() instanceof LayeredNetwork.Choice choice) {
        requireCertain(choice, precedence.location(), errors);
      }
    }
  }

  private static void requireOneStart(
      LayeredNetwork.Entry entry, int starts, ErrorCollector errors) {
    if (starts + (entry.phases().isEmpty() ? 0 : 1) != 1) {
      errors.error(
          entry.location(),
          "the entry '" + entry.name() + "' needs either phases or one activity that starts it");
    }
  }

  private static void requireCertain(
      LayeredNetwork.Choice choice, Location location, ErrorCollector errors) {
    double sum = choice.branches().stream().mapToDouble(LayeredNetwork.Branch::weight).sum();
    if (Math.abs(sum - 1) > LayerChecker.ROUNDING) {
      errors.error(
          location,
          "the probabilities of this or-fork sum to " + Wording.rounded(sum) + ", and not to 1");
    }
  }
}
