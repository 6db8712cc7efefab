package org.macaw.composition.internal.rules;

/**
 * One way for a configuration to change: who takes part, by which rules, with which arguments. It
 * is valid for the configuration that it was found in, and for a fresh unpacking of the same bytes.
 */
public final class Move {
  /** What happens when the move is taken. */
  public enum Kind {
    /** The transition fires. */
    FIRE,
    /** The sender's delay enters its next phase, and nothing else happens. */
    NEXT_PHASE,
    /** The transition fires once its fixed {@link #delay} has passed. */
    FIXED_DELAY
  }

  /** The sender first, then one listener of each party. */
  final Rule[] rules;

  final long[] members;
  final long[] arguments;

  /** The entries that it removes: those of the take ports, then those of the leave ports. */
  final long[] entries;

  int parties;
  Kind kind = Kind.FIRE;
  double weight;
  double delay;
  double priority;
  int firstClass;

  Move(int mostParties, int mostArguments, int queues) {
    rules = new Rule[mostParties];
    members = new long[mostParties];
    arguments = new long[mostArguments];
    entries = new long[queues];
  }

  public Kind kind() {
    return kind;
  }

  /**
   * Returns the rate of a timed move or the weight of an instantaneous one, summed over the members
   * that could make it alike. For a fixed delay it is the share of this combination of listeners.
   */
  public double weight() {
    return weight;
  }

  public double delay() {
    return delay;
  }

  /** Returns the sender's transition. */
  public CompiledTransition transition() {
    return rules[0].transition;
  }

  /** Returns the sender's local state in the configuration that the move was found in. */
  public LocalState sender(Configuration configuration) {
    return configuration.cohort(members[0]).local;
  }

  /** Returns the event that fires, or {@link CompiledTransition#NO_EVENT}. */
  public int event() {
    return kind == Kind.NEXT_PHASE ? CompiledTransition.NO_EVENT : rules[0].plan.event;
  }

  /** Returns the class of the event's first argument, or {@link Values#NO_CLASS}. */
  public int firstClass() {
    return firstClass;
  }

  /** Takes over the participants of another move. */
  void copyParticipants(Move other) {
    parties = other.parties;
    for (int i = 0; i < parties; i++) {
      rules[i] = other.rules[i];
      members[i] = other.members[i];
    }
    EventPlan plan = rules[0].plan;
    for (int i = 0; i < plan.arity; i++) {
      arguments[i] = other.arguments[i];
    }
    for (int i = 0; i < plan.takes.length + plan.leaves.length; i++) {
      entries[i] = other.entries[i];
    }
    firstClass = other.firstClass;
  }
}
