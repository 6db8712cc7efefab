package org.macaw.formats.internal.lqn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;

/** Unfolds an entry into its flow, and refuses the paths of a graph that have no meaning. */
final class Flows {

  /** Where a path stands. */
  private enum Stage {
    BEFORE_REPLY,
    AFTER_REPLY
  }

  private record Place(String activity, Stage stage, boolean looping) {}

  private final Layers.Task task;
  private final Layers.Entry entry;
  private final Activities activities;
  private final Set<String> replying;
  private final Map<Place, Flow> known = new HashMap<>();
  private final List<String> path = new ArrayList<>();

  private Flows(Layers.Task task, Activities activities, Layers.Entry entry) {
    this.task = task;
    this.activities = activities;
    this.entry = entry;
    replying = activities.replying(entry);
  }

  /**
   * Returns a flow with exactly one reply on each path. If nobody waits for one, it may come last.
   */
  static Flow of(Layers.Task task, Activities activities, Layers.Entry entry) {
    if (entry.phases().isEmpty()) {
      return new Flows(task, activities, entry)
          .from(activities.start(entry), Stage.BEFORE_REPLY, false);
    }
    return phase(entry, 1, new Flow.Reply(phase(entry, 2, phase(entry, 3, Flow.END))));
  }

  private static Flow phase(Layers.Entry entry, int number, Flow next) {
    Layers.Work work = entry.phases().get(number);
    return work == null
        ? next
        : new Flow.Run(
            new Flow.Step(Quantity.Owner.of(entry), Integer.toString(number), number, work), next);
  }

  private Flow from(Layers.Name activity, Stage stage, boolean looping) {
    String name = activity.text();
    if (path.contains(name)) {
      throw error(
          activity,
          "is on the cycle "
              + String.join(" -> ", path.subList(path.indexOf(name), path.size()))
              + " -> "
              + name
              + "; repeat activities with a loop");
    } else if (!path.isEmpty() && activities.startsAnEntry(activity)) {
      throw error(activity, "starts another entry, so it cannot also follow an activity");
    } else if (path.size() == Limits.ACTIVITY_PATH) {
      throw error(activity, "ends a path of more than " + Limits.ACTIVITY_PATH + " activities");
    }
    Place place = new Place(name, stage, looping);
    Flow flow = known.get(place);
    if (flow == null) {
      path.add(name);
      flow = unfold(activity, stage, looping);
      path.remove(name);
      known.put(place, flow);
    }
    return flow;
  }

  private Flow unfold(Layers.Name activity, Stage stage, boolean looping) {
    boolean replies = replying.contains(activity.text());
    if (replies && (looping || stage == Stage.AFTER_REPLY)) {
      throw error(activity, looping ? "replies inside a loop" : "replies a second time");
    }
    Flow next = after(activity, replies ? Stage.AFTER_REPLY : stage, looping);
    return new Flow.Run(
        new Flow.Step(
            Quantity.Owner.of(task),
            activity.text(),
            stage == Stage.BEFORE_REPLY ? 1 : 2,
            activities.work(activity)),
        replies ? new Flow.Reply(next) : next);
  }

  private Flow after(Layers.Name activity, Stage stage, boolean looping) {
    Layers.Successor successor = activities.after(activity);
    if (successor instanceof Layers.Choice choice) {
      double sum = choice.branches().stream().mapToDouble(Layers.Branch::weight).sum();
      return new Flow.Fork(ways(choice.branches(), sum, stage, looping));
    } else if (successor instanceof Layers.Loop loop) {
      return new Flow.Repeat(
          ways(loop.branches(), 1, stage, true),
          loop.end()
              .map(end -> from(end, stage, looping))
              .orElseGet(() -> end(activity, stage, looping)));
    }
    return end(activity, stage, looping);
  }

  private List<Flow.Way> ways(
      List<Layers.Branch> branches, double unit, Stage stage, boolean looping) {
    List<Flow.Way> ways = new ArrayList<>();
    for (Layers.Branch branch : branches) {
      if (branch.weight() > 0) {
        ways.add(new Flow.Way(branch.weight() / unit, from(branch.activity(), stage, looping)));
      }
    }
    return ways;
  }

  private Flow end(Layers.Name last, Stage stage, boolean looping) {
    if (looping || stage == Stage.AFTER_REPLY) {
      return Flow.END;
    } else if (!replying.isEmpty()) {
      throw error(last, "ends a path that never replies");
    }
    return new Flow.Reply(Flow.END);
  }

  private ModelException error(Layers.Name activity, String complaint) {
    return new ModelException(
        "the activity '" + activity.text() + "' of the entry '" + entry.name() + "' " + complaint,
        activity.location());
  }
}
