package org.macaw.automata.internal.model;

/**
 * One number that describes the distribution of a {@link Time}.
 *
 * @param argument the probability of a quantile, between 0 and 1, or the time that a probability
 *     compares with; else 0
 */
public record Summary(Kind kind, double argument) {
  public static final Summary MEAN = new Summary(Kind.MEAN, 0);
  public static final Summary VARIANCE = new Summary(Kind.VARIANCE, 0);

  /** The kinds of summary. The last four are probabilities. */
  public enum Kind {
    MEAN,
    VARIANCE,
    /** The least time that is not exceeded with the given probability. */
    QUANTILE,
    BELOW,
    AT_MOST,
    ABOVE,
    AT_LEAST
  }

  public static Summary quantile(double probability) {
    return new Summary(Kind.QUANTILE, probability);
  }

  public boolean isProbability() {
    return kind.compareTo(Kind.BELOW) >= 0;
  }

  /** Tells whether a time is one of those whose probability this is. */
  public boolean counts(double time) {
    return switch (kind) {
      case BELOW -> time < argument;
      case AT_MOST -> time <= argument;
      case ABOVE -> time > argument;
      case AT_LEAST -> time >= argument;
      default -> throw new IllegalStateException(kind + " is no probability");
    };
  }
}
