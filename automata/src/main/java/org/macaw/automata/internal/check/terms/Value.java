package org.macaw.automata.internal.check.terms;

import java.util.List;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.problem.Location;

/**
 * What a term stands for. Its depth and size are those of the tree it would make if written out.
 */
public sealed interface Value {
  /** Stands for a term whose error is already reported, or that is never evaluated. */
  Value INVALID = new Invalid();

  int depth();

  long size();

  /** Tells whether a value is that of {@code inf}. */
  static boolean isInfinity(Value value) {
    return value instanceof Scalar scalar
        && scalar.isConstant()
        && scalar.constant() == Double.POSITIVE_INFINITY;
  }

  /** See {@link #INVALID}. */
  record Invalid() implements Value {
    @Override
    public int depth() {
      return 1;
    }

    @Override
    public long size() {
      return 1;
    }
  }

  /**
   * A number.
   *
   * @param automaton the one that this is a class or a member of, {@link #PLAIN} or {@link
   *     #SEVERAL}
   */
  record Scalar(Expression expression, int automaton, int depth, long size) implements Value {
    /** Belongs to no automaton. */
    public static final int PLAIN = -1;

    /** A member whose automaton is known only while the model runs. */
    public static final int SEVERAL = -2;

    public static Scalar of(double constant) {
      return of(new Expression.Constant(constant), List.of());
    }

    public static Scalar of(Expression expression, List<? extends Value> parts) {
      return new Scalar(expression, PLAIN, depthAbove(parts), sizeWith(parts));
    }

    static Scalar classOf(int automaton, int number) {
      return new Scalar(new Expression.Constant(number), automaton, 1, 1);
    }

    public static Scalar slot(int index, int automaton) {
      return new Scalar(new Expression.Slot(index), automaton, 1, 1);
    }

    public boolean isConstant() {
      return expression instanceof Expression.Constant;
    }

    public double constant() {
      return ((Expression.Constant) expression).value();
    }
  }

  /** An array. Its first index is 1, unless it is a family with another range. */
  record Array(List<Value> elements, int first, int depth, long size) implements Value {
    public static Array of(List<Value> elements) {
      return of(1, elements);
    }

    public static Array of(int first, List<Value> elements) {
      return new Array(elements, first, depthAbove(elements), sizeWith(elements));
    }

    public IndexRange range() {
      return new IndexRange(first, first + elements.size() - 1);
    }
  }

  /** One of several arrays, picked by an index that is known only while the model runs. */
  record Choice(String name, Array options, Scalar index, Location location) implements Value {
    @Override
    public int depth() {
      return Math.max(options.depth(), index.depth() + 1);
    }

    @Override
    public long size() {
      return options.size() + index.size();
    }
  }

  private static int depthAbove(List<? extends Value> parts) {
    int depth = 0;
    for (Value part : parts) {
      depth = Math.max(depth, part.depth());
    }
    return depth + 1;
  }

  private static long sizeWith(List<? extends Value> parts) {
    long size = 1;
    for (Value part : parts) {
      size += part.size();
    }
    return size;
  }
}
