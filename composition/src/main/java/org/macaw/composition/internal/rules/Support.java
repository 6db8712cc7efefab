package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;

/** What a sending transition touches, with its listeners and queues, as cells of the state. */
public final class Support {
  private final Layout layout;
  private final IntSet rateReads = new IntRBTreeSet();
  private final IntSet reads = new IntRBTreeSet();
  private final IntSet writes = new IntRBTreeSet();

  /** Takes what grounds the sender's expressions. */
  Support(
      Layout layout, CompiledTransition sender, EventPlan plan, UnaryOperator<Expression> ground) {
    this.layout = layout;
    Timing timing = sender.definition().timing();
    for (Expression input : List.of(sender.definition().guard(), timing.amount(), timing.scv())) {
      addCells(layout, ground.apply(input), rateReads);
    }
    for (EventPlan.Port port : plan.ports) {
      int length = layout.queueCell(port.queue);
      writes.add(length);
      if (port.operation == Queue.Operation.LEAVE) {
        reads.add(length);
      } else if (port.operation == Queue.Operation.TAKE || port.capacity != Queue.UNLIMITED) {
        rateReads.add(length);
      }
    }
    reads.addAll(rateReads);
    addParty(sender, ground);
    for (CompiledTransition user : plan.users) {
      if (user.definition().passive()) {
        addParty(user, UnaryOperator.identity());
        reads.add(layout.stateCell(user.automaton(), user.definition().source()));
      }
    }
  }

  /** Returns the cells that an expression can read. A total stands for a class not yet known. */
  public static IntSet cellsOf(Layout layout, Expression expression) {
    IntSet cells = new IntRBTreeSet();
    addCells(layout, expression, cells);
    return cells;
  }

  /** Returns the cells that decide a member's rate when no listener blocks it. */
  IntSet rateReads() {
    return rateReads;
  }

  /** Returns all cells that can matter to a member in the source state. */
  public IntSet reads() {
    return reads;
  }

  /** Returns the variables that it assigns, and the totals of the states and queues it changes. */
  public IntSet writes() {
    return writes;
  }

  /** Returns the parts that it reads or writes, in the order of the cells. */
  public Set<Part> parts() {
    return layout.partsOf(IntStream.concat(reads.intStream(), writes.intStream()).sorted());
  }

  private void addParty(CompiledTransition party, UnaryOperator<Expression> ground) {
    Transition transition = party.definition();
    transition.expressions().map(ground).forEach(expression -> addCells(layout, expression, reads));
    writes.add(layout.stateCell(party.automaton(), transition.source()));
    writes.add(layout.stateCell(party.automaton(), transition.target()));
    transition.updates().stream()
        .filter(Transition.Update::shared)
        .forEach(update -> writes.add(update.variable()));
  }

  private static void addCells(Layout layout, Expression expression, IntSet cells) {
    Expressions.walk(
        expression,
        part -> {
          if (part instanceof Expression.SharedVariable variable) {
            cells.add(variable.index());
          } else if (part instanceof Expression.MemberVariable variable) {
            cells.add(layout.variableCell(variable.automaton(), variable.index()));
          } else if (part instanceof Expression.StateCount count) {
            cells.add(
                layout.stateCell(count.automaton(), count.state())
                    + known(layout, count.automaton(), count.classNumber()));
          } else if (part instanceof Expression.QueueCount count) {
            cells.add(
                count.selector() instanceof ClassSelector.Numbered of
                    ? layout.queueCell(
                        count.queue(), of.automaton(), known(layout, of.automaton(), of.number()))
                    : layout.queueCell(count.queue()));
          }
        });
  }

  /** Returns the number of a class, or 0 for the total if that is not a valid constant. */
  private static int known(Layout layout, int automaton, @Nullable Expression number) {
    int value = number instanceof Expression.Constant constant ? (int) constant.value() : 0;
    return value > 0 && value <= layout.classesOf(automaton) ? value : 0;
  }
}
