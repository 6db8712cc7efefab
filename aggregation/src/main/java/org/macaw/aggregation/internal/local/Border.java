package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * The mean-value equations by which one view supplies another with the rules that reach outside it.
 * For each joint state {@code o} of the parts that both hold, the receiver moves at
 *
 * <pre>rate(o to o') = the supplier's flow from o to o' by those rules / its probability of o</pre>
 */
final class Border {
  /** A way to leave a shared state: the bits that it flips in either view, and its rate's place. */
  private record Term(
      int number, int from, long supplierBits, long receiverBits, int rank, int rate) {}

  final LocalView supplier;
  final LocalView receiver;
  final int[] shared;
  final List<RuleGroup> groups = new ArrayList<>();

  private final long supplierMask;
  private final long receiverMask;

  /** The numbers of the shared states, by their bits in either view. */
  private final Long2IntOpenHashMap bySupplier = new Long2IntOpenHashMap();

  private final Long2IntOpenHashMap byReceiver = new Long2IntOpenHashMap();
  private final List<List<Term>> termsFrom = new ArrayList<>();
  private final List<IntArrayList> receiverStatesIn = new ArrayList<>();
  private final BitSet supplied = new BitSet();
  private final List<Term> terms = new ArrayList<>();

  /** The shared state of each of either view's states. */
  private final IntArrayList ofSupplier = new IntArrayList();

  private final IntArrayList ofReceiver = new IntArrayList();

  /** Triples of a state of the supplier, the place of a rate there, and the term that it feeds. */
  private final IntArrayList flows = new IntArrayList();

  /** Once sealed, the shared state that each term leaves, and the place of its rate. */
  private int[] sources = {};

  private int[] places = {};

  /** What the last update found: the rate of each term, and their sum for each shared state. */
  private double[] rates = {};

  private double[] leaving = {};

  Border(LocalView supplier, LocalView receiver) {
    this.supplier = supplier;
    this.receiver = receiver;
    shared = Arrays.stream(receiver.fields.parts).filter(supplier.fields::has).toArray();
    supplierMask = supplier.fields.mask(shared);
    receiverMask = receiver.fields.mask(shared);
    supplier.outgoing.add(this);
    receiver.incoming.add(this);
  }

  int equations() {
    return sources.length;
  }

  void addSupplierState(long state) {
    int own = numberOf(state & supplierMask, bySupplier, supplier);
    ofSupplier.add(own);
    if (!supplied.get(own)) {
      // Until now this list has held the receiver's states that wait for the shared state.
      supplied.set(own);
      receiverStatesIn.get(own).forEach((int waiting) -> receiver.pending.enqueue(waiting));
      receiverStatesIn.get(own).clear();
    }
  }

  void addReceiverState(long state) {
    ofReceiver.add(numberOf(state & receiverMask, byReceiver, receiver));
  }

  /** Tells whether the supplier has found the shared parts of a state, which otherwise waits. */
  boolean admits(int state) {
    int own = ofReceiver.getInt(state);
    if (!supplied.get(own)) {
      receiverStatesIn.get(own).add(state);
    }
    return supplied.get(own);
  }

  /** Gives a state of the receiver this border's moves, those still to be found included. */
  void connect(int state) {
    int own = ofReceiver.getInt(state);
    receiverStatesIn.get(own).add(state);
    for (Term term : termsFrom.get(own)) {
      connect(state, term);
    }
  }

  /** Excludes the receiver's states that the supplier rules out, and tells if any are new. */
  boolean exclude() {
    supplied.clear();
    for (int s = 0; s < ofSupplier.size(); s++) {
      if (!supplier.excluded.get(s)) {
        supplied.set(ofSupplier.getInt(s));
      }
    }
    int before = receiver.excluded.cardinality();
    for (int s = 0; s < ofReceiver.size(); s++) {
      if (!supplied.get(ofReceiver.getInt(s))) {
        receiver.excluded.set(s);
      }
    }
    return receiver.excluded.cardinality() > before;
  }

  /** Notes a move of the supplier by one of this border's rules. */
  void addFlow(int state, long bits, int rate, int rank) {
    if ((bits & supplierMask) != 0) {
      flows.add(state);
      flows.add(rate);
      flows.add(term(ofSupplier.getInt(state), bits & supplierMask, rank).number);
    }
  }

  /** Ends the exploration. */
  void seal() {
    sources = terms.stream().mapToInt(Term::from).toArray();
    places = terms.stream().mapToInt(Term::rate).toArray();
    rates = new double[terms.size()];
    leaving = new double[bySupplier.size()];
    terms.clear();
    termsFrom.clear();
    receiverStatesIn.clear();
    ofSupplier.trim();
    ofReceiver.trim();
    flows.trim();
  }

  /** Evaluates the equations at the supplier's present solution. */
  void update(ViewBalance balance) {
    double[] chances = probabilities(ofSupplier, balance);
    Arrays.fill(rates, 0);
    Arrays.fill(leaving, 0);
    int[] flow = flows.elements();
    for (int i = 0; i < flow.length; i += 3) {
      rates[flow[i + 2]] += balance.probabilities[flow[i]] * balance.rates[flow[i + 1]];
    }
    for (int term = 0; term < rates.length; term++) {
      rates[term] /= chances[sources[term]] + Double.MIN_NORMAL;
      leaving[sources[term]] += rates[term];
    }
  }

  /** Gives the receiver the rates of the last update. */
  void impose(ViewBalance balance) {
    for (int term = 0; term < rates.length; term++) {
      balance.rates[places[term]] = rates[term];
    }
    int[] own = ofReceiver.elements();
    for (int s = 0; s < own.length; s++) {
      balance.leaving[s] += leaving[own[s]];
    }
  }

  /** Returns the probability on which the two views disagree about their shared parts. */
  double mismatch(ViewBalance ofSupplying, ViewBalance ofReceiving) {
    return MathArrays.distance1(
            probabilities(ofSupplier, ofSupplying), probabilities(ofReceiver, ofReceiving))
        / 2;
  }

  private double[] probabilities(IntArrayList sharedState, ViewBalance balance) {
    double[] chances = new double[bySupplier.size()];
    int[] own = sharedState.elements();
    for (int s = 0; s < own.length; s++) {
      chances[own[s]] += balance.probabilities[s];
    }
    return chances;
  }

  private int numberOf(long bits, Long2IntOpenHashMap numbers, LocalView view) {
    int number = numbers.getOrDefault(bits, numbers.size());
    if (number == numbers.size()) {
      int[] values = view.fields.read(bits, shared).toIntArray();
      bySupplier.put(supplier.fields.write(shared, values), number);
      byReceiver.put(receiver.fields.write(shared, values), number);
      termsFrom.add(new ArrayList<>(2));
      receiverStatesIn.add(new IntArrayList(4));
    }
    return number;
  }

  private Term term(int from, long bits, int rank) {
    for (Term term : termsFrom.get(from)) {
      if (term.supplierBits == bits && term.rank == rank) {
        return term;
      }
    }
    long flipped = receiver.fields.write(shared, supplier.fields.read(bits, shared).toIntArray());
    Term term = new Term(terms.size(), from, bits, flipped, rank, receiver.addRate(0, rank));
    terms.add(term);
    termsFrom.get(from).add(term);
    receiverStatesIn.get(from).forEach((int state) -> connect(state, term));
    return term;
  }

  private void connect(int state, Term term) {
    if (term.rank >= receiver.ranks.getInt(state)) {
      receiver.addEdge(state, term.receiverBits, term.rate);
    }
  }
}
