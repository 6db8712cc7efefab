package org.macaw.aggregation.internal.levels;

/**
 * How large the views of a level may be. Counting nodes instead of seconds makes the answer the
 * same on every machine.
 *
 * @param nodes to compose, at a few microseconds each
 * @param unknowns to iterate on, in which each class counts its cluster's nodes
 */
public record Budget(long nodes, long unknowns) {
  /** For the coarsest level, without which there is no answer. */
  public static final Budget FIRST = new Budget(600_000, 12_000_000);

  /** For any level of a system that can be solved in layers instead. */
  public static final Budget BESIDE_LAYERS = new Budget(90_000, 900_000);

  /** For a level that the precision asks for. */
  static final Budget NEEDED = new Budget(250_000, 2_500_000);

  /** For a level that only improves an answer that is good enough. */
  static final Budget SPARE = new Budget(8_000, 30_000);

  Budget atMost(Budget other) {
    return new Budget(Math.min(nodes, other.nodes), Math.min(unknowns, other.unknowns));
  }
}
