package org.macaw.aggregation.internal.levels;

/**
 * How large the views of a level may be. Counting nodes instead of seconds makes the answer the
 * same on every machine.
 *
 * @param nodes to compose, at a few microseconds each
 * @param unknowns to iterate on, in which each class counts its cluster's nodes
 * @param work in composing and solving all levels together
 */
public record Budget(long nodes, long unknowns, double work) {
  /** Measured in a JVM that has just started. */
  private static final double WORK_PER_SECOND = 8e6;

  /** The budget of the coarsest level, without which there is no answer. */
  public static final Budget FIRST = new Budget(600_000, 12_000_000);

  /** The budget of any level while layers or local views are still to be tried. */
  public static final Budget BESIDE_OTHERS = new Budget(90_000, 900_000);

  /** The budget of views that are known not to fit, which are then refused at once. */
  public static final Budget NONE = new Budget(0, 0);

  /** The budget of a level that is needed to reach the precision. */
  static final Budget NEEDED = new Budget(250_000, 2_500_000);

  /** The same where stays are followed, which makes a level several times as costly. */
  static final Budget NEEDED_FOR_TIMES = new Budget(30_000, 300_000);

  /** The budget of a further level when the answer already meets the precision. */
  static final Budget SPARE = new Budget(8_000, 30_000);

  Budget(long nodes, long unknowns) {
    this(nodes, unknowns, Double.POSITIVE_INFINITY);
  }

  /** Returns this budget for views that take no more than about so long in all. */
  public Budget within(double seconds) {
    return new Budget(nodes, unknowns, seconds * WORK_PER_SECOND);
  }

  Budget less(double spent) {
    return new Budget(nodes, unknowns, work - spent);
  }

  Budget atMost(Budget other) {
    return new Budget(
        Math.min(nodes, other.nodes),
        Math.min(unknowns, other.unknowns),
        Math.min(work, other.work));
  }
}
