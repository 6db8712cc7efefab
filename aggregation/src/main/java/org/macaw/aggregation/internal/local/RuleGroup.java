package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.composition.internal.rules.Part;

/** The rules that have one support, and their moves in each joint state of its parts. */
final class RuleGroup {
  /**
   * One move.
   *
   * @param targets the state of each part after it
   * @param weight its rate, or its weight if it is instantaneous
   * @param rank 0 if it is timed, and otherwise the place of its priority, from 1
   * @param counters the statistics that count it
   */
  record PartMove(int[] targets, double weight, int rank, int[] counters) {}

  final int index;

  /** The parts that can change, in order. */
  final int[] parts;

  /** Those of them that it writes. */
  final BitSet written = new BitSet();

  boolean hasInstantaneousRule;

  /** The queues and variables from which an instantaneous rule of it takes. */
  final BitSet takenAtOnce = new BitSet();

  /** The automata that send its rules, and those that listen but never change. */
  final Set<Part> automata = new LinkedHashSet<>();

  /** For each joint state that has been met, the moves. */
  final Map<IntArrayList, List<PartMove>> moves = new LinkedHashMap<>();

  RuleGroup(int index, int[] parts) {
    this.index = index;
    this.parts = parts;
  }
}
