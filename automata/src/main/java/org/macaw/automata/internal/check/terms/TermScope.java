package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.syntax.Term;

/**
 * Where a term stands, which decides what it may read.
 *
 * @param symbols those of the instance that it stands in, or null for the top of the model
 * @param ownVariables those of the member that evaluates the term, if any
 * @param live false where the term is never evaluated, as in the branch that a constant condition
 *     rules out. Names are still checked there, and values are not.
 */
public record TermScope(
    Place place,
    @Nullable Symbols symbols,
    Map<String, Value> ownVariables,
    @Nullable Local locals,
    boolean live) {
  public static final TermScope CONSTANT =
      new TermScope(Place.CONSTANT, null, Map.of(), null, true);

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

  /**
   * A bound name, and those that were bound before it.
   *
   * @param index its number, if it is the index of a family or of a {@code for}
   */
  record Local(String name, Value value, @Nullable Integer index, @Nullable Local outer) {}

  public TermScope with(String name, Value value) {
    return with(new Local(name, value, null, locals));
  }

  private TermScope with(Local local) {
    return new TermScope(place, symbols, ownVariables, local, live);
  }

  public TermScope withIndex(Term.Binding binding, int index) {
    return with(new Local(binding.variable().text(), Value.Scalar.of(index), index, locals));
  }

  public TermScope withOwnVariables(Map<String, Value> variables) {
    return new TermScope(place, symbols, variables, locals, live);
  }

  public TermScope at(Place other) {
    return new TermScope(other, symbols, ownVariables, locals, live);
  }

  /** Returns the same kind of place at the top of an instance, where no name is bound. */
  public TermScope inside(Symbols instance) {
    return new TermScope(place, instance, Map.of(), null, live);
  }

  public TermScope liveIf(boolean evaluated) {
    return evaluated ? this : new TermScope(place, symbols, ownVariables, locals, false);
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

  public boolean hasLocals() {
    return locals != null;
  }

  List<String> localNames() {
    List<String> names = new ArrayList<>();
    for (Local local = locals; local != null; local = local.outer()) {
      names.add(local.name());
    }
    return names;
  }

  /** Returns words such as {@code " (for i = 3)"} to end a message with, or nothing. */
  String indexValues() {
    List<String> values = new ArrayList<>();
    for (Local local = locals; local != null; local = local.outer()) {
      if (local.index() != null) {
        values.add(0, local.name() + " = " + local.index());
      }
    }
    return values.isEmpty() ? "" : " (for " + String.join(", ", values) + ")";
  }

  /** Says why something that belongs to the state cannot be read here. */
  public String whyNoState(String what) {
    return place == Place.FORMULA
        ? what
            + " changes with the state; a measure needs mean(...), variance(...) or prob(...) around it"
        : what + " changes with the state, and only parameters may be used here";
  }
}
