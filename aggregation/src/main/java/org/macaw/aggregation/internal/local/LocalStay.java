package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.stays.StayGraph;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.time.StayBoundary;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The stays in one part, as the view in whose middle it lies sees them. No member is tagged there,
 * so the part must let stays end in the order of their beginning: it is a plain queue, or an
 * automaton with one member. A node is a state of the view and the number of stays that end first.
 */
final class LocalStay implements StayGraph {
  /** A state that is left this much faster than any timed rule fires takes no time. */
  private static final double INSTANTANEOUS = 1e4;

  private final RateMatrix longRun;
  private final RateMatrix rates;
  private final double[] probabilities;
  private final double[] leaving;
  private final double fastest;

  /** The stays that are under way in each state of the view, and the most of them. */
  private final int[] counts;

  private final int most;

  private LocalStay(LocalViews level, PartStates part, StayBoundary boundary, double pace) {
    int[] alone = {part.index};
    LocalView view = level.home(alone).orElseThrow();
    ViewBalance balance = level.balances.get(view.index);
    longRun = balance.transitions(place -> 1);
    rates = pace == 1 ? longRun : balance.transitions(place -> view.isBorderRate(place) ? pace : 1);
    probabilities = balance.probabilities;
    leaving = new double[probabilities.length];
    Arrays.setAll(
        leaving,
        s -> IntStream.range(rates.rowStart(s), rates.rowEnd(s)).mapToDouble(rates::rate).sum());
    fastest = level.fastestRate();
    int[] ofPart = new int[part.count()];
    for (int number = 0; number < ofPart.length; number++) {
      IntArrayList pairs = part.get(number);
      for (int i = 0; i < pairs.size(); i += 2) {
        ofPart[number] +=
            boundary.holds(level.model.rules.local(pairs.getInt(i))) ? pairs.getInt(i + 1) : 0;
      }
    }
    counts = new int[probabilities.length];
    Arrays.setAll(
        counts,
        s ->
            view.excluded.get(s)
                ? 0
                : ofPart[view.fields.read(view.states.getLong(s), alone).getInt(0)]);
    most = Math.max(1, Arrays.stream(counts).max().orElse(0));
  }

  /** Refuses a stay that local views cannot follow. */
  static void check(TimeQuestion question, Components components) {
    for (Time.Place place : ((Time.Stay) question.time()).places()) {
      obstacle(place, components)
          .ifPresent(
              cause -> {
                throw LocalAssumptions.refusal(
                    "they tag no member, and " + question.name() + " " + cause);
              });
    }
  }

  /**
   * Returns a graph for each of the parts that a stay can be spent in.
   *
   * @param pace what the rates of the borders are multiplied by during a stay
   */
  static List<StayGraph> of(LocalViews level, TimeQuestion question, double pace) {
    Time.Stay stay = (Time.Stay) question.time();
    StayBoundary boundary = new StayBoundary(stay, level.model.rules.layout());
    List<Part> parts = stay.places().stream().map(LocalStay::partOf).toList();
    List<StayGraph> graphs = new ArrayList<>();
    for (PartStates part : level.model.parts) {
      if (parts.contains(part.part)) {
        graphs.add(new LocalStay(level, part, boundary, pace));
      }
    }
    return graphs;
  }

  private static Part partOf(Time.Place place) {
    return place instanceof Time.InQueue in
        ? new Part(Part.Kind.QUEUE, in.queue())
        : new Part(Part.Kind.AUTOMATON, place.automaton());
  }

  private static Optional<String> obstacle(Time.Place place, Components components) {
    if (place instanceof Time.InQueue in) {
      return in.automaton() == Time.ANY && isPlain(components.queues().get(in.queue()))
          ? Optional.empty()
          : Optional.of("is not about all the entries of a queue that serves them in order");
    }
    Automaton automaton = components.automata().get(place.automaton());
    return automaton.reservoir() == Automaton.BOUNDED && automaton.size() == 1
        ? Optional.empty()
        : Optional.of("is about an automaton with several members");
  }

  /** Tells whether every change to a queue shows in its length, and entries leave in order. */
  private static boolean isPlain(Queue queue) {
    return queue.priority() instanceof Expression.Constant
        && queue.ports().stream().map(Queue.Port::event).distinct().count() == queue.ports().size()
        && queue.ports().stream()
            .allMatch(
                port ->
                    port.operation() == Queue.Operation.PUT
                        || port.operation() == Queue.Operation.TAKE);
  }

  @Override
  public BitSet nodes() {
    BitSet nodes = new BitSet();
    for (int state = 0; state < counts.length; state++) {
      nodes.set(state * most, state * most + counts[state]);
    }
    return nodes;
  }

  @Override
  public boolean isVanishing(int node) {
    return leaving[node / most] > INSTANTANEOUS * fastest;
  }

  @Override
  public void begin(Sink sink) {
    for (int state = 0; state < counts.length; state++) {
      for (int e = longRun.rowStart(state); e < longRun.rowEnd(state); e++) {
        int target = longRun.target(e);
        if (counts[target] > counts[state]) {
          sink.add(target * most + counts[state], probabilities[state] * longRun.rate(e));
        }
      }
    }
  }

  @Override
  public void leave(int node, Sink sink) {
    int state = node / most;
    double scale = isVanishing(node) ? 1 / leaving[state] : 1;
    for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
      int target = rates.target(e);
      int ahead = node % most - (counts[target] < counts[state] ? 1 : 0);
      sink.add(ahead < 0 ? END : target * most + ahead, scale * rates.rate(e));
    }
  }
}
