package org.macaw.composition.internal.rules;

/** What a {@link Formula} can read: a configuration and, in a transition, its member and slots. */
public final class Scope {
  private static final long[] NO_VALUES = {};

  final Configuration configuration;
  private final Layout layout;
  private long[] slots = NO_VALUES;
  private int[] variables = {};
  private int[] positionOfSlot = {};
  private long[] eventArguments = NO_VALUES;

  /** Makes a scope that reads a configuration, however that changes. */
  public Scope(Configuration configuration) {
    this.configuration = configuration;
    layout = configuration.rules().layout();
  }

  /** Looks through the sender of a move that has not been made yet. */
  public Scope of(Move move) {
    return of(move.sender(configuration), move.transition(), move.arguments);
  }

  /** Looks through a member that takes a transition, with the event's arguments so far. */
  Scope of(LocalState local, CompiledTransition transition, long[] arguments) {
    slots = local.slots;
    variables = local.variables;
    positionOfSlot = transition.positionOfSlot;
    eventArguments = arguments;
    return this;
  }

  /**
   * Gives every slot a label or an integer, to ask what a formula would be for other classes or for
   * the fields of a queue entry.
   */
  public Scope of(long[] values, int[] ownVariables) {
    slots = values;
    variables = ownVariables;
    return this;
  }

  double number(int slot) {
    int memberClass = memberClass(slot);
    if (memberClass != Values.NO_CLASS) {
      return layout.numberOf(memberClass);
    }
    return Values.payload(slot < slots.length ? slots[slot] : eventArguments[positionOfSlot[slot]]);
  }

  int memberClass(int slot) {
    if (slot < slots.length) {
      return Values.isInteger(slots[slot]) ? Values.NO_CLASS : Values.payload(slots[slot]);
    }
    return configuration.classOf(eventArguments[positionOfSlot[slot]]);
  }

  int ownVariable(int index) {
    return variables[index];
  }
}
