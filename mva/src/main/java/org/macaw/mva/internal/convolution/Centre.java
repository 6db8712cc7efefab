package org.macaw.mva.internal.convolution;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.wide.Wide;

/**
 * A station as the product form sees it. Demands are by class: visits times the mean service time.
 * A table of speeds starts at one job, is positive, and keeps its last value beyond its end.
 */
public final class Centre {
  enum Kind {
    DELAY,
    SHARED,
    GENERAL
  }

  private final Kind kind;
  private final double[] demands;
  private final double[] speeds;
  private final Function<Lattice, Weights> weights;

  private Centre(Kind kind, double[] demands, double[] speeds, Function<Lattice, Weights> weights) {
    this.kind = kind;
    this.demands = demands.clone();
    this.speeds = speeds;
    this.weights = weights;
  }

  /** Returns a station with a server for every job. */
  public static Centre delay(double... demands) {
    double[] own = demands.clone();
    Rates rates = (lattice, vector, c) -> lattice.jobs(vector, c);
    return new Centre(Kind.DELAY, own, new double[0], lattice -> tabulate(lattice, own, rates));
  }

  /** Returns a station with several servers. */
  public static Centre servers(double[] demands, int servers) {
    return shared(demands, IntStream.rangeClosed(1, servers).asDoubleStream().toArray());
  }

  /** Returns a station whose total speed depends on the jobs of all classes together. */
  public static Centre shared(double[] demands, double[] speeds) {
    double[] own = demands.clone();
    double[] table = settled(speeds);
    Rates rates =
        (lattice, n, c) -> at(table, lattice.total(n)) * lattice.jobs(n, c) / lattice.total(n);
    return new Centre(Kind.SHARED, own, table, lattice -> tabulate(lattice, own, rates));
  }

  /** Returns a station with any balanced speeds, such as the throughputs of a subnet. */
  public static Centre general(double[] demands, Rates rates) {
    double[] own = demands.clone();
    return new Centre(Kind.GENERAL, own, new double[0], lattice -> tabulate(lattice, own, rates));
  }

  /** The speed at which a class is served while a station holds a vector with a job of it. */
  @FunctionalInterface
  public interface Rates {
    double speed(Lattice lattice, int vector, int c);
  }

  /** Reads a table of speeds. */
  public static double at(double[] speeds, int jobs) {
    return speeds[Math.min(jobs, speeds.length) - 1];
  }

  /** Returns a table of speeds without the repeats at its end. */
  public static double[] settled(double[] speeds) {
    int length = speeds.length;
    while (length > 1 && speeds[length - 1] == speeds[length - 2]) {
      length--;
    }
    return Arrays.copyOf(speeds, length);
  }

  private static Weights tabulate(Lattice lattice, double[] demands, Rates rates) {
    Weights weights = Weights.nothing(lattice);
    for (int n = 1; n < lattice.size(); n++) {
      int c = lattice.anyClass(n);
      Wide before = weights.get(n - lattice.stride(c));
      if (demands[c] > 0 && !before.isZero()) {
        weights.set(n, before.times(Wide.of(demands[c])).over(Wide.of(rates.speed(lattice, n, c))));
      }
    }
    return weights;
  }

  /** Returns the weights of this station alone. */
  public Weights weights(Lattice lattice) {
    return weights.apply(lattice);
  }

  Kind kind() {
    return kind;
  }

  boolean hasFixedSpeed() {
    return speeds.length == 1;
  }

  /** Returns the demand of a class at the speed of a lone job. Not for a general station. */
  double demand(int c) {
    return kind == Kind.DELAY ? demands[c] : demands[c] / speeds[0];
  }

  /** Returns the weights of a group with this station added. */
  Weights addTo(Weights group, Lattice lattice, Monitor monitor) {
    if (kind != Kind.DELAY) {
      return kind == Kind.SHARED
          ? group.with(demands, speeds, monitor)
          : group.with(weights(lattice), monitor);
    }
    Weights sum = group;
    for (int c : lattice.occupied()) {
      double[] alone = new double[demands.length];
      alone[c] = demands[c];
      int jobs = lattice.jobs(lattice.top(), c);
      sum = demands[c] > 0 ? servers(alone, jobs).addTo(sum, lattice, monitor) : sum;
    }
    return sum;
  }

  /** Estimates the products that {@link #addTo} takes. */
  double work(int[] population) {
    double vectors = Lattice.size(population);
    double jobs = Arrays.stream(population).asDoubleStream().sum();
    double classes = (double) Arrays.stream(population).filter(n -> n > 0).count();
    return switch (kind) {
      case DELAY -> vectors * jobs;
      case SHARED -> vectors * classes * Math.min(speeds.length, jobs);
      case GENERAL ->
          2
              * vectors
              * Arrays.stream(population).mapToDouble(n -> n / 2.0 + 1).reduce(1, (a, b) -> a * b);
    };
  }
}
