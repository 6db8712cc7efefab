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
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

/** The activity graph of a task whose names are sound, indexed once for all its entries. */
final class ActivityGraph {
  private final LayeredNetwork.Task task;
  private final Map<String, LayeredNetwork.Work> works = new HashMap<>();
  private final Map<String, LayeredNetwork.Precedence> successors = new HashMap<>();
  private final Map<String, LayeredNetwork.Name> starts = new HashMap<>();
  private final Map<String, Meeting> meetings = new HashMap<>();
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
    findMeetings();
  }

  /** Finds the and-joins of which each branch belongs to an entry of its own. */
  private void findMeetings() {
    List<LayeredNetwork.Precedence> joins =
        task.graph().precedences().stream().filter(LayeredNetwork.Precedence::isAndJoin).toList();
    SetMultimap<String, String> owners = HashMultimap.create();
    if (!joins.isEmpty()) {
      starts.forEach(
          (entry, start) ->
              Traverser.forGraph(this::next)
                  .breadthFirst(start.text())
                  .forEach(activity -> owners.put(activity, entry)));
    }
    for (LayeredNetwork.Precedence join : joins) {
      List<String> entries =
          join.after().stream().flatMap(activity -> owners.get(activity.text()).stream()).toList();
      if (entries.size() == join.after().size() && Set.copyOf(entries).size() == entries.size()) {
        for (String entry : entries) {
          if (meetings.put(entry, new Meeting(join, entries)) != null) {
            throw new ModelException(
                "the entry '"
                    + entry
                    + "' takes part in two and-joins across entries, which is not supported",
                join.location());
          }
        }
      }
    }
  }

  Optional<Meeting> meeting(LayeredNetwork.Entry entry) {
    return Optional.ofNullable(meetings.get(entry.name()));
  }

  /** Returns the branches of one request that an and-join needs. */
  int needed(LayeredNetwork.Precedence join) {
    return meetings.values().stream().anyMatch(meeting -> meeting.join().equals(join))
        ? 1
        : join.needed();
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

  /** Returns a warning for each activity that nothing leads to, since its work is lost. */
  List<Diagnostic> unreached() {
    Set<String> reached = new HashSet<>();
    Traverser.forGraph(this::next).breadthFirst(starting).forEach(reached::add);
    return task.graph().activities().stream()
        .filter(activity -> !reached.contains(activity.name()))
        .map(
            activity ->
                new Diagnostic(
                    "no entry of the task '"
                        + task.name()
                        + "' leads to the activity '"
                        + activity.name()
                        + "', so it never runs",
                    activity.work().location()))
        .toList();
  }

  private List<String> next(String activity) {
    LayeredNetwork.Precedence precedence = successors.get(activity);
    return precedence == null
        ? List.of()
        : Lists.transform(precedence.next().activities(), LayeredNetwork.Name::text);
  }
}
