package org.macaw.automata.internal.model;

import java.util.List;
import org.macaw.automata.problem.Location;

/**
 * A family of members that share states and transitions.
 *
 * @param variables those that each member has its own copy of
 * @param reservoir a state without arguments that holds unboundedly many members of every class
 *     (open classes, infinite tasks), or {@link #BOUNDED}. They are not counted, take a transition
 *     as if they were one, and forget their variables on return.
 */
public record Automaton(
    String name,
    List<MemberClass> classes,
    List<State> states,
    List<Variable> variables,
    List<Transition> transitions,
    int reservoir,
    Location location) {
  public static final int BOUNDED = -1;

  /**
   * A control state and the number of its arguments.
   *
   * @param initialArguments the whole numbers that members who start in it have as arguments
   */
  public record State(String name, int arity, List<Integer> initialArguments, Location location) {
    public State(String name, int arity, Location location) {
      this(name, arity, List.of(), location);
    }
  }

  /**
   * Members that behave alike.
   *
   * @param label its name, or else its number from 1
   * @param initial how many members start in each state, indexed like the states
   */
  public record MemberClass(String label, List<Integer> initial) {
    /** Returns the number of members. */
    public int size() {
      return initial.stream().mapToInt(Integer::intValue).sum();
    }
  }

  /** Tells whether any member starts in a state. */
  public boolean startsIn(int state) {
    return state == reservoir
        || classes.stream().anyMatch(members -> members.initial().get(state) > 0);
  }

  /** Returns the number of members in all classes. */
  public int size() {
    return classes.stream().mapToInt(MemberClass::size).sum();
  }
}
