package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;

/**
 * One state of a whole model, in the mutable form that transitions work on. It recycles its
 * cohorts, so stepping allocates nothing once it has warmed up.
 */
public final class Configuration {
  /** The count of a reservoir's cohort, which is topped up whenever a member leaves. */
  static final int UNBOUNDED = 1 << 29;

  final int[] variables;
  final Line[] lines;

  /** The local states that have members. */
  final List<Residents> occupied = new ArrayList<>();

  /** Those of them that may have an instantaneous transition. */
  final List<Residents> urgent = new ArrayList<>();

  private final Rules rules;
  private final boolean clocked;
  private final int[] tallies;
  private final IntArrayList recycled = new IntArrayList();
  private @Nullable Residents[] residents = new Residents[16];
  private Cohort[] cohorts = new Cohort[16];
  private int made;
  private int used;
  private long visits;

  /** Makes a configuration with no members; see {@link #reset}. */
  public Configuration(Rules rules) {
    this(rules, false);
  }

  /** With {@code clocked}, each member that may wait for a fixed delay is a cohort of its own. */
  public Configuration(Rules rules, boolean clocked) {
    this.rules = rules;
    this.clocked = clocked;
    variables = new int[rules.components().variables().size()];
    tallies = new int[rules.layout().tallies()];
    lines = new Line[rules.components().queues().size()];
    Arrays.setAll(lines, queue -> new Line());
  }

  /** Goes to the model's initial state, which may be vanishing. */
  public void reset() {
    clear();
    Components components = rules.components();
    Arrays.setAll(variables, v -> components.variables().get(v).initial());
    for (int memberClass = 0; memberClass < rules.layout().classes(); memberClass++) {
      Automaton automaton = components.automata().get(rules.layout().automatonOf(memberClass));
      List<Integer> initial =
          automaton.classes().get(rules.layout().numberOf(memberClass) - 1).initial();
      for (int state = 0; state < initial.size(); state++) {
        int count = state == automaton.reservoir() ? UNBOUNDED : initial.get(state);
        if (count > 0) {
          populate(rules.starting(memberClass, state), count);
        }
      }
    }
  }

  /** Tops up every reservoir, in a configuration that is being put together. */
  void fillReservoirs() {
    for (int memberClass = 0; memberClass < rules.layout().classes(); memberClass++) {
      int reservoir =
          rules.components().automata().get(rules.layout().automatonOf(memberClass)).reservoir();
      if (reservoir != Automaton.BOUNDED) {
        populate(rules.starting(memberClass, reservoir), UNBOUNDED);
      }
    }
  }

  /** Lists all cohorts: the entries of each queue in order, then the members. */
  List<Cohort> cohorts() {
    List<Cohort> all = new ArrayList<>(cohortCount());
    for (Line line : lines) {
      for (Cohort entry = line.first; entry != null; entry = entry.next) {
        all.add(entry);
      }
    }
    for (int g = 0; g < occupied.size(); g++) {
      Residents group = occupied.get(g);
      for (int i = 0; i < group.size; i++) {
        all.add(group.cohorts[i]);
      }
    }
    return all;
  }

  private void populate(LocalState local, int count) {
    int together = standsAlone(local) ? 1 : count;
    for (int placed = 0; placed < count; placed += together) {
      settle(add(local, together));
    }
  }

  private boolean standsAlone(LocalState local) {
    return clocked && local.mayHaveFixedDelay && !local.reservoir;
  }

  public Rules rules() {
    return rules;
  }

  public int variable(int index) {
    return variables[index];
  }

  public void setVariable(int index, int value) {
    variables[index] = value;
  }

  /** Returns the local states that have members. The list changes with the configuration. */
  public List<Residents> occupied() {
    return occupied;
  }

  /** Returns the first entry of a queue, or null if it is empty. */
  public @Nullable Cohort head(int queue) {
    return lines[queue].first;
  }

  public int length(int queue) {
    return tallies[rules.layout().queueTally(queue)];
  }

  int tally(int index) {
    return tallies[index];
  }

  LocalState onlyMember(int automaton) {
    for (Residents group : occupied) {
      if (group.local.automaton() == automaton) {
        return group.local;
      }
    }
    throw new IllegalStateException("automaton " + automaton + " has no member");
  }

  /** Returns the cohort that has an {@link Cohort#index}, or that last had it. */
  public Cohort cohortAt(int index) {
    return cohorts[index];
  }

  Cohort cohort(long member) {
    return cohorts[Values.payload(member)];
  }

  int classOf(long value) {
    if (Values.isMember(value)) {
      return cohort(value).local.memberClass();
    }
    return Values.isInteger(value) ? Values.NO_CLASS : Values.payload(value);
  }

