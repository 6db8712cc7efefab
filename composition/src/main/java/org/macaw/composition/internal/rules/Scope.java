package org.macaw.composition.internal.rules;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.problem.Location;
import org.macaw.composition.internal.formula.Formula;

/** What the names of a transition or a queue stand for, as far as that is known. */
public final class Scope {
  private final Layout layout;
  private final long[] slots;
  private final int[] variables;

  /**
   * Takes the first slots as {@link Values}, of which a member shows only its class, and the
   * member's own variables.
   */
  public Scope(Layout layout, long[] slots, int[] variables) {
    this.layout = layout;
    this.slots = slots;
    this.variables = variables;
  }

  /** Grounds an expression. It may be evaluated only if it reads no slot beyond those known. */
  public Formula compile(Expression expression) {
    return new Formula(ground(expression));
  }

  /** Turns known names into constants and counts into cells, and folds all that has no fault. */
  private Expression ground(Expression expression) {
    if (expression instanceof Expression.Slot slot && slot.index() < slots.length) {
      int payload = Values.payload(slots[slot.index()]);
      return new Expression.Constant(
          Values.isInteger(slots[slot.index()]) ? payload : layout.numberOf(payload));
    } else if (expression instanceof Expression.OwnVariable own) {
      return new Expression.Constant(variables[own.index()]);
    } else if (expression instanceof Expression.MemberVariable variable) {
      return cell(layout.variableCell(variable.automaton(), variable.index()));
    } else if (expression instanceof Expression.StateCount count) {
      int total = layout.stateCell(count.automaton(), count.state());
      return count.classNumber() == null
          ? cell(total)
          : ofClass(count.automaton(), count.classNumber(), n -> total + n, count.location());
    } else if (expression instanceof Expression.QueueCount count) {
      return entries(count);
    }
    return Expressions.fold(expression, this::ground);
  }

  private Expression entries(Expression.QueueCount count) {
    int queue = count.queue();
    if (count.selector() instanceof ClassSelector.OfAutomaton of) {
      return cell(layout.queueCell(queue, of.automaton(), 0));
    } else if (count.selector() instanceof ClassSelector.Numbered of) {
      return ofClass(
          of.automaton(),
          of.number(),
          n -> layout.queueCell(queue, of.automaton(), n),
          of.location());
    } else if (!(count.selector() instanceof ClassSelector.SameAs same)) {
      return cell(layout.queueCell(queue));
    } else if (same.slot() >= slots.length) {
      return count;
    } else if (Values.isInteger(slots[same.slot()])) {
      return Expression.ZERO;
    } else {
      int memberClass = Values.payload(slots[same.slot()]);
      return cell(
          layout.queueCell(queue, layout.automatonOf(memberClass), layout.numberOf(memberClass)));
    }
  }

  private Expression ofClass(
      int automaton, Expression number, IntUnaryOperator cellOf, Location location) {
    Automaton owner = layout.components().automata().get(automaton);
    int classes = owner.classes().size();
    String complaint = "'" + owner.name() + "' has " + classes + " classes, and is indexed with ";
    // A view, since a known class needs only its own cell.
    List<Expression> cells =
        Lists.transform(ContiguousSet.closed(1, classes).asList(), n -> cell(cellOf.applyAsInt(n)));
    Expression index = new Expression.Within(number, 1, classes, complaint, location);
    return ground(new Expression.Element(owner.name(), cells, index, location));
  }

  private static Expression cell(int index) {
    return new Expression.SharedVariable(index);
  }
}
