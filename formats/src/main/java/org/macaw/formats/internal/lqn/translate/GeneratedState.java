package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.macaw.automata.problem.Location;

/** A state of an automaton that is being written. */
final class GeneratedState {
  /** What a member remembers in a state. */
  record Memory(boolean caller, boolean counter) {
    static final Memory NOTHING = new Memory(false, false);
    static final Memory CALLER = new Memory(true, false);

    Memory counting() {
      return new Memory(caller, true);
    }
  }

  /**
   * A transition.
   *
   * @param event with its sign, or empty
   * @param clauses read only when all is built, as a shared processor counts the states of all
   * @param counter the target's counter, in terms of the source's {@code n}
   */
  record Move(String event, Supplier<String> clauses, GeneratedState target, String counter) {}

  final String name;
  final Memory memory;
  final Location origin;
  final List<Move> moves = new ArrayList<>();

  /** Whether a member may have to wait here for a request. */
  boolean resting;

  GeneratedState(String name, Memory memory, Location origin) {
    this.name = name;
    this.memory = memory;
    this.origin = origin;
  }

  /** Adds a transition that keeps the counter, and returns this state. */
  GeneratedState move(String event, String clauses, GeneratedState target) {
    return move(event, clauses, target, "n");
  }

  GeneratedState move(String event, String clauses, GeneratedState target, String counter) {
    moves.add(new Move(event, () -> clauses, target, counter));
    return this;
  }

  /** Writes the state with its arguments. */
  String with(String counter) {
    List<String> arguments = new ArrayList<>();
    if (memory.caller()) {
      arguments.add("c");
    }
    if (memory.counter()) {
      arguments.add(counter);
    }
    return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
  }
}
