package org.macaw.formats.internal.lqn.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;

/** Unfolds an entry into its flow, and refuses the paths of a graph that have no meaning. */
public final class ControlFlowBuilder {

  /** Where a path stands. */
  private enum Stage {
    BEFORE_REPLY,
    AFTER_REPLY
  }

  /**
   * What surrounds an activity.
   *
   * @param branching the and-fork that it follows in the same round of a loop, if any
   * @param met whether it follows a join across entries
   */
  private record Scope(Stage stage, boolean looping, @Nullable Branching branching, boolean met) {
    Scope at(Stage other) {
      return new Scope(other, looping, branching, met);
    }

    int phase() {
      return stage == Stage.BEFORE_REPLY && !met ? 1 : 2;
    }
  }

  /** An activity or an and-join in a scope. */
  private record Place(Object node, Scope scope) {}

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
          .from(activities.start(entry), new Scope(Stage.BEFORE_REPLY, false, null, false));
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

  private ControlFlow from(LayeredNetwork.Name activity, Scope scope) {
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
    Place place = new Place(name, scope);
    ControlFlow flow = known.get(place);
    if (flow == null) {
      path.add(name);
      flow = unfold(activity, scope);
      path.remove(name);
      known.put(place, flow);
    }
    return flow;
  }

  private ControlFlow unfold(LayeredNetwork.Name activity, Scope scope) {
    boolean replies = replying.contains(activity.text());
    if (replies && (scope.looping || scope.stage == Stage.AFTER_REPLY)) {
      throw error(activity, scope.looping ? "replies inside a loop" : "replies a second time");
    }
    // Among branches, who has replied is known only as they run.
    ControlFlow next =
        after(activity, replies && scope.branching == null ? scope.at(Stage.AFTER_REPLY) : scope);
    return new ControlFlow.Run(
        new ControlFlow.Step(
            Quantity.Owner.of(task),
            activity.text(),
            timed(activity, scope).phase(),
            activities.work(activity)),
        replies ? new ControlFlow.Reply(next) : next);
  }

  /** Returns a scope as one after the reply, if an activity of a branch may end after it. */
  private Scope timed(LayeredNetwork.@Nullable Name activity, Scope scope) {
    boolean late =
        scope.branching != null
            && !scope.looping
            && !replying.isEmpty()
            && (activity == null || !scope.branching.precedesReply(activity.text()));
    return late ? scope.at(Stage.AFTER_REPLY) : scope;
  }

  private ControlFlow after(LayeredNetwork.Name activity, Scope scope) {
    LayeredNetwork.Precedence precedence = activities.after(activity.text());
    if (precedence == null) {
      return end(activity, scope);
    } else if (!precedence.isAndJoin()) {
      return following(activity, precedence, scope);
    }
    Optional<Meeting> meeting =
        activities.meeting(entry).filter(one -> one.join().equals(precedence));
    if (meeting.isPresent()) {
      if (scope.looping) {
        throw error(activity, "joins another entry inside a loop");
      }
      return new ControlFlow.Meet(
          meeting.get().entries().get(0).equals(entry.name()),
          following(activity, precedence, new Scope(scope.stage, false, scope.branching, true)));
    } else if (scope.branching == null) {
      throw Branching.incomplete(precedence, 1, entry.name());
    }
    Place place = new Place(precedence, scope);
    ControlFlow join = known.get(place);
    if (join == null) {
      join =
          new ControlFlow.Join(
              precedence.after().size(),
              precedence.needed(),
              scope.branching.shareGoingOn(precedence),
              following(activity, precedence, scope));
      known.put(place, join);
    }
    return join;
  }

  private ControlFlow following(
      LayeredNetwork.Name activity, LayeredNetwork.Precedence precedence, Scope scope) {
    if (precedence.next() instanceof LayeredNetwork.Choice choice) {
      double sum = choice.branches().stream().mapToDouble(LayeredNetwork.Branch::weight).sum();
      return new ControlFlow.Fork(ways(choice.branches(), sum, scope));
    } else if (precedence.next() instanceof LayeredNetwork.Loop loop) {
      Scope round = new Scope(timed(loop.end().orElse(null), scope).stage, true, null, scope.met);
      return new ControlFlow.Repeat(
          ways(loop.branches(), 1, round),
          loop.end().map(end -> from(end, scope)).orElseGet(() -> end(activity, scope)));
    } else if (scope.branching != null) {
      return split(precedence, scope);
    }
    Branching branching = new Branching(activities, replying, activity, precedence);
    ControlFlow.Split first =
        split(precedence, new Scope(scope.stage, scope.looping, branching, scope.met));
    boolean replies = !scope.looping && scope.stage == Stage.BEFORE_REPLY && !replying.isEmpty();
    branching.requireSound(replies ? 1 : 0, entry.name());
    return new ControlFlow.Parallel(
        first,
        branching.width(),
        scope.phase(),
        replies,
        replies ? ControlFlow.END : end(activity, scope));
  }

  private ControlFlow.Split split(LayeredNetwork.Precedence precedence, Scope scope) {
    return new ControlFlow.Split(
        precedence.next().activities().stream().map(first -> from(first, scope)).toList());
  }

  private List<ControlFlow.Way> ways(
      List<LayeredNetwork.Branch> branches, double unit, Scope scope) {
    List<ControlFlow.Way> ways = new ArrayList<>();
    for (LayeredNetwork.Branch branch : branches) {
      if (branch.weight() > 0) {
        ways.add(new ControlFlow.Way(branch.weight() / unit, from(branch.activity(), scope)));
      }
    }
    return ways;
  }

  private ControlFlow end(LayeredNetwork.Name last, Scope scope) {
    if (scope.looping || scope.stage == Stage.AFTER_REPLY || scope.branching != null) {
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
