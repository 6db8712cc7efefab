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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  private final MoveLog log;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final IntArrayList edges = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final IntArrayList rateRanks = new IntArrayList();

  LocalView(int index, ViewFields fields, MoveLog log) {
    this.index = index;
    this.fields = fields;
    this.log = log;
    numbers.put(0, 0);
    pending.enqueue(0);
  }

  String name() {
    return Arrays.stream(fields.parts)
        .mapToObj(part -> log.model.parts.get(part).name())
        .collect(Collectors.joining(", "));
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
    // Around a hub a state has more borders than moves, and each iteration visits them all.
    return 1 + Math.max((edges.size() - before) / 3, incoming.size());
  }

  /** Makes room for a rate, and returns its place. A border's has no weight. */
  int addRate(double weight, int rank) {
    weights.add(weight);
    rateRanks.add(rank);
    return weights.size() - 1;
  }

  boolean isBorderRate(int place) {
    return weights.getDouble(place) == 0;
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
    Arrays.setAll(rates, r -> log.model.rate(weights.getDouble(r), rateRanks.getInt(r)));
    double[] guess = new double[states.size()];
    Arrays.fill(guess, 1);
    for (int part : fields.parts) {
      double[] chances =
          IntStream.range(0, log.model.parts.get(part).count())
              .mapToDouble(log.model.parts.get(part)::guess)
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

  /** Gives the balance equations the rates of the model that the log has last replayed. */
  void takeRates(ViewBalance balance) {
    Arrays.fill(balance.rates, 0);
    for (Inner own : inner) {
      for (Flip[] flips : own.flips.values()) {
        for (Flip flip : flips) {
          balance.rates[flip.rate] = log.rateOf(flip.move);
        }
      }
    }
    balance.sumOwnRates();
  }

  /** Adds the flow of a group's moves to the statistics that count them. */
  void count(RuleGroup group, ViewBalance balance, double[] statistics) {
    double[] probabilities = balance.probabilities;
    Inner own =
        inner.stream().filter(one -> one.group.index == group.index).findAny().orElseThrow();
    for (int s = excluded.nextClearBit(0);
        s < probabilities.length;
        s = excluded.nextClearBit(s + 1)) {
      for (Flip flip : flipsOf(own, states.getLong(s))) {
        if (flip.move.rank() == ranks.getInt(s)) {
          for (int statistic : flip.move.counters()) {
            statistics[statistic] += probabilities[s] * balance.rates[flip.rate];
          }
        }
      }
    }
  }

  /** Reports each joint state of some parts with its probability, but for those left at once. */
  void marginal(int[] parts, double[] probabilities, ObjDoubleConsumer<IntArrayList> action) {
    long mask = fields.mask(parts);
    Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();
    for (int s = excluded.nextClearBit(0);
        s < probabilities.length;
        s = excluded.nextClearBit(s + 1)) {
      if (ranks.getInt(s) == 0 || probabilities[s] > LocalStatistics.VANISHING) {
        sums.addTo(states.getLong(s) & mask, probabilities[s]);
      }
    }
    sums.long2DoubleEntrySet()
        .forEach(sum -> action.accept(fields.read(sum.getLongKey(), parts), sum.getDoubleValue()));
  }

  private Flip[] flipsOf(Inner own, long state) {
    Flip[] flips = own.flips.get(state & own.mask);
    if (flips == null) {
      int[] parts = own.group.parts;
      flips =
          log.movesWithinCuts(own.group, fields.read(state, parts)).stream()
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
}
