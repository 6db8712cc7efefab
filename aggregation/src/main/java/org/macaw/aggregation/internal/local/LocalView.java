package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.Wording;

/**
 * The chain of a few neighbouring parts. The rules that lie whole in it move at their own rates,
 * and each {@link Border} moves some of its parts at the mean rates of another view.
 */
final class LocalView {
  /** A move as the bits that it flips, and the place of its rate. */
  private record Flip(long bits, int rate, RuleGroup.PartMove move) {}

  /** A group that lies whole in the view, and the borders that it supplies to other views. */
  static final class Inner {
    final RuleGroup group;
    final List<Border> supplied = new ArrayList<>();
    private final long mask;
    private final Long2ObjectOpenHashMap<Flip[]> flips = new Long2ObjectOpenHashMap<>();

    Inner(RuleGroup group, long mask) {
      this.group = group;
      this.mask = mask;
    }
  }

  private static final int UNEXPLORED = -1;

  final int index;
  final ViewFields fields;
  final List<Inner> inner = new ArrayList<>();
  final List<Border> incoming = new ArrayList<>();
  final List<Border> outgoing = new ArrayList<>();
  final LongArrayList states = LongArrayList.of(0);

  /** For each state, the highest rank among its own moves. Lower ones do not happen there. */
  final IntArrayList ranks = IntArrayList.of(UNEXPLORED);

  /** The states that may be explored now, some of which may have to wait for a border. */
  final IntArrayFIFOQueue pending = new IntArrayFIFOQueue();

  /** The states that the model cannot reach, as some neighbour knows. */
  final BitSet excluded = new BitSet();

  private final Decomposition model;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final IntArrayList edges = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final IntArrayList rateRanks = new IntArrayList();

  LocalView(int index, ViewFields fields, Decomposition model) {
    this.index = index;
    this.fields = fields;
    this.model = model;
    numbers.put(0, 0);
    pending.enqueue(0);
  }

  String name() {
    return Wording.some(
        Arrays.stream(fields.parts).mapToObj(part -> model.parts.get(part).name()).toList());
  }

  /**
   * Lists the moves of the next state, and returns the work that this took. A view cannot always
   * see that a state is left at once, and so finds some that the model never reaches. Each
   * therefore waits until the suppliers of all borders have found its shared parts too.
   */
  int exploreNext() {
    int number = pending.dequeueInt();
    long state = states.getLong(number);
    for (Border border : incoming) {
      if (!border.admits(number)) {
        return 1;
      }
    }
    int before = edges.size();
    Flip[][] flips = new Flip[inner.size()][];
    int top = 0;
    for (int g = 0; g < flips.length; g++) {
      flips[g] = flipsOf(inner.get(g), state);
      for (Flip flip : flips[g]) {
        top = Math.max(top, flip.move.rank());
      }
    }
    ranks.set(number, top);
    for (int g = 0; g < flips.length; g++) {
      for (Flip flip : flips[g]) {
        if (flip.move.rank() == top && flip.bits != 0) {
          addEdge(number, flip.bits, flip.rate);
          for (Border border : inner.get(g).supplied) {
            border.addFlow(number, flip.bits, flip.rate, top);
          }
        }
      }
    }
    for (Border border : incoming) {
      border.connect(number);
    }
    return 1 + (edges.size() - before) / 3;
  }

  /** Makes room for a rate, and returns its place. A border's has no weight. */
  int addRate(double weight, int rank) {
    weights.add(weight);
    rateRanks.add(rank);
    return weights.size() - 1;
  }

  void addEdge(int source, long bits, int rate) {
    long target = states.getLong(source) ^ bits;
    int number = numbers.getOrDefault(target, states.size());
    if (number == states.size()) {
      numbers.put(target, number);
      states.add(target);
      ranks.add(UNEXPLORED);
      pending.enqueue(number);
      announce(target);
    }
    edges.add(source);
    edges.add(number);
    edges.add(rate);
  }

  /** Tells the borders of a new state. */
  void announce(long state) {
    for (Border border : outgoing) {
      border.addSupplierState(state);
    }
    for (Border border : incoming) {
      border.addReceiverState(state);
    }
  }

  void excludeUnexplored() {
    for (int s = 0; s < ranks.size(); s++) {
      excluded.set(s, ranks.getInt(s) == UNEXPLORED);
    }
  }

  /** Ends the exploration, and returns the balance equations. */
  ViewBalance seal(UnaryOperator<int[]> shared) {
    double[] rates = new double[weights.size()];
    Arrays.setAll(rates, r -> model.rate(weights.getDouble(r), rateRanks.getInt(r)));
    double[] guess = new double[states.size()];
    Arrays.fill(guess, 1);
    for (int part : fields.parts) {
      double[] chances =
          IntStream.range(0, model.parts.get(part).count())
              .mapToDouble(model.parts.get(part)::guess)
              .toArray();
      long mask = fields.mask(new int[] {part});
      int shift = fields.shift(part);
      Arrays.setAll(guess, s -> guess[s] * chances[(int) ((states.getLong(s) & mask) >>> shift)]);
    }
    ViewBalance balance = new ViewBalance(guess, edges, excluded, rates, shared);
    edges.clear();
    edges.trim();
    numbers.clear();
    numbers.trim();
    return balance;
  }

  /** Adds the flow of a group's moves to the statistics that count them. */
  void count(RuleGroup group, double[] probabilities, double[] statistics) {
    Inner own = inner.stream().filter(one -> one.group == group).findAny().orElseThrow();
    for (int s = excluded.nextClearBit(0);
        s < probabilities.length;
        s = excluded.nextClearBit(s + 1)) {
      for (Flip flip : flipsOf(own, states.getLong(s))) {
        if (flip.move.rank() == ranks.getInt(s)) {
          for (int statistic : flip.move.counters()) {
            statistics[statistic] +=
                probabilities[s] * model.rate(flip.move.weight(), flip.move.rank());
          }
        }
      }
    }
  }

  /** Reports each joint state of some parts with its probability. */
  void marginal(int[] parts, double[] probabilities, ObjDoubleConsumer<IntArrayList> action) {
    long mask = fields.mask(parts);
    Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();
    for (int s = excluded.nextClearBit(0);
        s < probabilities.length;
        s = excluded.nextClearBit(s + 1)) {
      sums.addTo(states.getLong(s) & mask, probabilities[s]);
    }
    sums.long2DoubleEntrySet()
        .forEach(sum -> action.accept(fields.read(sum.getLongKey(), parts), sum.getDoubleValue()));
  }

  private Flip[] flipsOf(Inner own, long state) {
    Flip[] flips = own.flips.get(state & own.mask);
    if (flips == null) {
      int[] parts = own.group.parts;
      flips =
          model.moves(own.group, fields.read(state, parts)).stream()
              .filter(move -> staysWithinCuts(parts, move.targets()))
              .map(
                  move ->
                      new Flip(
                          (state & own.mask) ^ fields.write(parts, move.targets()),
                          addRate(move.weight(), move.rank()),
                          move))
              .toArray(Flip[]::new);
      own.flips.put(state & own.mask, flips);
    }
    return flips;
  }

  private boolean staysWithinCuts(int[] parts, int[] targets) {
    for (int i = 0; i < parts.length; i++) {
      PartStates part = model.parts.get(parts[i]);
      if (part.size(targets[i]) > part.cut) {
        part.wasCut = true;
        return false;
      }
    }
    return true;
  }
}
