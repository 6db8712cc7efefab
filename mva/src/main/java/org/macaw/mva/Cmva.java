package org.macaw.mva;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.cmva.CmvaRecursion;

/**
 * Conditional mean value analysis, from Casale, <i>A Note on Stable Flow-Equivalent Aggregation in
 * Closed Networks</i>: the exact means of a closed network with a delay, single-server queues and
 * one load-dependent station. It never subtracts, and so is stable where load-dependent MVA is not.
 *
 * <p>A demand is the visits times the mean service time. A table of rates starts at one job, and
 * its last value holds beyond its end. Bad arguments raise {@link IllegalArgumentException}.
 */
public final class Cmva {
  private Cmva() {}

  /** The long-run means. The queues are counted from 0, and the load-dependent station follows. */
  public static final class Means {
    private final double[] throughputs;
    private final double[][] responses;

    Means(CmvaRecursion recursion) {
      recursion.solve(Monitor.SILENT);
      throughputs = recursion.throughputs();
      responses = recursion.responses();
    }

    /** Returns the cycles of a class, counted from 0, in a unit of time. */
    public double throughput(int jobClass) {
      return throughputs[jobClass];
    }

    /** Returns the time that a class spends at a station in one cycle, or 0 if it has no jobs. */
    public double residence(int station, int jobClass) {
      return responses[station][jobClass];
    }

    /** Returns the mean jobs of a class at a station. */
    public double count(int station, int jobClass) {
      return throughput(jobClass) * residence(station, jobClass);
    }
  }

  /**
   * Solves one class of N jobs at M stations, in O(M N²) time and O(M N) memory.
   *
   * @param delay the demand at the delay, or 0
   * @param queues the demand at each queue
   * @param rates those of the load-dependent station, whose demand is 1
   */
  public static Means oneClass(int jobs, double delay, double[] queues, double[] rates) {
    double[][] demands =
        DoubleStream.concat(Arrays.stream(queues), DoubleStream.of(1))
            .mapToObj(demand -> new double[] {demand})
            .toArray(double[][]::new);
    return sharedRates(new int[] {jobs}, new double[] {delay}, demands, rates);
  }

  /**
   * Solves many classes, with rates that depend on the jobs of all of them together. The time is
   * that of multiclass MVA times the number of jobs.
   *
   * @param delays the demand of each class at the delay
   * @param demands by station and then class; the last station is the load-dependent one
   */
  public static Means sharedRates(int[] jobs, double[] delays, double[][] demands, double[] rates) {
    return new Means(new CmvaRecursion(jobs, delays, demands, new double[][] {rates}, false));
  }

  /**
   * Solves many classes, each served at a rate that depends on its own jobs at the station, times
   * its share of the jobs there. The time is the square of that of multiclass MVA.
   *
   * @param delays the demand of each class at the delay
   * @param demands by station and then class; the last station is the load-dependent one
   * @param rates a table for each class
   */
  public static Means classRates(
      int[] jobs, double[] delays, double[][] demands, double[][] rates) {
    return new Means(new CmvaRecursion(jobs, delays, demands, rates, true));
  }
}
