package org.macaw.aggregation.internal.views;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Values;

/**
 * What the edges of a view do to the tagged member and to its entries. One edge may make several
 * firings, so its ends alone would hide a stay of no length.
 */
public final class TaggedMoves {
  /** Stands for no state, or no queue. */
  public static final int NONE = -1;

  /**
   * One change, in the order of the firings.
   *
   * @param ofEntry whether an entry comes or goes, and the places are queues instead of states
   */
  public record Change(int edge, boolean ofEntry, int from, int to) {}

  private final RoleAssignment roles;
  private final List<Change> changes = new ArrayList<>();

  /** The queues that get an entry whose first field is of no class that has a view. */
  private final BitSet ownerless = new BitSet();

  /** The queues that get an entry of the tagged member which does not hold it, and has no place. */
  private final BitSet labelled = new BitSet();

  /** The nodes in which an entry holds the tagged member, and yet its place is forgotten. */
  final BitSet unplaced = new BitSet();

  TaggedMoves(RoleAssignment roles) {
    this.roles = roles;
  }

  public List<Change> changes() {
    return changes;
  }

  public boolean hasOwnerlessEntries(int queue) {
    return ownerless.get(queue);
  }

  public boolean hasLabels(int queue) {
    return labelled.get(queue);
  }

  public boolean forgetsPlace(int node) {
    return unplaced.get(node);
  }

  /** Notes a firing. Within one, entries leave before others come. */
  void add(int edge, Outcome outcome) {
    for (int i = 0; i < outcome.participants.length; i++) {
      LocalState before = outcome.participants[i];
      if (i >= outcome.members) {
        if (roles.isTagged(ownerOf(before))) {
          changes.add(new Change(edge, true, before.queue(), NONE));
        }
      } else if (roles.isTagged(before.memberClass())) {
        changes.add(new Change(edge, false, before.state(), outcome.arrivals[i].local().state()));
      }
    }
    for (int i = outcome.members; i < outcome.arrivals.length; i++) {
      LocalState entry = outcome.arrivals[i].local();
      if (roles.role(ownerOf(entry)) == null) {
        ownerless.set(entry.queue());
      } else if (roles.isTagged(ownerOf(entry))) {
        changes.add(new Change(edge, true, NONE, entry.queue()));
        if (!Values.isMember(entry.argument(0))) {
          labelled.set(entry.queue());
        }
      }
    }
  }

  private static int ownerOf(LocalState entry) {
    return entry.arity() == 0 || Values.isInteger(entry.argument(0))
        ? Values.NO_CLASS
        : Values.payload(entry.argument(0));
  }
}
