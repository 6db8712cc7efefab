package org.macaw.benchmarks.random;

import java.util.Locale;

/** What a random model is built around. Most families can also be mixed into one another. */
public enum Family {
  /** The server goes on working after its reply. */
  EARLY_REPLY,
  /** Several threads take from one queue. */
  THREAD_POOL,
  /** Some classes stand before others in the queue. */
  PRIORITIES,
  /** Clients go on to a second queue and server. */
  TWO_QUEUES,
  /** A thread keeps its client while it waits for a database. */
  NESTED_CALL,
  /** Clients leave the queue when their patience ends. */
  TIMEOUTS,
  /** A full queue turns clients away. */
  CAPACITY,
  /** The server crashes during service, and resumes after its repair. */
  BREAKDOWNS,
  /** Some delays are not exponential. */
  COXIAN,
  /** Clients ask again at once, with a chance that depends on their class. */
  BRANCHES,
  /** A second automaton sends another kind of request to the same queue. */
  TWO_KINDS,
  /** Readers and writers share a lock, with no queue. */
  LOCK,
  /** Repairers pick broken machines at random, with no queue. */
  REPAIR_CREW;

  /** Returns the family of a seed's model. Consecutive seeds take the families in turn. */
  public static Family of(long seed) {
    return values()[Math.floorMod(seed, values().length)];
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
