package org.macaw.composition.internal.simulation;

/**
 * How much work a run may take, in moves and void draws. Counting work instead of time keeps the
 * answer the same on every machine.
 *
 * @param least what is done even if the precision is reached sooner
 * @param patience what is spent on measures and steps that show no promise
 * @param most the limit
 */
public record EventBudget(long least, long patience, long most) {
  private static final double MOST_AT_ONE_PERCENT = 2e8;
  private static final double MOST_PER_MEMBER = 1e4;
  private static final double CEILING = 4e9;
  private static final long LEAST = 100_000;
  private static final long PATIENCE = 20_000_000;

  /** Returns the effort for a precision and a number of members. */
  public static EventBudget of(double precision, long members) {
    double most = MOST_AT_ONE_PERCENT * Math.max(1, 0.01 / precision) + MOST_PER_MEMBER * members;
    return new EventBudget(LEAST, PATIENCE, (long) Math.min(most, CEILING));
  }

  /** Streams differ in their work, so each may take more than its share. */
  long ofOneStream() {
    return 2 * most / SimulationSample.STREAMS;
  }
}
