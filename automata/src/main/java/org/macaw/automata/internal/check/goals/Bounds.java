package org.macaw.automata.internal.check.goals;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;

/** A value, and the least and most that it can be within the errors of what it was made from. */
public record Bounds(double value, double low, double high) {
  public static final Bounds UNDEFINED = of(Double.NaN, 0);

  public static Bounds of(double value, double error) {
    double width = Double.isFinite(value) ? error : 0;
    return new Bounds(value, value - width, value + width);
  }

  /** Evaluates an expression whose leaves are the places of some measures in a list. */
  static Bounds of(Expression expression, List<Bounds> measures) {
    if (expression instanceof Expression.MeasureValue measure) {
      return measures.get(measure.index());
    } else if (expression instanceof Expression.Unary unary) {
      Bounds operand = of(unary.operand(), measures);
      UnaryOperation operation = unary.operation();
      return around(operation.apply(operand.value), operand.extremes().map(operation::apply));
    } else if (expression instanceof Expression.Binary binary) {
      return of(binary.left(), measures).combine(binary.operation(), of(binary.right(), measures));
    } else if (expression instanceof Expression.Conditional choice) {
      Bounds condition = of(choice.condition(), measures);
      DoubleFunction<Bounds> branch =
          truth ->
              Double.isNaN(truth)
                  ? UNDEFINED
                  : of(truth != 0 ? choice.then() : choice.otherwise(), measures);
      return around(
          branch.apply(condition.value).value,
          condition.extremes().distinct().mapToObj(branch).flatMapToDouble(Bounds::extremes));
    }
    // What is left is a constant, or an element that a measure picks, whose error is not known.
    double value = Expressions.evaluate(expression, leaf -> of(leaf, measures).value);
    return of(value, expression instanceof Expression.Constant ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Returns the larger distance from the value to a bound. */
  public double error() {
    return low == high ? 0 : Math.max(value - low, high - value);
  }

  public boolean isDefined() {
    return !Double.isNaN(value);
  }

  public Bounds negated() {
    return new Bounds(-value, -high, -low);
  }

  /** Tells whether this is the larger whatever the errors are. */
  public boolean exceeds(Bounds other) {
    return low > other.high;
  }

  public boolean overlaps(Bounds other) {
    return !exceeds(other) && !other.exceeds(this);
  }

  Bounds combine(BinaryOperation operation, Bounds right) {
    DoubleStream corners =
        extremes().flatMap(x -> right.extremes().map(y -> operation.apply(x, y)));
    // Equality is the one comparison that can hold between the corners alone.
    boolean equality = operation == BinaryOperation.EQUAL || operation == BinaryOperation.NOT_EQUAL;
    return around(
        operation.apply(value, right.value),
        equality && overlaps(right)
            ? DoubleStream.concat(corners, DoubleStream.of(operation.apply(0, 0)))
            : corners);
  }

  /** Returns the places at which a function can be extreme: the ends, and both sides of a 0. */
  private DoubleStream extremes() {
    return low < 0 && high > 0 ? DoubleStream.of(low, -0.0, 0, high) : DoubleStream.of(low, high);
  }

  private static Bounds around(double value, DoubleStream others) {
    DoubleSummaryStatistics all = others.filter(other -> !Double.isNaN(other)).summaryStatistics();
    return new Bounds(value, Math.min(value, all.getMin()), Math.max(value, all.getMax()));
  }
}
