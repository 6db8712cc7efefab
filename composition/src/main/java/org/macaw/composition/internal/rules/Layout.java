package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;

/**
 * Numbers the classes of all automata in one sequence, and places the running counts (tallies) that
 * expressions read.
 */
public final class Layout {
  private final Components components;
  private final int[] firstClass;
  private final int[] automatonOfClass;
  private final int[] firstStateTally;
  private final int firstQueueTally;
  private final int talliesPerQueue;

  private final int[] originals;

  /** Numbers the classes, and after them an alias for each class listed. */
  public Layout(Components components, int... aliased) {
    this.components = components;
    List<Automaton> automata = components.automata();
    firstClass = new int[automata.size()];
    firstStateTally = new int[automata.size()];
    IntArrayList owners = new IntArrayList();
    int tallies = 0;
    for (int a = 0; a < automata.size(); a++) {
      int classes = automata.get(a).classes().size();
      firstClass[a] = owners.size();
      owners.addAll(Collections.nCopies(classes, a));
      firstStateTally[a] = tallies;
      tallies += automata.get(a).states().size() * (classes + 1);
    }
    automatonOfClass = owners.toIntArray();
    originals =
        IntStream.concat(IntStream.range(0, owners.size()), Arrays.stream(aliased)).toArray();
    firstQueueTally = tallies;
    talliesPerQueue = 1 + automata.size() + owners.size();
  }

  /** Returns the number of classes in all automata. */
  public int classes() {
    return automatonOfClass.length;
  }

  /** Returns the model-wide index of an automaton's class, which counts from 1. */
  public int memberClass(int automaton, int number) {
    return firstClass[automaton] + number - 1;
  }

  public int automatonOf(int memberClass) {
    return automatonOfClass[originalOf(memberClass)];
  }

  /** Returns the class that an alias behaves and counts as, or else the class itself. */
  public int originalOf(int memberClass) {
    return originals[memberClass];
  }

  /** Returns what a class stands for in expressions. */
  public int numberOf(int memberClass) {
    return originalOf(memberClass) - firstClass[automatonOf(memberClass)] + 1;
  }

  /** Returns a class as users write it: {@code Client[2]}, or {@code Server} for the only one. */
  public String nameOf(int memberClass) {
    Automaton automaton = components.automata().get(automatonOf(memberClass));
    return automaton.classes().size() == 1
        ? automaton.name()
        : automaton.name() + "[" + automaton.classes().get(numberOf(memberClass) - 1).label() + "]";
  }

  /** Tells whether a selector with no run-time part keeps a class, or {@link Values#NO_CLASS}. */
  public boolean selects(ClassSelector selector, int memberClass) {
    if (selector instanceof ClassSelector.OfAutomaton of) {
      return memberClass != Values.NO_CLASS && automatonOf(memberClass) == of.automaton();
    } else if (selector instanceof ClassSelector.Numbered numbered) {
      return memberClass
          == memberClass(
              numbered.automaton(), (int) ((Expression.Constant) numbered.number()).value());
    }
    return true;
  }

  int tallies() {
    return firstQueueTally + talliesPerQueue * components.queues().size();
  }

  /** The total of a state; the tally of class number {@code n} lies {@code n} further. */
  int stateTally(int automaton, int state) {
    return firstStateTally[automaton]
        + state * (components.automata().get(automaton).classes().size() + 1);
  }

  int queueTally(int queue) {
    return firstQueueTally + queue * talliesPerQueue;
  }

  int queueAutomatonTally(int queue, int automaton) {
    return queueTally(queue) + 1 + automaton;
  }

  int queueClassTally(int queue, int memberClass) {
    return queueTally(queue) + 1 + firstClass.length + originalOf(memberClass);
  }
}
