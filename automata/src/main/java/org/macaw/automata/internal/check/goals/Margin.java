package org.macaw.automata.internal.check.goals;

import org.macaw.automata.internal.expression.BinaryOperation;

/**
 * How far a goal is met, in the one of its comparisons that decides it.
 *
 * @param value the side of that comparison that reads measures
 * @param limit its other side
 * @param slack their difference as a share of the limit, positive where the goal is met
 */
public record Margin(boolean met, Bounds value, double limit, Bounds slack) {
  /** Two sides that agree as well as an exact method can make them are equal. */
  private static final double ROUNDING = 1e-7;

  static Margin of(Bounds value, BinaryOperation comparison, Bounds limit) {
    boolean scaled = limit.value() != 0 && Double.isFinite(limit.value());
    Bounds excess =
        value
            .combine(BinaryOperation.SUBTRACT, limit)
            .combine(BinaryOperation.DIVIDE, Bounds.of(scaled ? Math.abs(limit.value()) : 1, 0));
    if (scaled && Math.abs(excess.value()) + excess.error() < ROUNDING) {
      excess = Bounds.of(0, 0);
    }
    Bounds distance = excess.combine(BinaryOperation.MAX, excess.negated());
    Bounds slack =
        switch (comparison) {
          case GREATER, GREATER_OR_EQUAL -> excess;
          case LESS, LESS_OR_EQUAL -> excess.negated();
          case EQUAL -> distance.negated();
          default -> distance;
        };
    return new Margin(comparison.apply(excess.value(), 0) == 1, value, limit.value(), slack);
  }

  /** Tells whether the verdict stands even if the errors are some times as large as stated. */
  public boolean isCertain(double factor) {
    double room = met ? slack.value() - slack.low() : slack.high() - slack.value();
    return !(factor * room > Math.abs(slack.value()));
  }

  /** Returns the slack in logarithms if it can, since waits and losses change by factors. */
  public double distance() {
    return value.value() >= 0 && limit > 0
        ? Math.signum(slack.value()) * Math.abs(Math.log(value.value() / limit))
        : slack.value();
  }

  Margin negated() {
    return new Margin(slack.isDefined() && !met, value, limit, slack.negated());
  }

  /** Returns the margin of {@code this and other}. */
  Margin and(Margin other) {
    boolean decides =
        met == other.met ? !slack.isDefined() || slack.value() <= other.slack.value() : !met;
    Margin worse = decides ? this : other;
    return slack.isDefined() && other.slack.isDefined()
        ? new Margin(
            worse.met, worse.value, worse.limit, slack.combine(BinaryOperation.MIN, other.slack))
        : worse;
  }

  /** Returns the margin of {@code this or other}. */
  Margin or(Margin other) {
    if (!slack.isDefined() || !other.slack.isDefined()) {
      return slack.isDefined() ? this : other;
    }
    return negated().and(other.negated()).negated();
  }
}
