package org.macaw.mva.internal.equivalence;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.mva.internal.convolution.ClosedNetwork;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.convolution.Weights;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.productform.Solution;
import org.macaw.numerics.internal.wide.Wide;

/** A subnet with product form: one convolution serves every population vector. */
final class ProductInterior implements Interior {
  /** The most pairs of a placement of jobs and a vector to visit for one expression. */
  private static final double MOST_TERMS = 2e9;

  private final Region region;
  private final Lattice lattice;
  private final Demands demands;
  private final BitSet visited = new BitSet();
  private final ClosedNetwork solution;

  ProductInterior(Region region, Solution alone) {
    this.region = region;
    demands = alone.demands();
    solution = alone.closed();
    lattice = solution.lattice();
    for (int station : region.stations()) {
      visited.set(
          station,
          IntStream.range(0, lattice.classes()).anyMatch(c -> demands.visits(station, c) > 0));
    }
  }

  @Override
  public double[] work(Statistic statistic) {
    if (statistic instanceof Statistic.Flow flow) {
      // The only station of an inner subnet is its equivalent, which never routes to itself.
      return cycles(
          flow.jobClass(),
          c ->
              flow.place() == region.place()
                  ? 1
                  : stationsOf(flow.place()).mapToDouble(s -> demands.visits(s, c)).sum());
    }
    Statistic.Busy busy = (Statistic.Busy) statistic;
    Network.Station station = region.network().stations().get(busy.station());
    if (station.speed() instanceof Network.Speed.Servers
        || station.speed() instanceof Network.Speed.Infinite) {
      return cycles(busy.jobClass(), c -> demands.at(busy.station())[c]);
    }
    Expression all =
        Algebra.binary(
            BinaryOperation.MAX,
            new Expression.JobCount(busy.station(), Network.ALL),
            Expression.ONE);
    return mean(
        Algebra.binary(
            BinaryOperation.DIVIDE, new Expression.JobCount(busy.station(), busy.jobClass()), all),
        lattice);
  }

  private double[] cycles(int jobClass, IntToDoubleFunction perCycle) {
    double[] table = new double[lattice.size()];
    for (int c = 0; c < lattice.classes(); c++) {
      if (jobClass == Network.ALL || jobClass == c) {
        double amount = perCycle.applyAsDouble(c);
        for (int vector = 0; vector < table.length; vector++) {
          table[vector] += amount * solution.throughput(c, vector);
        }
      }
    }
    return table;
  }

  private IntStream stationsOf(int place) {
    return region.network().stationsOf(place).stream().filter(visited::get);
  }

  @Override
  public void forEach(List<Expression.JobCount> counts, Visitor visitor) {
    int[] read =
        counts.stream().flatMapToInt(count -> stationsOf(count.place())).distinct().toArray();
    double terms = 1;
    for (int jobs : lattice.jobs(lattice.top())) {
      terms *= CombinatoricsUtils.binomialCoefficientDouble(jobs + read.length + 1, jobs);
    }
    if (terms > MOST_TERMS) {
      throw new Disaggregation.TooEntangled();
    }
    new Placements(counts, read, visitor).place(0, 0, Wide.ONE);
  }

  @Override
  public long states() {
    return 0;
  }

  /** Puts every vector at each station that is read, and sums over the others at once. */
  private final class Placements {
    private final List<Expression.JobCount> counts;
    private final int[] read;
    private final Visitor visitor;
    private final List<Weights> weights;
    private final Weights others;
    private final int[][] parts;
    private final int[] held;

    Placements(List<Expression.JobCount> counts, int[] read, Visitor visitor) {
      this.counts = counts;
      this.read = read;
      this.visitor = visitor;
      weights =
          Arrays.stream(read).mapToObj(station -> solution.weights(s -> s == station)).toList();
      others = solution.weights(s -> visited.get(s) && !Ints.contains(read, s));
      parts =
          counts.stream()
              .map(count -> stationsOf(count.place()).map(s -> Ints.indexOf(read, s)).toArray())
              .toArray(int[][]::new);
      held = new int[read.length];
    }

    void place(int next, int placed, Wide weight) {
      if (weight.isZero()) {
        return;
      }
      if (next < read.length) {
        lattice.forEachWithin(
            lattice.top() - placed,
            vector -> {
              held[next] = vector;
              place(next + 1, placed + vector, weight.times(weights.get(next).get(vector)));
            });
        return;
      }
      Chances chances = visitor.at(IntStream.range(0, parts.length).map(this::value).toArray());
      lattice.forEachWithin(
          lattice.top() - placed,
          rest -> {
            Wide joint = weight.times(others.get(rest));
            double probability =
                joint.isZero() ? 0 : joint.over(solution.constants().get(placed + rest)).toDouble();
            if (probability > 0) {
              chances.add(placed + rest, probability);
            }
          });
    }

    private int value(int count) {
      int c = counts.get(count).jobClass();
      return Arrays.stream(parts[count])
          .map(i -> c == Network.ALL ? lattice.total(held[i]) : lattice.jobs(held[i], c))
          .sum();
    }
  }
}
