package org.macaw.automata.internal.model;

import java.util.List;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;

/** A random length of time, as {@code time(...)} names it. */
public sealed interface Time {
  /** Stands for every class, or every automaton, in a {@link Place}. */
  int ANY = -1;

  /**
   * One stay of a member or an entry in a set of places, over all stays in the long run. It begins
   * with a firing that brings one in from elsewhere, and ends with the first that takes it out,
   * even if no time has passed.
   *
   * @param name how users write it
   */
  record Stay(String name, List<Place> places) implements Time {
    /** Tells whether the stay is that of a queue's entry, and not of a member. */
    public boolean ofEntries() {
      return places.get(0) instanceof InQueue;
    }

    /** Returns how many members or entries are in the middle of a stay. */
    public Expression count(Components components) {
      return Algebra.sum(places.stream().map(place -> place.count(components)).toList());
    }
  }

  /** From the model's start until a condition first holds, if only between two firings. */
  record Until(Expression goal) implements Time {}

  /**
   * In a network: one visit to a station or a subnet.
   *
   * @param jobClass counted from 0, or {@link Network#ALL}
   */
  record Visit(int place, int jobClass) implements Time {}

  /**
   * In a network: a job of an open class from its arrival to its exit, or one of a closed class
   * between two visits to its reference station.
   */
  record Passage(int jobClass) implements Time {}

  /** Where a stay is spent. The places of one stay are all of one kind, and do not overlap. */
  sealed interface Place {
    /** Returns the automaton of its members, or of the first argument of its entries. */
    int automaton();

    /** Returns their class, counted from 1, or {@link #ANY}. */
    int classNumber();

    Expression count(Components components);

    /** Returns what picks its entries, or the firings whose first argument is its member. */
    default ClassSelector selector(Components components) {
      if (automaton() == ANY) {
        return ClassSelector.ALL;
      }
      return classNumber() == ANY
          ? new ClassSelector.OfAutomaton(automaton())
          : new ClassSelector.Numbered(
              automaton(),
              Algebra.constant(classNumber()),
              components.automata().get(automaton()).location());
    }
  }

  /** A state of an automaton, whatever its arguments. */
  record InState(int automaton, int state, int classNumber) implements Place {
    @Override
    public Expression count(Components components) {
      return new Expression.StateCount(
          automaton,
          state,
          classNumber == ANY ? null : Algebra.constant(classNumber),
          components.automata().get(automaton).location());
    }
  }

  /** A queue. With {@link #ANY} automaton, all its entries count. */
  record InQueue(int queue, int automaton, int classNumber) implements Place {
    @Override
    public Expression count(Components components) {
      return new Expression.QueueCount(queue, selector(components));
    }
  }
}
