package org.macaw.automata.internal.model;

import java.util.List;
import java.util.Optional;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;

/** What a method has to find. Measures are arithmetic over these. */
public sealed interface Statistic {
  /** Returns the expression of a mean or a variance, and otherwise a constant. */
  default Expression operand() {
    if (this instanceof Mean mean) {
      return mean.of();
    }
    return this instanceof Variance variance ? variance.of() : Expression.ZERO;
  }

  /**
   * Returns the expressions over the state that a mean or a property of paths reads, besides its
   * reward.
   */
  default List<Expression> operands() {
    if (this instanceof Until until) {
      return List.of(until.hold(), until.goal());
    } else if (this instanceof Globally globally) {
      return List.of(globally.hold(), globally.release());
    } else if (this instanceof Instant instant) {
      return List.of(instant.of());
    } else if (this instanceof Reaching reaching) {
      return List.of(reaching.goal());
    } else if (this instanceof StateQuery.Next next) {
      return List.of(next.goal(), next.totalRate());
    } else if (this instanceof StateQuery.Bound bound) {
      return List.of(bound.value());
    } else if (this instanceof StateQuery.Filter filter) {
      return List.of(filter.value(), filter.states());
    }
    return this instanceof Mean mean ? List.of(mean.of()) : List.of();
  }

  /** Returns the reward that it adds up, if any. */
  default Optional<Reward> earned() {
    if (this instanceof Cumulative cumulative) {
      return Optional.of(cumulative.reward());
    } else if (this instanceof Reaching reaching) {
      return Optional.of(reaching.reward());
    } else if (this instanceof StateQuery.Total total) {
      return Optional.of(total.reward());
    }
    return this instanceof Reward reward ? Optional.of(reward) : Optional.empty();
  }

  /** The expected value of an expression over the state. A probability is the mean of 1 or 0. */
  record Mean(Expression of) implements Statistic {}

  /** The variance of an expression over the state. */
  record Variance(Expression of) implements Statistic {}

  /** The firings of an event in a unit of time. */
  record Rate(int event, ClassSelector selector) implements Statistic {}

  /**
   * In a network: a station's completions, or the jobs that leave a subnet, in a unit of time.
   *
   * @param jobClass counted from 0, or {@link Network#ALL}
   */
  record Flow(int place, int jobClass) implements Statistic {}

  /**
   * In a network: the mean number of a station's servers that work for a class, or for {@link
   * Network#ALL}. With servers, its long-run value is the flow times the mean service time. A
   * station with a speed counts as one server, which the jobs in service share equally.
   */
  record Busy(int station, int jobClass) implements Statistic {}

  /** In a network: the jobs of a class, or of all, that a full station loses in a unit of time. */
  record Lost(int station, int jobClass) implements Statistic {}

  /** In a network: the arrivals of an open class in a unit of time that are not lost at once. */
  record Admitted(int jobClass) implements Statistic {}

  /** In a network: the mean jobs of a class that a station has served, but that cannot go on. */
  record Blocked(int station, int jobClass) implements Statistic {}

  /** A number that describes the distribution of a time. */
  record OfTime(Time time, Summary summary) implements Statistic {}

  /** What is earned in a unit of time: {@code perTime} for being in a state, and the impulses. */
  record Reward(Expression perTime, List<Impulse> impulses) implements Statistic {}

  /**
   * What each firing of an event earns, even one that changes nothing. The amount is read in the
   * state that the firing leaves.
   */
  record Impulse(int event, Expression amount) {}

  /** A number that describes the paths from the model's start. Times are at least 0. */
  sealed interface Path extends Statistic
      permits Until, Globally, Instant, Cumulative, Reaching, Nested, StateQuery {}

  /**
   * The probability that {@code goal} is true at some time in {@code [from, to]}, and {@code hold}
   * at all times before it. {@code to} may be infinite.
   */
  record Until(Expression hold, Expression goal, double from, double to) implements Path {}

  /**
   * The probability that {@code hold} is true throughout {@code [from, to]}, perhaps for ever, or
   * until {@code release} is. With a release, {@code from} is 0.
   */
  record Globally(Expression hold, Expression release, double from, double to) implements Path {
    public Globally(Expression hold, double from, double to) {
      this(hold, Expression.ZERO, from, to);
    }
  }

  /** The expected value of an expression at a time. */
  record Instant(Expression of, double time) implements Path {}

  /** The expected reward earned up to a time. */
  record Cumulative(Reward reward, double time) implements Path {}

  /** The expected reward earned until {@code goal} is true: infinite if it may never be. */
  record Reaching(Reward reward, Expression goal) implements Path {}

  /**
   * A property whose parts are found for every state. In the expressions of a step, a {@code
   * StatisticValue} stands for an earlier step. The last step is a filter, which gives the value.
   */
  record Nested(List<Statistic> steps) implements Path {}
}
