package org.macaw.automata.internal.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.macaw.automata.problem.Location;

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
    List<Expression> parts = new ArrayList<>(operands(expression));
    parts.replaceAll(part -> rewrite(part, change));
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
          element.array(),
          List.copyOf(parts.subList(0, parts.size() - 1)),
          last,
          element.location());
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

  /** Gives an evaluation the values that it reads. */
  @FunctionalInterface
  public interface Environment {
    /** Returns the value of a part that is no constant and no operation. */
    double leaf(Expression expression);

    /** Returns what stands for an index or a value that is out of its range, or throws. */
    default double outOfRange(String complaint, double value, Location location) {
      return Double.NaN;
    }

    /** Returns the value of an operand. An environment may watch or replace it. */
    default double operand(Expression expression) {
      return evaluate(expression, this);
    }
  }

  /** Returns the value of an expression, or NaN. It reads no more than it must. */
  public static double evaluate(Expression expression, Environment environment) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    } else if (expression instanceof Expression.Unary unary) {
      return unary.operation().apply(environment.operand(unary.operand()));
    } else if (expression instanceof Expression.Binary binary) {
      double left = environment.operand(binary.left());
      return binary
          .operation()
          .apply(
              left, binary.operation().isDecidedBy(left) ? 0 : environment.operand(binary.right()));
    } else if (expression instanceof Expression.Conditional choice) {
      double condition = environment.operand(choice.condition());
      return Double.isNaN(condition)
          ? condition
          : environment.operand(condition != 0 ? choice.then() : choice.otherwise());
    } else if (expression instanceof Expression.Element element) {
      double index = environment.operand(element.index());
      return element.has(index)
          ? environment.operand(element.elements().get((int) index - 1))
          : environment.outOfRange(element.complaint(), index, element.location());
    } else if (expression instanceof Expression.Within range) {
      double value = environment.operand(range.value());
      return range.has(value)
          ? value
          : environment.outOfRange(range.complaint(), value, range.location());
    }
    return environment.leaf(expression);
  }

  /**
   * Passes the operands of an expression through a function, and works out what constants among
   * them decide. Operands that this rules out are skipped, and a fault is left to the evaluation.
   */
  public static Expression fold(Expression expression, UnaryOperator<Expression> change) {
    if (expression instanceof Expression.Element element) {
      Expression index = change.apply(element.index());
      return index instanceof Expression.Constant known && element.has(known.value())
          ? change.apply(element.elements().get((int) known.value() - 1))
          : new Expression.Element(
              element.array(),
              element.elements().stream().map(change).toList(),
              index,
              element.location());
    }
    List<Expression> parts = new ArrayList<>(operands(expression));
    boolean constant = true;
    for (int i = 0; i < parts.size(); i++) {
      parts.set(i, change.apply(parts.get(i)));
      double value = parts.get(i) instanceof Expression.Constant known ? known.value() : Double.NaN;
      constant &= !Double.isNaN(value);
      if (i == 0 && constant && expression instanceof Expression.Conditional) {
        return change.apply(parts.get(value != 0 ? 1 : 2));
      } else if (i == 0
          && constant
          && expression instanceof Expression.Binary binary
          && binary.operation().isDecidedBy(value)) {
        return new Expression.Constant(binary.operation().apply(value, 0));
      }
    }
    if (parts.isEmpty()) {
      return expression;
    }
    Expression changed = withOperands(expression, parts);
    double value = constant ? evaluate(changed, leaf -> Double.NaN) : Double.NaN;
    return Double.isNaN(value) ? changed : new Expression.Constant(value);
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
  public static boolean isLinear(Expression expression) {
    return isLinear(expression, Expressions::readsSharedState);
  }

  /** Tells the same where only the operands that pass a test are random. */
  public static boolean isLinear(Expression expression, Predicate<Expression> random) {
    if (expression instanceof Expression.Binary binary) {
      return switch (binary.operation()) {
        case ADD, SUBTRACT -> true;
        case MULTIPLY -> !random.test(binary.left()) || !random.test(binary.right());
        case DIVIDE -> !random.test(binary.right());
        default -> false;
      };
    }
    return expression instanceof Expression.Unary unary
        && unary.operation() == UnaryOperation.NEGATE;
  }

  /** Returns the mean of a linear operation from the means of its operands, and otherwise NaN. */
  public static double linearMean(Expression expression, ToDoubleFunction<Expression> mean) {
    return isLinear(expression)
        ? evaluate(
            fold(expression, part -> new Expression.Constant(mean.applyAsDouble(part))),
            leaf -> Double.NaN)
        : Double.NaN;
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
