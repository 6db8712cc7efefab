package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.rules.LocalState;

/**
 * Packs a configuration into bytes that forget which member of a class is which, and back.
 *
 * <p>The variables come first, then each queue as runs, then the members that nobody holds, sorted
 * and counted. A held member is written where it is first met, and by number after that. Trees
 * always pack alike. Members that are held twice can, rarely, pack in two ways; that costs states
 * and changes no answer.
 */
public final class StateCodec {
  private static final int END_OF_QUEUE = 0;
  private static final int MET_BEFORE = 0;
  private static final int SORTING_DEPTH = 8;

  private final Configuration configuration;
  private final IntFunction<LocalState> ownLocals;
  private final int[] lows;
  private final List<Cohort> numbered = new ArrayList<>();
  private Cohort[] roots = new Cohort[16];
  private IntFunction<LocalState> localOf;
  private long visit;
  private int visited;
  private int written;

  public StateCodec(Configuration configuration) {
    this.configuration = configuration;
    ownLocals = configuration.rules()::local;
    localOf = ownLocals;
    lows =
        configuration.rules().components().variables().stream().mapToInt(Variable::low).toArray();
  }

  /** Replaces the content of {@code out} by the configuration. */
  public void pack(PackedState out) {
    out.clear();
    visit = configuration.newVisit();
    visited = 0;
    written = 0;
    for (int v = 0; v < lows.length; v++) {
      out.write((long) configuration.cells[v] - lows[v]);
    }
    for (QueueContents line : configuration.lines) {
      packQueue(line, out);
    }
    packRoots(sortUnvisited(true), out);
    while (visited < configuration.cohortCount()) {
      // What is left holds itself in rings, which have no top.
      sortUnvisited(false);
      writeRun(roots[0], 1, out);
    }
  }

  /** Replaces the configuration. The same bytes always give the same cohorts in the same order. */
  public void unpack(PackedState in) {
    unpack(in, ownLocals);
  }

  /**
   * Does the same with bytes that other rules wrote, given the local state for each of their ids.
   */
  public void unpack(PackedState in, IntFunction<LocalState> locals) {
    localOf = locals;
    in.rewind();
    configuration.clear();
    numbered.clear();
    for (int v = 0; v < lows.length; v++) {
      configuration.cells[v] = (int) (in.read() + lows[v]);
    }
    for (QueueContents line : configuration.lines) {
      for (long header = in.read(); header != END_OF_QUEUE; header = in.read()) {
        line.add(readRun(header, in), false);
      }
    }
    int queued = numbered.size();
    while (in.hasMore()) {
      readRun(in.read(), in);
    }
    for (int i = queued; i < numbered.size(); i++) {
      configuration.settle(numbered.get(i));
    }
  }

  private void packQueue(QueueContents line, PackedState out) {
    Cohort entry = line.first;
    while (entry != null) {
      int count = entry.count;
      Cohort next = entry.next;
      for (; next != null && sameTree(entry, next); next = next.next) {
        count += absorb(next);
      }
      writeRun(entry, count, out);
      entry = next;
    }
    out.write(END_OF_QUEUE);
  }

  private void packRoots(int size, PackedState out) {
    int i = 0;
    while (i < size) {
      Cohort root = roots[i++];
      int count = root.count;
      while (i < size && sameTree(root, roots[i])) {
        count += absorb(roots[i++]);
      }
      writeRun(root, count, out);
    }
  }

  /**
   * Sorts each automaton by insertion, as the members of a state that was just unpacked are nearly
   * in order.
   */
  private int sortUnvisited(boolean onlyUnheld) {
    if (roots.length < configuration.cohortCount()) {
      roots = new Cohort[2 * configuration.cohortCount()];
    }
    int size = 0;
    for (int a = 0; a < configuration.automata(); a++) {
      Population population = configuration.population(a);
      int first = size;
      for (int g = 0; g < population.size(); g++) {
        size = insertUnvisited(population.get(g), onlyUnheld, first, size);
      }
    }
    return size;
  }

  private int insertUnvisited(Residents group, boolean onlyUnheld, int first, int sorted) {
    int size = sorted;
    for (int i = 0; i < group.size; i++) {
      Cohort cohort = group.cohorts[i];
      if (onlyUnheld ? cohort.holders == 0 : cohort.visit != visit) {
        cohort.sortKey = shape(cohort, SORTING_DEPTH);
        int at = size++;
        for (; at > first && roots[at - 1].sortKey > cohort.sortKey; at--) {
          roots[at] = roots[at - 1];
        }
        roots[at] = cohort;
      }
    }
    return size;
  }

  private long shape(Cohort cohort, int depth) {
    if (cohort.visit == visit) {
      return cohort.number;
    }
    long hash = cohort.local.order() + cohort.holders;
    if (depth > 0) {
      for (int slot : cohort.local.heldSlots()) {
        hash = HashCommon.mix(hash) + shape(cohort.held[slot], depth - 1);
      }
    }
    return hash;
  }

  private static boolean sameTree(Cohort one, Cohort other) {
    if (one.local != other.local) {
      return false;
    }
    for (int slot : one.local.heldSlots()) {
      if (one.held[slot].holders > 1
          || other.held[slot].holders > 1
          || !sameTree(one.held[slot], other.held[slot])) {
        return false;
      }
    }
    return true;
  }

  /** Marks a tree as packed with its like, and returns its count. */
  private int absorb(Cohort cohort) {
    cohort.visit = visit;
    visited++;
    for (int slot : cohort.local.heldSlots()) {
      absorb(cohort.held[slot]);
    }
    return cohort.count;
  }

  private void writeRun(Cohort root, int count, PackedState out) {
    out.write(2L * (root.local.id() + 1) + (count > 1 ? 1 : 0));
    if (count > 1) {
      out.write(count);
    }
    writeHeld(root, out);
  }

  private void writeHeld(Cohort cohort, PackedState out) {
    cohort.visit = visit;
    cohort.number = written++;
    visited++;
    for (int slot : cohort.local.heldSlots()) {
      Cohort member = cohort.held[slot];
      if (member.visit == visit) {
        out.write(MET_BEFORE);
        out.write(member.number);
      } else {
        out.write(member.local.id() + 1L);
        writeHeld(member, out);
      }
    }
  }

  private Cohort readRun(long header, PackedState in) {
    return readCohort((int) (header / 2), header % 2 == 1 ? (int) in.read() : 1, in);
  }

  private Cohort readCohort(int code, int count, PackedState in) {
    Cohort cohort = configuration.add(localOf.apply(code - 1), count);
    numbered.add(cohort);
    for (int slot : cohort.local.heldSlots()) {
      int next = (int) in.read();
      cohort.hold(
          slot, next == MET_BEFORE ? numbered.get((int) in.read()) : readCohort(next, count, in));
    }
    return cohort;
  }
}
