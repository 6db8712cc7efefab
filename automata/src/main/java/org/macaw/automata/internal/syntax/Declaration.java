package org.macaw.automata.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.syntax.Term.Name;

/** A statement that introduces a name. */
public sealed interface Declaration {
  /** Returns the name that it introduces. */
  Name name();

  /** {@code param name = value}. */
  record OfParameter(Name name, Term value) implements Declaration {}

  /** {@code measure name[classes] = formula}. */
  record OfMeasure(Name name, Term.@Nullable Binding classes, Term formula)
      implements Declaration {}

  /** {@code var name : low..high = initial}. */
  record OfVariable(Name name, Term low, Term high, @Nullable Term initial)
      implements Declaration {}

  /** {@code queue name : put -> take}, with its clauses. */
  record OfQueue(
      Name name,
      Use put,
      Use take,
      @Nullable Use leave,
      @Nullable Term capacity,
      @Nullable Term priority)
      implements Declaration {}

  /**
   * An automaton with its body.
   *
   * @param sizes the members of each class, or null for one member
   * @param classNames empty unless the classes are named
   */
  record OfAutomaton(
      Name name,
      @Nullable Term sizes,
      List<Name> classNames,
      List<OfVariable> variables,
      List<Share> initial,
      List<TransitionSyntax> transitions)
      implements Declaration {}

  /** The members that start in a state; without a count, all that start nowhere else. */
  record Share(Name state, @Nullable Term count) {}
}
