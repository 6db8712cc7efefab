package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.outline.AutomatonOutline;

/**
 * Where a term stands, which decides what it may read.
 *
 * @param automaton the one whose member evaluates the term, if any
 * @param live false where the term is never evaluated, as in the branch that a constant condition
 *     rules out. Names are still checked there, and values are not.
 */
public record TermScope(
    Place place, @Nullable AutomatonOutline automaton, @Nullable Local locals, boolean live) {
  public static final TermScope CONSTANT = new TermScope(Place.CONSTANT, null, null, true);
  static final TermScope FORMULA = new TermScope(Place.FORMULA, null, null, true);

  /** The kinds of places. */
  public enum Place {
    /** Reads parameters and local names only. */
    CONSTANT,
    /** Also reads the state. */
    TRANSITION,
    /** A measure: reads statistics and earlier measures, but not the state. */
    FORMULA,
    /** Inside {@code mean}, {@code variance} or {@code prob}: reads the state. */
    STATISTIC
  }

  /** A bound name, and those that were bound before it. */
  record Local(String name, Value value, @Nullable Local outer) {}

  public TermScope with(String name, Value value) {
    return new TermScope(place, automaton, new Local(name, value, locals), live);
  }

  public TermScope at(Place other) {
    return new TermScope(other, automaton, locals, live);
  }

  public TermScope liveIf(boolean evaluated) {
    return evaluated ? this : new TermScope(place, automaton, locals, false);
  }

  public boolean readsState() {
    return place == Place.TRANSITION || place == Place.STATISTIC;
  }

  public @Nullable Value local(String name) {
    for (Local local = locals; local != null; local = local.outer()) {
      if (local.name().equals(name)) {
        return local.value();
      }
    }
    return null;
  }

  List<String> localNames() {
    List<String> names = new ArrayList<>();
    for (Local local = locals; local != null; local = local.outer()) {
      names.add(local.name());
    }
    return names;
  }

  /** Says why something that belongs to the state cannot be read here. */
  public String whyNoState(String what) {
    return place == Place.FORMULA
        ? what
            + " changes with the state; a measure needs mean(...), variance(...) or prob(...) around it"
        : what + " changes with the state, and only parameters may be used here";
  }
}
