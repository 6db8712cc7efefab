package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;

/**
 * Numbers the classes of all automata in one sequence, and the cells of the flat state. The cells
 * are the shared variables, then the counts of each automaton, then those of each queue.
 */
public final class Layout {
  private final Components components;
  private final int[] firstClass;
  private final int[] automatonOfClass;

  /** The first cell of each automaton, then of each queue, and last the one that is always 0. */
  private final int[] firstCell;

  /** For each queue, the automata whose members it can count, and the cell of each one's total. */
  private final int[][] queued;

  private final int[][] queuedCells;

  private final int[] originals;

  /** Numbers the classes and cells of a model. */
  public Layout(Components components) {
    this(components, new ValueFlow(components), new int[0]);
  }

  /** Does the same, and after the classes numbers an alias for each class listed. */
  Layout(Components components, ValueFlow flow, int[] aliased) {
    this.components = components;
    List<Automaton> automata = components.automata();
    firstClass = new int[automata.size()];
    firstCell = new int[automata.size() + components.queues().size() + 1];
    IntArrayList owners = new IntArrayList();
    int cell = components.variables().size();
    for (int a = 0; a < automata.size(); a++) {
      firstClass[a] = owners.size();
      owners.addAll(Collections.nCopies(classesOf(a), a));
      firstCell[a] = cell;
      cell = variableCell(a, automata.get(a).variables().size());
    }
    automatonOfClass = owners.toIntArray();
    originals =
        IntStream.concat(IntStream.range(0, owners.size()), Arrays.stream(aliased)).toArray();
    queued = new int[components.queues().size()][];
    queuedCells = new int[queued.length][];
    for (int q = 0; q < queued.length; q++) {
      firstCell[automata.size() + q] = cell++;
      queued[q] = flow.automataIn(q);
      queuedCells[q] = new int[queued[q].length];
      for (int i = 0; i < queued[q].length; i++) {
        queuedCells[q][i] = cell;
        cell += 1 + classesOf(queued[q][i]);
      }
    }
    firstCell[firstCell.length - 1] = cell;
  }

  Components components() {
    return components;
  }

  int classesOf(int automaton) {
    return components.automata().get(automaton).classes().size();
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

  /** Returns the classes that a selector of an automaton or of one constant class keeps. */
  IntStream selected(ClassSelector selector) {
    if (selector instanceof ClassSelector.OfAutomaton of) {
      return IntStream.rangeClosed(1, classesOf(of.automaton()))
          .map(number -> memberClass(of.automaton(), number));
    }
    return selector instanceof ClassSelector.Numbered of
        ? IntStream.of(
            memberClass(of.automaton(), (int) ((Expression.Constant) of.number()).value()))
        : IntStream.empty();
  }

  /** Returns the number of cells. */
  public int cells() {
    return emptyCell() + 1;
  }

  /** Returns the cell of a state's total; that of class number {@code n} lies {@code n} further. */
  public int stateCell(int automaton, int state) {
    return firstCell[automaton] + state * (classesOf(automaton) + 1);
  }

  /** Returns the cell that sums a variable over the members of an automaton. */
  public int variableCell(int automaton, int variable) {
    return stateCell(automaton, components.automata().get(automaton).states().size()) + variable;
  }

  /** Returns the cell of a queue's length. */
  public int queueCell(int queue) {
    return firstCell[firstClass.length + queue];
  }

  /**
   * Returns the cell that counts a queue's entries of one class, or with 0 of all its automaton.
   */
  int queueCell(int queue, int automaton, int number) {
    int place = Arrays.binarySearch(queued[queue], automaton);
    return place < 0 ? emptyCell() : queuedCells[queue][place] + number;
  }

  /** Tells whether members of an automaton can be the first field of a queue's entries. */
  public boolean mayBeQueued(int queue, int automaton) {
    return Arrays.binarySearch(queued[queue], automaton) >= 0;
  }

  /** Returns the parts to which some cells belong. */
  public Set<Part> partsOf(IntStream cells) {
    return cells
        .filter(cell -> cell != emptyCell())
        .mapToObj(this::partOf)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Part partOf(int cell) {
    if (cell < firstCell[0]) {
      return new Part(Part.Kind.VARIABLE, cell);
    }
    int found = Arrays.binarySearch(firstCell, cell);
    int part = found < 0 ? -found - 2 : found;
    return part < firstClass.length
        ? new Part(Part.Kind.AUTOMATON, part)
        : new Part(Part.Kind.QUEUE, part - firstClass.length);
  }

  private int emptyCell() {
    return firstCell[firstCell.length - 1];
  }
}
