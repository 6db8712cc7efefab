package org.macaw.formats.internal.lqn.model;

import java.util.List;

/**
 * What an entry still has to do for a request, be it given by phases or by a graph. Flows share
 * their tails, so maps compare them by identity.
 */
public sealed interface ControlFlow {
  ControlFlow END = new End();

  /** The end of the entry, or of one round of a loop. */
  record End() implements ControlFlow {}

  /** Does some work. */
  record Run(Step step, ControlFlow next) implements ControlFlow {}

  /** Replies to the caller, if there is one, or forwards its request. */
  record Reply(ControlFlow next) implements ControlFlow {}

  /** Takes one way, whose weight is its probability. */
  record Fork(List<Way> ways) implements ControlFlow {}

  /** Repeats ways, each as often as its weight on average, and then goes on. */
  record Repeat(List<Way> ways, ControlFlow next) implements ControlFlow {}

  /**
   * Runs a flow that splits, and goes on when all its branches have ended.
   *
   * @param width a bound on the branches that run at once
   * @param phase the one in which it begins
   * @param replies whether one of the branches replies
   */
  record Parallel(Split first, int width, int phase, boolean replies, ControlFlow next)
      implements ControlFlow {}

  /** Runs some flows at once, inside a {@link Parallel}. */
  record Split(List<ControlFlow> branches) implements ControlFlow {}

  /**
   * Ends each branch that reaches it, but for the one that completes the number needed.
   *
   * @param share the mean share of them that go on
   */
  record Join(int branches, int needed, double share, ControlFlow next) implements ControlFlow {}

  /**
   * Waits at the entry's {@link Meeting}. Only the last request to come goes on.
   *
   * @param leads whether what follows counts for this entry
   */
  record Meet(boolean leads, ControlFlow next) implements ControlFlow {}

  /** A branch with a weight above 0. */
  record Way(double weight, ControlFlow flow) {}

  /**
   * A phase or an activity.
   *
   * @param owner the entry of a phase, or the task of an activity
   * @param label the phase's number, or the activity's name
   * @param phase for an activity, 1 before the reply and 2 if it may end after it
   */
  record Step(Quantity.Owner owner, String label, int phase, LayeredNetwork.Work work) {
    /** Returns the calls that are ever made. */
    public List<LayeredNetwork.Call> calls() {
      return work.calls().stream().filter(call -> call.mean() > 0).toList();
    }

    boolean takesTime() {
      return work.demand() > 0
          || work.thinkTime() > 0
          || calls().stream().anyMatch(LayeredNetwork.Call::synchronous);
    }

    public Quantity quantity(Quantity.Kind kind) {
      return Quantity.of(kind, owner, label);
    }
  }
}