  /** Returns the holder of a cohort that has exactly one. */
  Cohort holder(Cohort cohort) {
    return cohorts[cohort.holderIndexes];
  }

  /** Returns the top of the tree of a cohort with several copies. */
  Cohort root(Cohort cohort) {
    Cohort root = cohort;
    while (root.holders > 0) {
      root = holder(root);
    }
    return root;
  }

  int cohortCount() {
    return used - recycled.size();
  }

  /** Returns a mark that no cohort bears yet. */
  long newVisit() {
    return ++visits;
  }

  void clear() {
    for (int i = 0; i < used; i++) {
      if (cohorts[i].alive) {
        for (int tally : cohorts[i].local.tallies) {
          tallies[tally] = 0;
        }
      }
    }
    for (int i = 0; i < occupied.size(); i++) {
      Residents group = occupied.get(i);
      group.size = 0;
      group.members = 0;
      group.pool = null;
    }
    for (Line line : lines) {
      line.clear();
    }
    occupied.clear();
    urgent.clear();
    recycled.clear();
    used = 0;
  }

  /** Adds a cohort that holds nobody yet. An entry has still to join its line. */
  Cohort add(LocalState local, int count) {
    int index = recycled.isEmpty() ? used++ : recycled.popInt();
    if (index == made) {
      cohorts = made == cohorts.length ? Arrays.copyOf(cohorts, 2 * made) : cohorts;
      cohorts[made++] = new Cohort(index, local);
    }
    Cohort cohort = cohorts[index];
    cohort.alive = true;
    cohort.count = count;
    cohort.holders = 0;
    cohort.holderIndexes = 0;
    enter(cohort, local);
    return cohort;
  }

  void remove(Cohort cohort) {
    leave(cohort);
    cohort.alive = false;
    recycled.push(cohort.index);
  }

  void move(Cohort cohort, LocalState target) {
    leave(cohort);
    enter(cohort, target);
  }

  void resize(Cohort cohort, int count) {
    tallyUp(cohort.local, count - cohort.count);
    if (!cohort.local.isEntry()) {
      residentsOf(cohort.local).members += count - cohort.count;
    }
    cohort.count = count;
  }

  /** Lets members that hold nobody, and whom nobody holds, join their like. */
  void settle(Cohort cohort) {
    if (!cohort.alive
        || cohort.holders > 0
        || cohort.local.heldSlots.length > 0
        || standsAlone(cohort.local)) {
      return;
    }
    Residents group = residentsOf(cohort.local);
    Cohort pool = group.pool;
    if (pool == null) {
      group.pool = cohort;
    } else if (pool != cohort) {
      resize(pool, cohort.local.reservoir ? UNBOUNDED : pool.count + cohort.count);
      remove(cohort);
    }
  }

  public Residents residentsOf(LocalState local) {
    if (local.id >= residents.length) {
      residents = Arrays.copyOf(residents, 2 * local.id);
    }
    Residents group = residents[local.id];
    if (group == null) {
      group = new Residents(local);
      residents[local.id] = group;
    }
    return group;
  }

  private void enter(Cohort cohort, LocalState local) {
    cohort.local = local;
    tallyUp(local, cohort.count);
    if (local.isEntry()) {
      return;
    }
    Residents group = residentsOf(local);
    if (group.size == 0) {
      group.placeInOccupied = occupied.size();
      occupied.add(group);
      if (local.instantaneous.length > 0) {
        group.placeInUrgent = urgent.size();
        urgent.add(group);
      }
    }
    group.add(cohort);
    group.members += cohort.count;
  }

  private void leave(Cohort cohort) {
    LocalState local = cohort.local;
    tallyUp(local, -cohort.count);
    if (local.isEntry()) {
      return;
    }
    Residents group = residentsOf(local);
    group.remove(cohort);
    group.members -= cohort.count;
    if (group.size == 0) {
      fillGap(occupied, group.placeInOccupied).placeInOccupied = group.placeInOccupied;
      if (local.instantaneous.length > 0) {
        fillGap(urgent, group.placeInUrgent).placeInUrgent = group.placeInUrgent;
      }
    }
  }

  /** Removes an element by moving the last one into its place, and returns that one. */
  private static Residents fillGap(List<Residents> list, int place) {
    Residents last = list.get(list.size() - 1);
    list.set(place, last);
    list.remove(list.size() - 1);
    return last;
  }

  private void tallyUp(LocalState local, int change) {
    for (int tally : local.tallies) {
      tallies[tally] += change;
    }
  }
}
