package org.macaw.aggregation.internal.classes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;

/** Rewrites expressions for a known class in one slot. */
final class Specialiser {
  private final int slot;
  private final Expression number;

  Specialiser(int slot, int classNumber) {
    this.slot = slot;
    number = new Expression.Constant(classNumber);
  }

  /** Substitutes the class and folds what becomes constant. */
  Expression fold(Expression expression) {
    return expression instanceof Expression.Slot read && read.index() == slot
        ? number
        : Expressions.fold(expression, this::fold);
  }

  /**
   * Returns what decides whether a folded amount is 0, and adds the logarithms of its other numbers
   * to {@code scales}. Amounts with equal skeletons are 0 in the same states.
   */
  static Object skeleton(Expression amount, DoubleArrayList scales) {
    if (amount instanceof Expression.Constant constant
        && constant.value() > 0
        && Double.isFinite(constant.value())) {
      scales.add(Math.log(constant.value()));
      return Expression.ONE;
    } else if (amount instanceof Expression.Binary binary && keepsSigns(binary.operation())) {
      return List.of(
          binary.operation(), skeleton(binary.left(), scales), skeleton(binary.right(), scales));
    } else if (amount instanceof Expression.Conditional choice) {
      return List.of(
          choice.condition(),
          skeleton(choice.then(), scales),
          skeleton(choice.otherwise(), scales));
    } else if (amount instanceof Expression.Element element) {
      return List.of(
          element.index(),
          element.elements().stream().map(part -> skeleton(part, scales)).toList());
    }
    return amount;
  }

  private static boolean keepsSigns(BinaryOperation operation) {
    return switch (operation) {
      case ADD, MULTIPLY, DIVIDE, MIN, MAX -> true;
      default -> false;
    };
  }
}
