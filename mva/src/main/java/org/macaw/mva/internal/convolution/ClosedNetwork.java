package org.macaw.mva.internal.convolution;

import com.google.common.base.Preconditions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.wide.Wide;

/**
 * A closed product-form network, solved for every population up to its own by Buzen's convolution.
 * Nothing is subtracted and no number leaves its range, so every result, however small, has a
 * relative error of a few roundings for each job. Work is done when first asked for.
 */
public final class ClosedNetwork {
  private static final double MOST_WORK = 1e10;
  private static final int BYTES_PER_VECTOR = 128;

  private final Lattice lattice;
  private final List<Centre> centres;
  private final Weights constants;
  private final double[][] counts;
  private final Monitor monitor;

  /** Solves a network in which every class with jobs has a demand somewhere. */
  public ClosedNetwork(Lattice lattice, List<Centre> centres, Monitor monitor) {
    this.lattice = lattice;
    this.centres = List.copyOf(centres);
    this.monitor = monitor;
    counts = new double[centres.size()][0];
    constants = weights(station -> true);
    Preconditions.checkArgument(
        !constants.get(lattice.top()).isZero(), "a class has jobs and no demand");
  }

  /** Estimates the products that the throughputs take; about 2e8 run in a second. */
  public static double work(int[] population, List<Centre> centres) {
    return ordered(population, centres).stream().skip(1).mapToDouble(c -> c.work(population)).sum()
        + Lattice.size(population);
  }

  /** Tells at once whether a network can be solved in the memory at hand and about a minute. */
  public static boolean isFeasible(int[] population, List<Centre> centres) {
    double vectors = Lattice.size(population);
    return vectors < 0x1p30
        && vectors * BYTES_PER_VECTOR < Runtime.getRuntime().maxMemory()
        && work(population, centres) < MOST_WORK;
  }

  /** Merges the delays, and puts the costliest station first, as the first needs no convolution. */
  private static List<Centre> ordered(int[] population, List<Centre> centres) {
    List<Centre> ordered = new ArrayList<>();
    double[] delays = new double[population.length];
    for (Centre centre : centres) {
      if (centre.kind() == Centre.Kind.DELAY) {
        Arrays.setAll(delays, c -> delays[c] + centre.demand(c));
      } else {
        ordered.add(centre);
      }
    }
    if (Arrays.stream(delays).anyMatch(demand -> demand > 0)) {
      ordered.add(Centre.delay(delays));
    }
    ordered.sort(Comparator.comparingDouble(centre -> -centre.work(population)));
    return ordered;
  }

  public Lattice lattice() {
    return lattice;
  }

  /** Returns the normalising constants, which are the weights of the flow-equivalent station. */
  public Weights constants() {
    return constants;
  }

  /** Returns the weights of some of the stations together. */
  public Weights weights(IntPredicate stations) {
    List<Centre> group =
        ordered(
            lattice.jobs(lattice.top()),
            IntStream.range(0, centres.size()).filter(stations).mapToObj(centres::get).toList());
    Weights weights = group.isEmpty() ? Weights.nothing(lattice) : group.get(0).weights(lattice);
    for (int i = 1; i < group.size(); i++) {
      weights = group.get(i).addTo(weights, lattice, monitor);
    }
    return weights;
  }

  /** Returns the cycles of a class in a unit of time. */
  public double throughput(int c) {
    return throughput(c, lattice.top());
  }

  /** Returns the same with a smaller population, or 0 if the network cannot hold that. */
  public double throughput(int c, int vector) {
    return lattice.jobs(vector, c) == 0 || constants.get(vector).isZero()
        ? 0
        : constants.get(vector - lattice.stride(c)).over(constants.get(vector)).toDouble();
  }

  /** Returns the mean number of jobs of a class at a station. */
  public double count(int station, int c) {
    if (counts[station].length == 0) {
      findCounts(station);
    }
    return counts[station][c];
  }

  /** Returns the probability of each vector of the lattice at a group of stations. */
  public double[] marginal(IntPredicate stations) {
    return marginal(weights(stations), weights(stations.negate()));
  }

  /** Returns the probability of each vector at one station. With one class, of each count. */
  public double[] marginal(int station) {
    return marginal(other -> other == station);
  }

  private double[] marginal(Weights inside, Weights outside) {
    int top = lattice.top();
    double[] marginal = new double[lattice.size()];
    Arrays.setAll(
        marginal,
        n -> inside.get(n).times(outside.get(top - n)).over(constants.get(top)).toDouble());
    return marginal;
  }

  private void findCounts(int station) {
    Centre centre = centres.get(station);
    int top = lattice.top();
    if (needsMarginal(station)) {
      int[] group = IntStream.range(0, centres.size()).filter(this::needsMarginal).toArray();
      if (Arrays.stream(group).allMatch(i -> centres.get(i).kind() == Centre.Kind.SHARED)) {
        countByHalves(group, weights(other -> !needsMarginal(other)));
      } else {
        counts[station] = means(marginal(station));
      }
      return;
    }
    // The arrival theorem: a second copy of a queue turns the constant into its derivative.
    Weights derivative =
        centre.hasFixedSpeed() ? centre.addTo(constants, lattice, monitor) : constants;
    counts[station] = new double[lattice.classes()];
    for (int c : lattice.occupied()) {
      Wide seen = derivative.get(top - lattice.stride(c)).over(constants.get(top));
      counts[station][c] = centre.demand(c) * seen.toDouble();
    }
  }

  private boolean needsMarginal(int station) {
    return centres.get(station).kind() != Centre.Kind.DELAY
        && !centres.get(station).hasFixedSpeed();
  }

  /** Leaves out each of k stations in turn with k log k additions. */
  private void countByHalves(int[] group, Weights outside) {
    if (group.length == 1) {
      counts[group[0]] = means(marginal(centres.get(group[0]).weights(lattice), outside));
      return;
    }
    int[] left = Arrays.copyOfRange(group, 0, group.length / 2);
    int[] right = Arrays.copyOfRange(group, group.length / 2, group.length);
    countByHalves(left, with(outside, right));
    countByHalves(right, with(outside, left));
  }

  private Weights with(Weights weights, int[] stations) {
    Weights sum = weights;
    for (int station : stations) {
      sum = centres.get(station).addTo(sum, lattice, monitor);
    }
    return sum;
  }

  private double[] means(double[] marginal) {
    double[] means = new double[lattice.classes()];
    for (int c : lattice.occupied()) {
      for (int n = 0; n < marginal.length; n++) {
        means[c] += marginal[n] * lattice.jobs(n, c);
      }
    }
    return means;
  }
}
