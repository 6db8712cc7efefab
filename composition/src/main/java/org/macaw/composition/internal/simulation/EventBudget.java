package org.macaw.composition.internal.simulation;

/**
 * How much work a run may take, in moves and void draws. Counting work instead of time keeps the
 * answer the same on every machine.
 *
 * @param least what is done even if the precision is reached sooner
 * @param patience what is spent on measures and steps that show no promise
 * @param most the limit
 * @param mostInVain the limit on narrowing intervals, once some will miss the precision in any case
 */
public record EventBudget(long least, long patience, long most, long mostInVain) {
  private static final double MOST_AT_ONE_PERCENT = 2e8;
  private static final double MOST_PER_MEMBER = 1e4;
  private static final double CEILING = 4e9;

  /**
   * At the default precision this leaves 33 million events, or some tens of seconds of one core.
   */
  private static final int BRIEFER = 6;

  private static final long LEAST = 100_000;
  private static final long PATIENCE = 20_000_000;

  /** Makes a budget that may all be spent on those measures that can reach the precision. */
  public EventBudget(long least, long patience, long most) {
    this(least, patience, most, most);
  }

  /** Returns the effort for a precision and a number of members. */
  public static EventBudget of(double precision, long members) {
    double most = MOST_AT_ONE_PERCENT * Math.max(1, 0.01 / precision) + MOST_PER_MEMBER * members;
    return new EventBudget(LEAST, PATIENCE, (long) Math.min(most, CEILING));
  }

  /** Returns the budget for a user who did not ask for a simulation, and expects no long wait. */
  EventBudget brief() {
    return new EventBudget(least, patience, most, most / BRIEFER);
  }

  /** Streams differ in their work, so each may take more than its share. */
  long ofOneStream() {
    return 2 * most / SimulationSample.STREAMS;
  }
}
