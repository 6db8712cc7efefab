package org.macaw.mva.internal.linearizer;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.fixedpoint.FixedPoint;

/**
 * Chandy and Neuse's Linearizer. It solves the mean-value equations at the full population and with
 * one job fewer in each class, and assumes that removing a job shifts the others' shares alike at
 * both. An iteration costs O(stations × classes²).
 */
public final class Linearizer {
  private static final int ROUNDS = 4;
  private static final int MOST_PLAIN_STEPS = 5000;
  private static final double NEAR = 1e-6;
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_ITERATIONS = 20_000;

  /**
   * A station.
   *
   * @param demands by class
   * @param speeds for 1, 2, ... jobs, of which the last holds beyond the end; empty for a delay
   */
  public record Stop(double[] demands, double[] speeds) {}

  private final List<Stop> stops;
  private final int[] population;
  private final int classes;
  private final FixedPoint fixedPoint;
  private final Monitor monitor;

  /** By removed class, how each share {@code [stop * classes + class]} changes. */
  private final double[][] shifts;

  private final double[] cycles;
  private final double[] uncorrected;
  private double[] shares;
  private int iterations;

  /** Solves a closed network in which every class with jobs has a demand somewhere. */
  public Linearizer(List<Stop> stops, int[] population, Monitor monitor) {
    this.stops = stops;
    this.monitor = monitor;
    this.population = population;
    classes = population.length;
    fixedPoint =
        new FixedPoint("the equations of amva", TOLERANCE, MOST_ITERATIONS, monitor::progress);
    shifts = new double[classes][stops.size() * classes];
    cycles = new double[classes];
    shares = solve(population, new double[stops.size() * classes]);
    uncorrected = shares;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] renewed =
          IntStream.range(0, classes).mapToObj(this::shift).toArray(double[][]::new);
      System.arraycopy(renewed, 0, shifts, 0, classes);
      shares = solve(population, shares);
    }
  }

  /** Returns the cycles of a class in a unit of time. */
  public double throughput(int c) {
    return population[c] == 0 ? 0 : population[c] / cycles[c];
  }

  public double count(int stop, int c) {
    return population[c] * shares[stop * classes + c];
  }

  /** Returns how many service times one more job, from outside, would stay at each stop. */
  public double[] stretches() {
    double[] found = new double[stops.size()];
    Arrays.setAll(found, k -> IntStream.range(0, classes).mapToDouble(c -> count(k, c)).sum());
    return residences(stop -> 1, found, Arrays.stream(population).asLongStream().sum());
  }

  /**
   * Returns the largest relative change of a mean count that the shifts made. They are the first
   * term of a series, so the error that remains is large only where they are.
   */
  public double correction() {
    return IntStream.range(0, shares.length)
        .filter(i -> shares[i] > 0)
        .mapToDouble(i -> Math.abs(uncorrected[i] / shares[i] - 1))
        .max()
        .orElse(0);
  }

  public int iterations() {
    return iterations;
  }

  private double[] shift(int removed) {
    if (population[removed] == 0) {
      return shifts[removed];
    }
    int[] fewer = population.clone();
    fewer[removed]--;
    return MathArrays.ebeSubtract(solve(fewer, shares), shares);
  }

  private double[] solve(int[] jobs, double[] start) {
    // From afar, extrapolation can settle where the residual is small but not zero.
    double[] near = start;
    double change = 1;
    for (int step = 0; step < MOST_PLAIN_STEPS && change > NEAR; step++, iterations++) {
      monitor.progress("iterations", iterations);
      double[] next = improved(jobs, near);
      change = MathArrays.distanceInf(next, near);
      near = next;
    }
    double[] from = near;
    FixedPoint.Solution solution =
        Numerics.run(() -> fixedPoint.solve(guess -> improved(jobs, guess), from));
    iterations += solution.iterations();
    return improved(jobs, solution.values());
  }

  private double[] improved(int[] jobs, double[] guess) {
    long others = Arrays.stream(jobs).asLongStream().sum() - 1;
    double[] next = new double[guess.length];
    for (int c = 0; c < classes; c++) {
      if (jobs[c] > 0) {
        int arriving = c;
        double[] times =
            residences(stop -> stop.demands()[arriving], found(jobs, guess, c, others), others);
        cycles[c] = Arrays.stream(times).sum();
        for (int k = 0; k < times.length; k++) {
          next[k * classes + c] = times[k] / cycles[c];
        }
      }
    }
    return next;
  }

  /** Returns the mean number of jobs that one of a class finds at each station. */
  private double[] found(int[] jobs, double[] guess, int arriving, long others) {
    double[] found = new double[stops.size()];
    for (int k = 0; k < found.length; k++) {
      for (int c = 0; c < classes; c++) {
        int at = k * classes + c;
        found[k] += (jobs[c] - (c == arriving ? 1 : 0)) * (guess[at] + shifts[arriving][at]);
      }
      found[k] = Math.max(0, Math.min((double) others, found[k]));
    }
    return found;
  }

  private double[] residences(ToDoubleFunction<Stop> demand, double[] found, long others) {
    double[] spreads = new double[found.length];
    for (int k = 0; k < found.length; k++) {
      // The variance that a station would have in an open network, roughly.
      int servers = stops.get(k).speeds().length;
      double waiting =
          servers == 0
              ? 0
              : found[k] * Math.pow(found[k] / (servers + found[k]), Math.sqrt(servers));
      spreads[k] = found[k] + waiting * Math.max(0, found[k] + 1 - servers);
    }
    double allFound = Arrays.stream(found).sum();
    double allSpread = Arrays.stream(spreads).sum();
    double[] times = new double[found.length];
    for (int k = 0; k < found.length; k++) {
      Stop stop = stops.get(k);
      times[k] = demand.applyAsDouble(stop);
      if (times[k] > 0 && stop.speeds().length > 0) {
        double elasticity =
            Math.min(1, (allFound - found[k] + TOLERANCE) / (allSpread - spreads[k] + TOLERANCE));
        times[k] *=
            ArrivalQueueLength.stretch(stop.speeds(), others, found[k], Math.max(0, elasticity));
      }
    }
    return times;
  }
}
