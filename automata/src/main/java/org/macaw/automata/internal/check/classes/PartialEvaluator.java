package org.macaw.automata.internal.check.classes;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Evaluates expressions as far as the bound names allow, with the state unknown. */
final class PartialEvaluator implements Expressions.Environment {
  private final Components components;
  private final List<KnownArgument> slots;
  private int steps;

  /** Whether the value under way has read anything unknown, for which NaN then stands. */
  private boolean unknown;

  PartialEvaluator(Components components, List<KnownArgument> slots) {
    this.components = components;
    this.slots = slots;
  }

  /** Returns the parts evaluated so far. */
  int steps() {
    return steps;
  }

  /**
   * Returns the value, or null if it is not known.
   *
   * @throws ModelException if it is known not to meet the requirement, or an index is out of range
   */
  @Nullable Double checked(
      Expression expression, Requirement requirement, String what, Location location) {
    Double value = value(expression);
    if (value != null && !requirement.isMetBy(value)) {
      throw failure(requirement.complaint(what, value), expression, location);
    }
    return value;
  }

  /** Tells whether any part of an expression passes a test. */
  boolean contains(Expression expression, Predicate<Expression> test) {
    return Expressions.contains(
        expression,
        part -> {
          steps++;
          return test.test(part);
        });
  }

  /** Returns an error that also names the classes that an expression was evaluated for. */
  ModelException failure(String message, Expression expression, Location location) {
    StringJoiner classes = new StringJoiner(" and ", " (for ", ")").setEmptyValue("");
    for (int i = 0; i < slots.size(); i++) {
      KnownArgument member = slots.get(i);
      if (member.automaton() >= 0 && contains(expression, new Expression.Slot(i)::equals)) {
        Automaton automaton = components.automata().get(member.automaton());
        classes.add(
            "class "
                + automaton.classes().get((int) member.number() - 1).label()
                + " of '"
                + automaton.name()
                + "'");
      }
    }
    return new ModelException(message + classes, location);
  }

  private @Nullable Double value(Expression expression) {
    boolean outside = unknown;
    unknown = false;
    double value = operand(expression);
    Double known = unknown ? null : value;
    unknown |= outside;
    return known;
  }

  @Override
  public double operand(Expression expression) {
    steps++;
    if (expression instanceof Expression.Element element) {
      return element(element);
    } else if (expression instanceof Expression.Binary both
        && both.operation() == BinaryOperation.AND) {
      // What an unknown condition guards may never be read, so its faults do not count.
      double left = operand(both.left());
      return left == 0 || Double.isNaN(left)
          ? left + 0.0
          : both.operation().apply(left, operand(both.right()));
    }
    return expression instanceof Expression.Within
        ? leaf(expression)
        : Expressions.evaluate(expression, this);
  }

  @Override
  public double leaf(Expression expression) {
    if (expression instanceof Expression.Slot slot
        && !Double.isNaN(slots.get(slot.index()).number())) {
      return slots.get(slot.index()).number();
    } else if (expression instanceof Expression.StateCount count && count.classNumber() != null) {
      checkClass(count.automaton(), count.classNumber(), count.location());
    } else if (expression instanceof Expression.QueueCount count
        && count.selector() instanceof ClassSelector.Numbered numbered) {
      checkClass(numbered.automaton(), numbered.number(), numbered.location());
    }
    unknown = true;
    return Double.NaN;
  }

  private double element(Expression.Element element) {
    Double index = value(element.index());
    if (index == null) {
      return Double.NaN;
    } else if (!Requirement.picks(index, element.elements().size())) {
      throw failure(
          Requirement.noSuchElement(element.array(), element.elements().size(), index),
          element.index(),
          element.location());
    }
    return operand(element.elements().get((int) Math.rint(index) - 1));
  }

  private void checkClass(int owner, Expression number, Location location) {
    Automaton automaton = components.automata().get(owner);
    int classes = automaton.classes().size();
    Double known = value(number);
    if (known != null && classes > 0 && !Requirement.picks(known, classes)) {
      throw failure(Requirement.noSuchClass(automaton.name(), classes, known), number, location);
    }
  }
}
