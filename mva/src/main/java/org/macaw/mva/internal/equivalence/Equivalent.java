package org.macaw.mva.internal.equivalence;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.mva.internal.convolution.Lattice;

/** The flow-equivalent station of a subnet: its rates are the subnet's throughputs in isolation. */
final class Equivalent {
  private static final int MOST_VECTORS = 1_000_000;

  final Region region;
  final List<Map<Integer, Double>> entries = new ArrayList<>();
  final ShortCircuit alone;
  final Lattice lattice;
  final Interior interior;

  /** The classes that may be in the subnet. */
  final int[] visitors;

  private final int capacity;
  private final boolean limitBinds;
  private final double[][] rates;

  /** Takes the entries of each class in an earlier long run, for one that no longer enters. */
  Equivalent(Region region, IntFunction<Map<Integer, Double>> earlier, Options options) {
    this.region = region;
    int classes = region.network().classes().size();
    for (int c = 0; c < classes; c++) {
      Map<Integer, Double> entry = new SubnetBoundary(region, c).entry();
      entries.add(entry.isEmpty() ? earlier.apply(c) : entry);
    }
    visitors = IntStream.range(0, classes).filter(c -> !entries.get(c).isEmpty()).toArray();
    capacity = Math.min(region.subnet().limit(), region.outerLimit());
    limitBinds =
        region.subnet().limit()
            < Math.min(
                region.outerLimit(), Arrays.stream(visitors).mapToLong(this::population).sum());
    alone = new ShortCircuit(region, entries);
    int[] most = IntStream.range(0, classes).map(this::most).toArray();
    if (Lattice.size(most) > MOST_VECTORS) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          String.format(
              Locale.ROOT,
              "fes would have to solve subnet '%s' for %.3g populations, and stops at a million; use the method amva or simulate",
              region.subnet().name(),
              Lattice.size(most)));
    }
    lattice = new Lattice(most);
    interior = Networks.interior(region, alone, lattice, capacity, options);
    rates =
        IntStream.range(0, classes)
            .mapToObj(c -> interior.work(new Statistic.Flow(region.place(), c)))
            .toArray(double[][]::new);
  }

  private int population(int c) {
    Network.JobClass jobs = region.network().classes().get(c);
    return jobs.open() ? Network.Subnet.UNLIMITED : jobs.population();
  }

  private int most(int c) {
    int most = entries.get(c).isEmpty() ? 0 : Math.min(population(c), capacity);
    if (most == Network.Subnet.UNLIMITED) {
      throw region.refusal(
          "it has no limit, so the open class '%s' can bring it any number of jobs"
              .formatted(region.network().classes().get(c).name()));
    }
    return most;
  }

  String name() {
    return region.subnet().name();
  }

  /** Returns the most jobs that can be inside. */
  int capacity() {
    return Math.min(capacity, lattice.total(lattice.top()));
  }

  /** Tells whether a job may ever wait for the limit. */
  boolean limitBinds() {
    return limitBinds;
  }

  /** Returns how fast the jobs of a class leave while a vector is inside. */
  double rate(int jobClass, int vector) {
    return rates[jobClass][vector];
  }

  /**
   * Tells whether jobs still wait outside the station. Those of a single class may as well wait in
   * it, but with several the order of arrival decides which mix is inside.
   */
  boolean keepsLimit() {
    return limitBinds && visitors.length > 1;
  }

  Network.Speed speed() {
    if (lattice.top() == 0) {
      return new Network.Speed.Servers(1);
    } else if (visitors.length == 1) {
      return Network.Speed.OfJobs.table(
          Doubles.asList(rates[visitors[0]]).subList(1, lattice.size()),
          region.subnet().location());
    }
    return new Network.Speed.OfMix(
        Ints.asList(lattice.jobs(lattice.top())),
        Arrays.stream(rates).map(Doubles::asList).toList());
  }

  /** Returns an expression that reads a table at the vector which the station holds. */
  Expression lookUp(double[] table) {
    List<Expression> index = new ArrayList<>(List.of(Expression.ONE));
    for (int c : visitors) {
      Expression most = Algebra.constant(lattice.jobs(lattice.top(), c));
      index.add(
          Algebra.times(
              lattice.stride(c),
              Algebra.binary(
                  BinaryOperation.MIN, new Expression.JobCount(region.slot(), c), most)));
    }
    return new Expression.Element(
        name(),
        Arrays.stream(table).mapToObj(Algebra::constant).toList(),
        Algebra.sum(index),
        region.subnet().location());
  }
}
