package org.macaw.aggregation.internal.classes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Automaton;

/** The guards, priorities, rates and weights that apply to one class. */
public final class ClassTraits {
  final int automaton;
  final int number;

  /** What decides which moves its members can make. The classes of a group agree in this. */
  final List<Object> structure = new ArrayList<>();

  /** What decides the moves of a member that holds one of these. A cluster agrees in this. */
  final List<Object> heldStructure = new ArrayList<>();

  /** The logarithms of its own times and weights. */
  final DoubleArrayList scales = new DoubleArrayList();

  /** The logarithms of the times and weights of whoever holds it. */
  final DoubleArrayList heldScales = new DoubleArrayList();

  private final int memberClass;
  private final Automaton.MemberClass members;

  ClassTraits(int automaton, int number, int memberClass, Automaton.MemberClass members) {
    this.automaton = automaton;
    this.number = number;
    this.memberClass = memberClass;
    this.members = members;
    structure.add(automaton);
    structure.add(startingStates());
  }

  /** Returns its index as the rules number classes. */
  public int memberClass() {
    return memberClass;
  }

  public int size() {
    return members.size();
  }

  public List<Integer> startingStates() {
    return IntStream.range(0, members.initial().size())
        .filter(state -> members.initial().get(state) > 0)
        .boxed()
        .toList();
  }
}
