package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.rules.Rules;

/** The states of one part, numbered as they are met. The first is the initial one. */
final class PartStates {
  /** Where a part without a bound is cut at first, unless the model has more members. */
  private static final int FIRST_CUT = 10;

  private static final double UNSEEN = 1e-3;

  final int index;
  final Part part;

  /** The most entries, or members outside a reservoir, that the views let it have. */
  int cut = Integer.MAX_VALUE;

  /** The states from which a move beyond the cut has been left out. */
  private final BitSet blocked = new BitSet();

  /** Its distribution as the last views found it, from which the next ones start. */
  double[] lastFound = {};

  private final Rules rules;
  private final List<IntArrayList> states = new ArrayList<>();
  private final Map<IntArrayList, Integer> numbers = new HashMap<>();
  private final IntArrayList sizes = new IntArrayList();

  PartStates(int index, Part part, Rules rules, IntArrayList initial) {
    this.index = index;
    this.part = part;
    this.rules = rules;
    numberOf(initial);
    Components components = rules.components();
    if (part.kind() == Part.Kind.QUEUE
        && components.queues().get(part.index()).capacity() == Queue.UNLIMITED) {
      int members =
          IntStream.range(0, components.automata().size())
              .filter(a -> rules.layout().mayBeQueued(part.index(), a))
              .map(a -> components.automata().get(a).size())
              .sum();
      cut = Math.max(FIRST_CUT, members);
    } else if (part.kind() == Part.Kind.AUTOMATON
        && components.automata().get(part.index()).reservoir() != Automaton.BOUNDED) {
      cut = FIRST_CUT + size(0);
    }
  }

  String name() {
    return part.name(rules.components());
  }

  int count() {
    return states.size();
  }

  IntArrayList get(int number) {
    return states.get(number);
  }

  int numberOf(IntArrayList state) {
    Integer known = numbers.putIfAbsent(state, states.size());
    if (known != null) {
      return known;
    }
    states.add(state);
    int size = 0;
    for (int i = 0; i + 1 < state.size(); i += 2) {
      size += rules.local(state.getInt(i)).isReservoir() ? 0 : state.getInt(i + 1);
    }
    sizes.add(size);
    return states.size() - 1;
  }

  /** Returns the entries, or the members outside a reservoir, in a state. */
  int size(int number) {
    return sizes.getInt(number);
  }

  /** Tells whether a move between two states stays within the cut, and notes it if not. */
  boolean admits(int from, int to) {
    if (size(to) > cut) {
      blocked.set(from);
    }
    return size(to) <= cut;
  }

  boolean wasCut() {
    return !blocked.isEmpty();
  }

  void widenCut() {
    cut += cut / 2;
    blocked.clear();
  }

  /** Continues the tail geometrically, and returns the share of the mean that this would add. */
  double beyondCut(double[] chances) {
    if (!wasCut()) {
      return 0;
    }
    double[] bySize = new double[cut + 1];
    double mean = 0;
    double atCut = 0;
    for (int state = 0; state < chances.length; state++) {
      bySize[Math.min(cut, size(state))] += chances[state];
      mean += chances[state] * size(state);
      // A batch is blocked before the part is at its cut.
      atCut += size(state) >= cut || blocked.get(state) ? chances[state] : 0;
    }
    // Blocked moves pile up at the cut itself, so the ratio is taken just before it.
    double ratio = Math.sqrt(bySize[cut - 1] / bySize[cut - 3]);
    return atCut < 1e-12
        ? 0
        : !(ratio < 1) ? 1 : atCut * (cut + 1 / (1 - ratio)) / (1 - ratio) / mean;
  }

  /** Returns a first guess at the weight of a state. A part without a bound starts short. */
  double guess(int number) {
    double shortness = cut == Integer.MAX_VALUE ? 1 : Math.pow(UNSEEN, (double) size(number) / cut);
    if (lastFound.length == 0) {
      return shortness;
    }
    return Math.max(
        number < lastFound.length ? lastFound[number] : 0, UNSEEN * shortness / count());
  }

  /** Adds a multiple of the cells of a state to a sparse vector. */
  void addCells(int number, double weight, Int2DoubleOpenHashMap cells) {
    IntArrayList state = get(number);
    if (part.kind() == Part.Kind.VARIABLE) {
      cells.addTo(part.index(), weight * state.getInt(0));
    }
    for (int i = 0; i + 1 < state.size(); i += 2) {
      int[] counted = rules.local(state.getInt(i)).counted();
      for (int c = 0; c < counted.length; c += 2) {
        cells.addTo(counted[c], weight * state.getInt(i + 1) * counted[c + 1]);
      }
    }
  }
}
