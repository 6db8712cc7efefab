package org.macaw.formats.internal.lqn.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * In what order a task takes its requests, and how it ranks on its processor.
 *
 * @param priority its rank on a processor that has priorities, where the highest goes first
 * @param entryPriorities by the name of an entry, its rank in a queue that has priorities
 * @param roles by the name of an entry, what it does to a lock
 * @param queueLength the most sends and open arrivals that may wait or be in their first phase
 * @param freeTokens how many tokens of a semaphore are free at the start, unless all are
 * @param group that which it belongs to, for a processor with fair shares
 */
public record Scheduling(
    Kind kind,
    double priority,
    Map<String, Double> entryPriorities,
    Map<String, Role> roles,
    OptionalInt queueLength,
    OptionalInt freeTokens,
    Optional<Group> group) {

  /**
   * Tasks that have a share of their processor together.
   *
   * @param capped whether they get no more even if the processor is otherwise idle
   */
  public record Group(String name, double share, boolean capped) {}

  /** The kinds of task. */
  public enum Kind {
    FIFO,
    /** A free thread takes the oldest request to the entry of the highest priority. */
    HEAD_OF_LINE,
    SEMAPHORE(Role.WAIT, Role.SIGNAL),
    READ_WRITE_LOCK(Role.READ_LOCK, Role.READ_UNLOCK, Role.WRITE_LOCK, Role.WRITE_UNLOCK);

    /** The roles that its entries must have, one each. */
    public final ImmutableList<Role> roles;

    Kind(Role... roles) {
      this.roles = ImmutableList.copyOf(roles);
    }
  }

  /** What an entry does to a lock. Each role that takes it is followed by the one that frees it. */
  public enum Role {
    WAIT("wait"),
    SIGNAL("signal"),
    READ_LOCK("r-lock"),
    READ_UNLOCK("r-unlock"),
    WRITE_LOCK("w-lock"),
    WRITE_UNLOCK("w-unlock");

    /** How the XML form writes it. */
    public final String word;

    Role(String word) {
      this.word = word;
    }

    public boolean releases() {
      return this == SIGNAL || this == READ_UNLOCK || this == WRITE_UNLOCK;
    }

    /** Returns the role that frees what this one takes, or takes what this one frees. */
    public Role counterpart() {
      return switch (this) {
        case WAIT -> SIGNAL;
        case SIGNAL -> WAIT;
        case READ_LOCK -> READ_UNLOCK;
        case READ_UNLOCK -> READ_LOCK;
        case WRITE_LOCK -> WRITE_UNLOCK;
        case WRITE_UNLOCK -> WRITE_LOCK;
      };
    }
  }

  /** Tells whether the task is a semaphore or a read-write lock. */
  public boolean isLock() {
    return !kind.roles.isEmpty();
  }

  public double priorityOf(String entry) {
    return entryPriorities.getOrDefault(entry, 0.0);
  }

  public Optional<Role> roleOf(String entry) {
    return Optional.ofNullable(roles.get(entry));
  }

  /** Returns the name of the entry of a lock that has a role. */
  public String entryOf(Role role) {
    return Iterables.getOnlyElement(Maps.filterValues(roles, role::equals).keySet());
  }
}
