package org.macaw.automata.internal.expression;

import org.macaw.automata.problem.Location;

/** Keeps the queue entries or the firings whose first argument is a member of certain classes. */
public sealed interface ClassSelector {
  ClassSelector ALL = new All();

  /** Keeps everything, whatever its arguments. */
  record All() implements ClassSelector {}

  /** Keeps every class of an automaton. */
  record OfAutomaton(int automaton) implements ClassSelector {}

  /** Keeps one class of an automaton, counted from 1. In a rate, the number is a constant. */
  record Numbered(int automaton, Expression number, Location location) implements ClassSelector {}

  /** Keeps the class of the member that a slot holds. */
  record SameAs(int slot) implements ClassSelector {}
}
