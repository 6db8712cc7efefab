package org.macaw.automata.internal.check.expansion;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.macaw.automata.internal.check.expansion.EventReference.Named;

/**
 * The members of each family of events. A family has no declaration, so its members are those that
 * a transition or a queue names with a constant index.
 *
 * <p>A family is open if a sender's index depends on the state and no listener or queue names a
 * member. Any index is then right. Its members also include those whose rate a measure reads, and
 * one more event, which carries the index as a last argument, stands for all the others.
 */
public final class EventFamilies {
  private final Map<String, Family> families = new HashMap<>();
  private final Map<String, Set<Integer>> measured;
  private boolean lacksMeasured;

  private static final class Family {
    private final SortedSet<Integer> members = new TreeSet<>();
    private boolean heard;
    private boolean sentByState;
  }

  /** Takes the members that measures read, as far as an earlier check of the model found them. */
  public EventFamilies(Map<String, Set<Integer>> measured) {
    this.measured = measured;
  }

  /** Notes a use of an event, which is a member of a family if it has an index. */
  public void add(Named event, boolean heard) {
    Named parent = event.family();
    if (parent != null) {
      addFamily(parent, heard).members.add(Objects.requireNonNull(event.origin().index()));
    }
  }

  /** Notes a use of a family with an index that depends on the state. */
  public void addIndexedByState(Named name, boolean sends) {
    addFamily(name, false).sentByState |= sends;
  }

  /** Notes a family that a statement with an empty range would have used. */
  void addEmpty(Named name, boolean heard) {
    addFamily(name, heard);
  }

  private Family addFamily(Named name, boolean heard) {
    add(name, heard);
    Family family = families.computeIfAbsent(name.name(), absent -> new Family());
    family.heard |= heard;
    family.members.addAll(measured.getOrDefault(name.name(), Set.of()));
    return family;
  }

  public boolean isFamily(Named name) {
    return families.containsKey(name.name());
  }

  public boolean isOpen(Named name) {
    Family family = families.get(name.name());
    return family != null && family.sentByState && !family.heard;
  }

  public SortedSet<Integer> members(Named name) {
    return Objects.requireNonNull(families.get(name.name())).members;
  }

  /** Notes that a measure reads a member of an open family that has no event of its own yet. */
  public void measure(Named name, int index) {
    lacksMeasured |= measured.computeIfAbsent(name.name(), absent -> new TreeSet<>()).add(index);
  }

  /** Tells whether the model must be checked again, with events for more members. */
  public boolean lacksMeasured() {
    return lacksMeasured;
  }

  /** Returns the words that say which members a family has. */
  public static String describe(String name, SortedSet<Integer> members) {
    if (members.isEmpty()) {
      return "the family of events '" + name + "' has no members";
    }
    boolean gaps = (long) members.last() - members.first() >= members.size();
    return "the family of events '"
        + name
        + "' has "
        + (gaps ? members.size() + " of " : "")
        + "the indexes "
        + members.first()
        + ".."
        + members.last();
  }
}
