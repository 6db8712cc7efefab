package org.macaw.formats.internal.lqn;

import java.util.List;

/**
 * What an entry still has to do for a request, be it given by phases or by a graph. Flows share
 * their tails, so maps compare them by identity.
 */
sealed interface Flow {
  Flow END = new End();

  /** The end of the entry, or of one round of a loop. */
  record End() implements Flow {}

  /** Does some work. */
  record Run(Step step, Flow next) implements Flow {}

  /** Replies to the caller, if there is one, or forwards its request. */
  record Reply(Flow next) implements Flow {}

  /** Takes one way, whose weight is its probability. */
  record Fork(List<Way> ways) implements Flow {}

  /** Repeats ways, each as often as its weight on average, and then goes on. */
  record Repeat(List<Way> ways, Flow next) implements Flow {}

  /** A branch with a weight above 0. */
  record Way(double weight, Flow flow) {}

  /**
   * A phase or an activity.
   *
   * @param owner the entry of a phase, or the task of an activity
   * @param label the phase's number, or the activity's name
   * @param phase for an activity, 1 before the reply and 2 after it
   */
  record Step(Quantity.Owner owner, String label, int phase, Layers.Work work) {
    /** Returns the calls that are ever made. */
    List<Layers.Call> calls() {
      return work.calls().stream().filter(call -> call.mean() > 0).toList();
    }

    boolean takesTime() {
      return work.demand() > 0
          || work.thinkTime() > 0
          || calls().stream().anyMatch(Layers.Call::synchronous);
    }

    Quantity quantity(Quantity.Kind kind) {
      return Quantity.of(kind, owner, label);
    }
  }
}
