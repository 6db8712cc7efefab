package org.macaw.formats.internal.lqn.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;

/** Unfolds an entry into its flow, and refuses the paths of a graph that have no meaning. */
public final class ControlFlowBuilder {

  /** Where a path stands. */
  private enum Stage {
    BEFORE_REPLY,
    AFTER_REPLY
  }

  private record Place(String activity, Stage stage, boolean looping) {}

  private final LayeredNetwork.Task task;
  private final LayeredNetwork.Entry entry;
  private final ActivityGraph activities;
  private final Set<String> replying;
  private final Map<Place, ControlFlow> known = new HashMap<>();
  private final List<String> path = new ArrayList<>();

  private ControlFlowBuilder(
      LayeredNetwork.Task task, ActivityGraph activities, LayeredNetwork.Entry entry) {
    this.task = task;
    this.activities = activities;
    this.entry = entry;
    replying = activities.replying(entry);
  }

  /**
   * Returns a flow with exactly one reply on each path. If nobody waits for one, it may come last.
   */
  public static ControlFlow of(
      LayeredNetwork.Task task, ActivityGraph activities, LayeredNetwork.Entry entry) {
    if (entry.phases().isEmpty()) {
      return new ControlFlowBuilder(task, activities, entry)
          .from(activities.start(entry), Stage.BEFORE_REPLY, false);
    }
    return phase(
        entry, 1, new ControlFlow.Reply(phase(entry, 2, phase(entry, 3, ControlFlow.END))));
  }

  private static ControlFlow phase(LayeredNetwork.Entry entry, int number, ControlFlow next) {
    LayeredNetwork.Work work = entry.phases().get(number);
    return work == null
        ? next
        : new ControlFlow.Run(
            new ControlFlow.Step(Quantity.Owner.of(entry), Integer.toString(number), number, work),
            next);
  }

  private ControlFlow from(LayeredNetwork.Name activity, Stage stage, boolean looping) {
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
    ControlFlow flow = known.get(place);
    if (flow == null) {
      path.add(name);
      flow = unfold(activity, stage, looping);
      path.remove(name);
      known.put(place, flow);
    }
    return flow;
  }

  private ControlFlow unfold(LayeredNetwork.Name activity, Stage stage, boolean looping) {
    boolean replies = replying.contains(activity.text());
    if (replies && (looping || stage == Stage.AFTER_REPLY)) {
      throw error(activity, looping ? "replies inside a loop" : "replies a second time");
    }
    ControlFlow next = after(activity, replies ? Stage.AFTER_REPLY : stage, looping);
    return new ControlFlow.Run(
        new ControlFlow.Step(
            Quantity.Owner.of(task),
            activity.text(),
            stage == Stage.BEFORE_REPLY ? 1 : 2,
            activities.work(activity)),
        replies ? new ControlFlow.Reply(next) : next);
  }

  private ControlFlow after(LayeredNetwork.Name activity, Stage stage, boolean looping) {
    LayeredNetwork.Successor successor = activities.after(activity);
    if (successor instanceof LayeredNetwork.Choice choice) {
      double sum = choice.branches().stream().mapToDouble(LayeredNetwork.Branch::weight).sum();
      return new ControlFlow.Fork(ways(choice.branches(), sum, stage, looping));
    } else if (successor instanceof LayeredNetwork.Loop loop) {
      return new ControlFlow.Repeat(
          ways(loop.branches(), 1, stage, true),
          loop.end()
              .map(end -> from(end, stage, looping))
              .orElseGet(() -> end(activity, stage, looping)));
    }
    return end(activity, stage, looping);
  }

  private List<ControlFlow.Way> ways(
      List<LayeredNetwork.Branch> branches, double unit, Stage stage, boolean looping) {
    List<ControlFlow.Way> ways = new ArrayList<>();
    for (LayeredNetwork.Branch branch : branches) {
      if (branch.weight() > 0) {
        ways.add(
            new ControlFlow.Way(branch.weight() / unit, from(branch.activity(), stage, looping)));
      }
    }
    return ways;
  }

  private ControlFlow end(LayeredNetwork.Name last, Stage stage, boolean looping) {
    if (looping || stage == Stage.AFTER_REPLY) {
      return ControlFlow.END;
    } else if (!replying.isEmpty()) {
      throw error(last, "ends a path that never replies");
    }
    return new ControlFlow.Reply(ControlFlow.END);
  }

  private ModelException error(LayeredNetwork.Name activity, String complaint) {
    return new ModelException(
        "the activity '" + activity.text() + "' of the entry '" + entry.name() + "' " + complaint,
        activity.location());
  }
}
