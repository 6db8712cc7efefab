package org.macaw.automata.internal.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.Location;

/**
 * A checked expression. Parameters are already folded into constants. Every value is a double, and
 * a condition is 1 or 0.
 */
public sealed interface Expression {
  Expression ZERO = new Constant(0);
  Expression ONE = new Constant(1);

  /** A number. */
  record Constant(double value) implements Expression {}

  /**
   * A name bound in a transition or a queue; see {@code Transition} for the numbering. A member
   * stands for the number of its class.
   */
  record Slot(int index) implements Expression {}

  /** A variable of the member that takes the transition. */
  record OwnVariable(int index) implements Expression {}

  /** A top-level variable. */
  record SharedVariable(int index) implements Expression {}

  /** A variable of the only member of an automaton, read by a measure. */
  record MemberVariable(int automaton, int index) implements Expression {}

  /** The members in a state: of all classes, or of the class with the given number, from 1. */
  record StateCount(int automaton, int state, @Nullable Expression classNumber, Location location)
      implements Expression {}

  /** The entries of a queue whose first argument the selector accepts. */
  record QueueCount(int queue, ClassSelector selector) implements Expression {}

  /**
   * In a network: the jobs at a station, or in and waiting for a subnet.
   *
   * @param jobClass counted from 0, or {@code Network.ALL}
   */
  record JobCount(int place, int jobClass) implements Expression {}

  /** A function of one operand. */
  record Unary(UnaryOperation operation, Expression operand) implements Expression {}

  /** A function of two operands. {@code AND} and {@code OR} skip the right one when they can. */
  record Binary(BinaryOperation operation, Expression left, Expression right)
      implements Expression {}

  /** Evaluates only the branch that the condition picks. */
  record Conditional(Expression condition, Expression then, Expression otherwise)
      implements Expression {}

  /** One element, counted from 1, of the array that messages call {@code array}. */
  record Element(String array, List<Expression> elements, Expression index, Location location)
      implements Expression {
    public boolean has(double place) {
      return place == Math.rint(place) && place >= 1 && place <= elements.size();
    }

    /** Returns the words that stand before an index which it does not have. */
    public String complaint() {
      return "'" + array + "' has " + elements.size() + " elements, and is indexed with ";
    }
  }

  /** A value that must lie in a range. If not, the error is the complaint and then the value. */
  record Within(Expression value, double low, double high, String complaint, Location location)
      implements Expression {
    public boolean has(double number) {
      return number >= low && number <= high;
    }
  }

  /** In a measure's formula: the value of one of the model's statistics. */
  record StatisticValue(int index) implements Expression {}

  /** In a measure's formula: the value of an earlier measure. */
  record MeasureValue(int index) implements Expression {}
}
