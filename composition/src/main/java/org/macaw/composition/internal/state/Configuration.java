package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Values;

/**
 * One state of a whole model, in the mutable form that transitions work on. It recycles its
 * cohorts, so stepping allocates nothing once it has warmed up.
 */
public final class Configuration {
  /** The count of a reservoir's cohort, which is topped up whenever a member leaves. */
  static final int UNBOUNDED = 1 << 29;

  /** The shared variables and the counts, as {@link Layout} numbers them. */
  final int[] cells;

  final QueueContents[] lines;
  final boolean clocked;

  private final Rules rules;
  private final Population[] populations;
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
    cells = new int[rules.layout().cells()];
    populations = new Population[rules.components().automata().size()];
    Arrays.setAll(populations, automaton -> new Population());
    lines = new QueueContents[rules.components().queues().size()];
    Arrays.setAll(lines, queue -> new QueueContents());
  }

  /** Goes to the model's initial state, which may be vanishing. */
  public void reset() {
    clear();
    Components components = rules.components();
    for (int v = 0; v < components.variables().size(); v++) {
      cells[v] = components.variables().get(v).initial();
    }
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
    for (QueueContents line : lines) {
      for (Cohort entry = line.first; entry != null; entry = entry.next) {
        all.add(entry);
      }
    }
    for (Residents group : occupied()) {
      all.addAll(Arrays.asList(group.cohorts).subList(0, group.size));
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
    return clocked && local.mayHaveFixedDelay() && !local.isReservoir();
  }

  public Rules rules() {
    return rules;
  }

  public int variable(int index) {
    return cells[index];
  }

  public void setVariable(int index, int value) {
    cells[index] = value;
  }

  /** Returns what formulas read, in an array that changes with the configuration. */
  public int[] cells() {
    return cells;
  }

  public int automata() {
    return populations.length;
  }

  public Population population(int automaton) {
    return populations[automaton];
  }

  /** Lists the local states that have members. */
  public List<Residents> occupied() {
    List<Residents> occupied = new ArrayList<>();
    for (Population population : populations) {
      for (int i = 0; i < population.size(); i++) {
        occupied.add(population.get(i));
      }
    }
    return occupied;
  }

  /** Returns the first entry of a queue, or null if it is empty. */
  public @Nullable Cohort head(int queue) {
    return lines[queue].first;
  }

  public int length(int queue) {
    return cells[rules.layout().queueCell(queue)];
  }

  /** Returns the cohort of a member or an entry, as {@link Cohort#member} packs it. */
  public Cohort cohort(long member) {
    return cohorts[Values.payload(member)];
  }

  /** Returns the holder of a cohort that has exactly one. */
  public Cohort holder(Cohort cohort) {
    return cohorts[cohort.holderIndexes];
  }

  /** Returns the top of the tree of a cohort with several copies. */
  public Cohort root(Cohort cohort) {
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
      int[] counted = cohorts[i].local.counted();
      for (int j = 0; j < counted.length; j += 2) {
        cells[counted[j]] = 0;
      }
    }
    for (Population population : populations) {
      population.clear();
    }
    for (QueueContents line : lines) {
      line.clear();
    }
    recycled.clear();
    used = 0;
  }

  /** Adds a cohort that holds nobody yet, and counts it. An entry has still to join its line. */
  Cohort add(LocalState local, int count) {
    count(local, count);
    return create(local, count);
  }

  /** Gives a cohort another local state, and counts that. */
  void move(Cohort cohort, LocalState target) {
    count(cohort.local, -cohort.count);
    count(target, cohort.count);
    relocate(cohort, target);
  }

  void count(LocalState local, int members) {
    int[] counted = local.counted();
    for (int i = 0; i < counted.length; i += 2) {
      cells[counted[i]] += members * counted[i + 1];
    }
  }

  // The methods below leave the cells alone: an outcome knows their net change.

  Cohort create(LocalState local, int count) {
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

  void discard(Cohort cohort) {
    leave(cohort);
    cohort.alive = false;
    recycled.push(cohort.index);
  }

  void relocate(Cohort cohort, LocalState target) {
    leave(cohort);
    enter(cohort, target);
  }

  void resize(Cohort cohort, int count) {
    if (cohort.group != null) {
      cohort.group.members += count - cohort.count;
    }
    cohort.count = count;
  }

  /** Moves a member that holds nobody and whom nobody holds. */
  void moveOne(Cohort cohort, LocalState target) {
    if (cohort.local == target) {
      return;
    }
    Residents group = residentsOf(target);
    if (cohort.count == 1 && group.pool == null) {
      leave(cohort);
      cohort.local = target;
      group.add(cohort);
      group.pool = cohort;
    } else {
      removeOne(cohort);
      addOne(target);
    }
  }

  /** Takes a member out of a cohort that holds nobody and that nobody holds. */
  void removeOne(Cohort cohort) {
    if (cohort.count == 1) {
      discard(cohort);
    } else if (!cohort.local.isReservoir()) {
      resize(cohort, cohort.count - 1);
    }
  }

  /** Adds a member that holds nobody and whom nobody holds. */
  void addOne(LocalState local) {
    Residents group = residentsOf(local);
    if (group.pool == null) {
      group.pool = create(local, 1);
    } else if (!local.isReservoir()) {
      resize(group.pool, group.pool.count + 1);
    }
  }

  /** Lets members that hold nobody, and whom nobody holds, join their like. */
  void settle(Cohort cohort) {
    Residents group = cohort.group;
    if (cohort.holders > 0
        || !cohort.alive
        || group == null
        || cohort.local.heldSlots().length > 0
        || standsAlone(cohort.local)) {
      return;
    }
    Cohort pool = group.pool;
    if (pool == null) {
      group.pool = cohort;
    } else if (pool != cohort) {
      resize(pool, cohort.local.isReservoir() ? UNBOUNDED : pool.count + cohort.count);
      discard(cohort);
    }
  }

  public Residents residentsOf(LocalState local) {
    Residents group = local.id() < residents.length ? residents[local.id()] : null;
    return group != null ? group : addResidents(local);
  }

  private Residents addResidents(LocalState local) {
    if (local.id() >= residents.length) {
      residents = Arrays.copyOf(residents, 2 * local.id());
    }
    Residents group = new Residents(local, populations[local.automaton()]);
    residents[local.id()] = group;
    return group;
  }

  private void enter(Cohort cohort, LocalState local) {
    cohort.local = local;
    if (local.isEntry()) {
      cohort.group = null;
    } else {
      residentsOf(local).add(cohort);
    }
  }

  private static void leave(Cohort cohort) {
    if (cohort.group != null) {
      cohort.group.remove(cohort);
    }
  }
}
