package org.macaw.formats.internal.lqn.model;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.graph.Traverser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.ModelException;

/** The activity graph of a task whose names are sound, indexed once for all its entries. */
final class ActivityGraph {
  private final LayeredNetwork.Task task;
  private final Map<String, LayeredNetwork.Work> works = new HashMap<>();
  private final Map<String, LayeredNetwork.Precedence> successors = new HashMap<>();
  private final Map<String, LayeredNetwork.Name> starts = new HashMap<>();
  private final Set<String> starting = new HashSet<>();
  private final SetMultimap<String, String> replying = HashMultimap.create();

  ActivityGraph(LayeredNetwork.Task task) {
    this.task = task;
    LayeredNetwork.Graph graph = task.graph();
    graph.activities().forEach(activity -> works.put(activity.name(), activity.work()));
    for (LayeredNetwork.Precedence precedence : graph.precedences()) {
      precedence.after().forEach(name -> successors.put(name.text(), precedence));
    }
    for (LayeredNetwork.Binding start : graph.starts()) {
      starts.put(start.entry().text(), start.activity());
      starting.add(start.activity().text());
    }
    graph.replies().forEach(reply -> replying.put(reply.entry().text(), reply.activity().text()));
  }

  /** Returns the first activity of an entry that has no phases. */
  LayeredNetwork.Name start(LayeredNetwork.Entry entry) {
    return Objects.requireNonNull(starts.get(entry.name()));
  }

  boolean startsAnEntry(LayeredNetwork.Name activity) {
    return starting.contains(activity.text());
  }

  /** Returns the names of the activities that reply for an entry. */
  Set<String> replying(LayeredNetwork.Entry entry) {
    return replying.get(entry.name());
  }

  LayeredNetwork.Work work(LayeredNetwork.Name activity) {
    return Objects.requireNonNull(works.get(activity.text()));
  }

  LayeredNetwork.@Nullable Precedence after(String activity) {
    return successors.get(activity);
  }

  /** Refuses an activity that nothing leads to, since its work would be silently lost. */
  void requireAllReached() {
    Set<String> reached = new HashSet<>();
    Traverser.forGraph(this::next).breadthFirst(starting).forEach(reached::add);
    for (LayeredNetwork.Activity activity : task.graph().activities()) {
      if (!reached.contains(activity.name())) {
        throw new ModelException(
            "no entry of the task '"
                + task.name()
                + "' leads to the activity '"
                + activity.name()
                + "'; connect it or remove it",
            activity.work().location());
      }
    }
  }

  private List<String> next(String activity) {
    LayeredNetwork.Precedence precedence = successors.get(activity);
    return precedence == null
        ? List.of()
        : Lists.transform(precedence.next().activities(), LayeredNetwork.Name::text);
  }
}
