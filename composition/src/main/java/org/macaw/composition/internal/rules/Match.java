package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point in the search for a sender's partners, which depends only on the local states chosen so
 * far. The points form a tree that grows as it is searched, so the work of binding an event's
 * arguments is done once for all states that offer the same local states.
 */
public final class Match {
  /** What the search chooses next. */
  public enum Choice {
    /** The first entry of the next queue that is taken from. */
    HEAD,
    /** A member of the next party. */
    LISTENER,
    /** The value of an argument that reads the shared state. */
    VALUE,
    /** The entry that leaves the next queue. */
    LEAVER,
    /** Nothing: the rule is ground. */
    NONE
  }

  private record Branch(int key, Match[] matches) {}

  /** What comes next. */
  public final Choice choice;

  /** The participant that is chosen next. */
  public final int participant;

  /** The {@link Source} that names the sender, or none. */
  public final int senderAddress;

  /** The sources that name the next listener, or that the next leaver must hold. */
  public final int[] addresses;

  /** Pairs of sources that must be the same member, once the last choice has been made. */
  public final int[] equalities;

  /** The rule of the last member chosen. */
  public final Rule rule;

  private final Binding binding;
  private final @Nullable GroundRule ground;

  /** Open addressing. Threads look up without a lock, since a branch is immutable. */
  private @Nullable Branch[] branches = new Branch[2];

  private int size;

  Match(Binding binding, Choice choice, int[] addresses) {
    this.binding = binding;
    this.choice = choice;
    this.addresses = addresses;
    participant = binding.nextParticipant(choice);
    senderAddress = binding.senderAddress;
    equalities = binding.equalities.toIntArray();
    rule = binding.lastRule();
    ground = choice == Choice.NONE ? new GroundRule(binding) : null;
  }

  /** Returns the points that a choice leads to: a {@link LocalState#id}, or else a value. */
  public Match[] after(int key) {
    @Nullable Branch[] table = branches;
    Branch branch = table[probe(table, key)];
    // Another thread may have just filled the empty place with something else.
    return branch != null && branch.key == key ? branch.matches : grow(key);
  }

  /** Evaluates the argument whose value is the next choice. */
  public int value(int[] cells) {
    return binding.pendingValue(cells);
  }

  /** Returns the rule at the end of a search. */
  public GroundRule ground() {
    return Objects.requireNonNull(ground);
  }

  private synchronized Match[] grow(int key) {
    Branch known = branches[probe(branches, key)];
    if (known != null) {
      return known.matches;
    }
    Match[] matches = binding.after(choice, key);
    if (rule.rules.mayRemember(binding.participants.length)) {
      if (2 * ++size > branches.length) {
        @Nullable Branch[] larger = new Branch[4 * branches.length];
        for (Branch branch : branches) {
          if (branch != null) {
            larger[probe(larger, branch.key)] = branch;
          }
        }
        branches = larger;
      }
      branches[probe(branches, key)] = new Branch(key, matches);
    }
    return matches;
  }

  private static int probe(@Nullable Branch[] table, int key) {
    int mask = table.length - 1;
    for (int at = HashCommon.mix(key) & mask; ; at = (at + 1) & mask) {
      Branch branch = table[at];
      if (branch == null || branch.key == key) {
        return at;
      }
    }
  }
}
