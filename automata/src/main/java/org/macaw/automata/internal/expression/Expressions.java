package org.macaw.automata.internal.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Walks over expressions. */
public final class Expressions {
  private Expressions() {}

  /** Returns the direct parts of an expression. */
  public static List<Expression> operands(Expression expression) {
    if (expression instanceof Expression.Unary unary) {
      return List.of(unary.operand());
    } else if (expression instanceof Expression.Within within) {
      return List.of(within.value());
    } else if (expression instanceof Expression.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (expression instanceof Expression.Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    } else if (expression instanceof Expression.Element element) {
      List<Expression> parts = new ArrayList<>(element.elements());
      parts.add(element.index());
      return parts;
    } else if (expression instanceof Expression.StateCount count && count.classNumber() != null) {
      return List.of(count.classNumber());
    } else if (expression instanceof Expression.QueueCount count) {
      if (count.selector() instanceof ClassSelector.Numbered numbered) {
        return List.of(numbered.number());
      } else if (count.selector() instanceof ClassSelector.SameAs same) {
        return List.of(new Expression.Slot(same.slot()));
      }
    }
    return List.of();
  }

  /** Rebuilds an expression from the leaves up, passing every rebuilt part through a function. */
  public static Expression rewrite(Expression expression, UnaryOperator<Expression> change) {
    List<Expression> parts =
        operands(expression).stream().map(part -> rewrite(part, change)).toList();
    return change.apply(parts.isEmpty() ? expression : withOperands(expression, parts));
  }

  private static Expression withOperands(Expression expression, List<Expression> parts) {
    Expression last = parts.get(parts.size() - 1);
    if (expression instanceof Expression.Unary unary) {
      return new Expression.Unary(unary.operation(), last);
    } else if (expression instanceof Expression.Within within) {
      return new Expression.Within(
          last, within.low(), within.high(), within.complaint(), within.location());
    } else if (expression instanceof Expression.Binary binary) {
      return new Expression.Binary(binary.operation(), parts.get(0), last);
    } else if (expression instanceof Expression.Conditional) {
      return new Expression.Conditional(parts.get(0), parts.get(1), last);
    } else if (expression instanceof Expression.Element element) {
      return new Expression.Element(
          element.array(), parts.subList(0, parts.size() - 1), last, element.location());
    } else if (expression instanceof Expression.StateCount count) {
      return new Expression.StateCount(count.automaton(), count.state(), last, count.location());
    } else if (expression instanceof Expression.QueueCount count
        && count.selector() instanceof ClassSelector.Numbered numbered) {
      return new Expression.QueueCount(
          count.queue(),
          new ClassSelector.Numbered(numbered.automaton(), last, numbered.location()));
    }
    return expression;
  }

  /** Returns the value of an expression, or NaN, given the values of what it reads. */
  public static double evaluate(Expression expression, ToDoubleFunction<Expression> leaves) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    } else if (expression instanceof Expression.Unary unary) {
      return unary.operation().apply(evaluate(unary.operand(), leaves));
    } else if (expression instanceof Expression.Binary binary) {
      return binary
          .operation()
          .apply(evaluate(binary.left(), leaves), evaluate(binary.right(), leaves));
    } else if (expression instanceof Expression.Conditional choice) {
      double condition = evaluate(choice.condition(), leaves);
      return Double.isNaN(condition)
          ? condition
          : evaluate(condition != 0 ? choice.then() : choice.otherwise(), leaves);
    } else if (expression instanceof Expression.Element element) {
      double index = evaluate(element.index(), leaves);
      boolean inside =
          index == Math.rint(index) && index >= 1 && index <= element.elements().size();
      return inside ? evaluate(element.elements().get((int) index - 1), leaves) : Double.NaN;
    }
    return leaves.applyAsDouble(expression);
  }

  /** Visits an expression and all its parts. */
  public static void walk(Expression expression, Consumer<Expression> visitor) {
    visitor.accept(expression);
    for (Expression operand : operands(expression)) {
      walk(operand, visitor);
    }
  }

  /** Tells whether the expression or any part of it passes a test. */
  public static boolean contains(Expression expression, Predicate<Expression> test) {
    if (test.test(expression)) {
      return true;
    }
    for (Expression operand : operands(expression)) {
      if (contains(operand, test)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the mean of an operation is that operation on the means of its operands. */
  public static boolean isLinear(Expression.Binary binary) {
    return switch (binary.operation()) {
      case ADD, SUBTRACT -> true;
      case MULTIPLY -> !readsSharedState(binary.left()) || !readsSharedState(binary.right());
      case DIVIDE -> !readsSharedState(binary.right());
      default -> false;
    };
  }

  /** Returns the slots that an expression reads. */
  public static BitSet slots(Expression expression) {
    BitSet slots = new BitSet();
    walk(
        expression,
        part -> {
          if (part instanceof Expression.Slot slot) {
            slots.set(slot.index());
          }
        });
    return slots;
  }

  /** Tells whether an expression reads anything beyond its own member and its slots. */
  public static boolean readsSharedState(Expression expression) {
    return contains(
        expression,
        part ->
            part instanceof Expression.SharedVariable
                || part instanceof Expression.MemberVariable
                || part instanceof Expression.StateCount
                || part instanceof Expression.QueueCount
                || part instanceof Expression.JobCount);
  }
}
