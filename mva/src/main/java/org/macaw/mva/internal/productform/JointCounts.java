package org.macaw.mva.internal.productform;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expression.JobCount;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.ClosedNetwork;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.convolution.Weights;
import org.macaw.mva.internal.network.Distribution;
import org.macaw.numerics.internal.wide.Wide;

/**
 * The mean of any expression over the counts of a product-form network. Stations that the
 * expression cannot tell apart are merged into one part, and the parts are convolved, keeping only
 * the closed jobs used so far and the values of the counts.
 */
final class JointCounts {
  private static final long MOST_STEPS = 60_000_000;
  private static final int STEPS_PER_LOOKUP = 3;
  private static final int MOST_STATES = 1_000_000;

  /** Stations that add to the same counts, or one station whose open jobs are read. */
  private record Part(
      BitSet counts, Weights weights, List<int[]> groups, Optional<OpenCounts> open) {}

  private record State(int used, ImmutableIntArray values) {}

  private interface Sink {
    boolean accept(int used, int[] values, Wide weight);
  }

  private final Expression expression;
  private final List<JobCount> counts;
  private final Lattice lattice;
  private final Monitor monitor;
  private final List<Part> parts = new ArrayList<>();
  private final Weights rest;
  private final Wide constant;
  private long steps;
  private boolean affordable;
  private double mean;

  JointCounts(Solution solution, Expression expression, Monitor monitor) {
    this.expression = expression;
    this.monitor = monitor;
    counts = Distribution.countsIn(expression);
    ClosedNetwork closed = solution.closed();
    lattice = closed.lattice();
    Network network = solution.demands().network();
    Map<BitSet, BitSet> alike = new LinkedHashMap<>();
    BitSet read = new BitSet();
    for (int s = 0; s < network.stations().size(); s++) {
      BitSet covering = new BitSet();
      for (int i = 0; i < counts.size(); i++) {
        covering.set(i, network.stationsOf(counts.get(i).place()).get(s));
      }
      read.set(s, !covering.isEmpty());
      int station = s;
      List<int[]> groups = openGroups(solution.demands().openLoads(s), covering);
      if (!groups.isEmpty()) {
        Weights weights = closed.weights(other -> other == station);
        parts.add(new Part(covering, weights, groups, Optional.of(solution.openCounts(s, groups))));
      } else if (!covering.isEmpty()) {
        alike.computeIfAbsent(covering, key -> new BitSet()).set(s);
      }
    }
    alike.forEach(
        (covering, stations) ->
            parts.add(
                new Part(covering, closed.weights(stations::get), List.of(), Optional.empty())));
    rest = closed.weights(s -> !read.get(s));
    constant = closed.constants().get(lattice.top());
  }

  /** Groups the open classes that the counts cannot tell apart, or gives none if none is read. */
  private List<int[]> openGroups(double[] loads, BitSet covering) {
    Set<Integer> named =
        covering.stream().mapToObj(i -> counts.get(i).jobClass()).collect(Collectors.toSet());
    int[] open = IntStream.range(0, loads.length).filter(c -> loads[c] > 0).toArray();
    List<int[]> groups = new ArrayList<>();
    Arrays.stream(open).filter(named::contains).forEach(c -> groups.add(new int[] {c}));
    int[] others = Arrays.stream(open).filter(c -> !named.contains(c)).toArray();
    if (others.length > 0 && (!groups.isEmpty() || named.contains(Network.ALL))) {
      groups.add(others);
    }
    return groups;
  }

  /** Returns the mean, or nothing if it would take more than a few seconds. */
  OptionalDouble mean() {
    return parts.stream().anyMatch(part -> part.open().isPresent())
        ? Truncation.limit(this::meanAbove)
        : meanAbove(Wide.ZERO);
  }

  private OptionalDouble meanAbove(Wide bound) {
    affordable = true;
    mean = 0;
    Map<State, Wide> states =
        Map.of(new State(0, ImmutableIntArray.copyOf(new int[counts.size()])), Wide.ONE);
    for (int p = 0; p < parts.size(); p++) {
      Map<State, Wide> next = new LinkedHashMap<>();
      Sink keep =
          (used, values, weight) -> {
            next.merge(new State(used, ImmutableIntArray.copyOf(values)), weight, Wide::plus);
            steps += STEPS_PER_LOOKUP;
            return next.size() < MOST_STATES;
          };
      Part part = parts.get(p);
      Sink sink = p == parts.size() - 1 ? this::finish : keep;
      for (Map.Entry<State, Wide> entry : states.entrySet()) {
        monitor.progress("terms", steps);
        lattice.forEachWithin(
            lattice.top() - entry.getKey().used(),
            vector -> extend(entry.getKey(), entry.getValue(), part, vector, bound, sink));
        if (!affordable) {
          return OptionalDouble.empty();
        }
      }
      states = next;
    }
    return OptionalDouble.of(mean);
  }

  private void extend(State state, Wide before, Part part, int vector, Wide bound, Sink sink) {
    Wide weight = before.times(part.weights().get(vector));
    affordable &= ++steps < MOST_STEPS;
    if (!affordable || weight.isZero()) {
      return;
    }
    int used = state.used() + vector;
    int[] values = state.values().toArray();
    for (int i = part.counts().nextSetBit(0); i >= 0; i = part.counts().nextSetBit(i + 1)) {
      int c = counts.get(i).jobClass();
      values[i] += c == Network.ALL ? lattice.total(vector) : lattice.jobs(vector, c);
    }
    if (part.open().isEmpty()) {
      affordable = sink.accept(used, values, weight);
      return;
    }
    OpenCounts.Visitor visitor =
        (jobs, probability) ->
            ++steps < MOST_STEPS
                && sink.accept(used, withOpen(values, part, jobs), weight.times(probability));
    affordable = part.open().get().forEach(lattice.total(vector), bound, visitor);
  }

  private int[] withOpen(int[] closed, Part part, int[] jobs) {
    int[] values = closed.clone();
    for (int i = part.counts().nextSetBit(0); i >= 0; i = part.counts().nextSetBit(i + 1)) {
      int c = counts.get(i).jobClass();
      for (int group = 0; group < jobs.length; group++) {
        values[i] += c == Network.ALL || c == part.groups().get(group)[0] ? jobs[group] : 0;
      }
    }
    return values;
  }

  private boolean finish(int used, int[] values, Wide weight) {
    Wide probability = weight.times(rest.get(lattice.top() - used)).over(constant);
    if (!probability.isZero()) {
      double value = Expressions.evaluate(expression, leaf -> values[counts.indexOf(leaf)]);
      mean +=
          Double.isFinite(value)
              ? Math.copySign(probability.times(Wide.of(Math.abs(value))).toDouble(), value)
              : Double.NaN;
    }
    return true;
  }
}
