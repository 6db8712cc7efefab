package org.macaw.mva.internal.cmva;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.convolution.Lattice;

/**
 * The recursion of CMVA over populations n and shifts t of the rates. A shift reads only itself and
 * the next ones, so shifts are solved from the largest down and then dropped.
 *
 * <p>The paper's base case D(n, t) = D / μ(t) for a lone job of a class is wrong when other classes
 * are present. Here D(n, t) = D / μ(t) · r(n − 1, t) throughout, where r(m, t) = G(m, t + 1) / G(m,
 * t) is built up from ratios of the throughputs of any class present in m.
 */
public final class CmvaRecursion {
  private final Lattice populations;
  private final Lattice shifts;
  private final double[] delays;
  private final double[][] demands;
  private final double[][] rates;
  private final boolean byClass;
  private final int classes;
  private final int last;
  private final double[][] responses;

  /** The solved shifts that are still needed, in a ring. */
  private final Layer[] layers;

  /** The means of every population under one shift. */
  private final class Layer {
    final double[] throughputs = new double[Math.multiplyExact(populations.size(), classes)];
    final double[] ratios = new double[throughputs.length];
    final double[] counts = new double[Math.multiplyExact(populations.size(), demands.length)];
  }

  /** Takes demands by station and then class, with the load-dependent station last. */
  public CmvaRecursion(
      int[] jobs, double[] delays, double[][] demands, double[][] rates, boolean byClass) {
    check(jobs, delays, demands);
    Preconditions.checkArgument(
        !byClass || rates.length == jobs.length, "rates needs a table for each class");
    for (double[] table : rates) {
      Preconditions.checkArgument(
          table.length > 0
              && Arrays.stream(table).allMatch(rate -> rate > 0 && Double.isFinite(rate)),
          "rates must be positive and finite, not %s",
          Arrays.toString(table));
    }
    this.delays = delays;
    this.demands = demands;
    this.rates = rates;
    this.byClass = byClass;
    classes = jobs.length;
    last = demands.length - 1;
    populations = new Lattice(jobs);
    shifts = byClass ? populations : new Lattice(Arrays.stream(jobs).sum());
    responses = new double[demands.length][classes];
    int reach = IntStream.range(0, shifts.classes()).map(shifts::stride).max().orElse(0);
    layers = Stream.generate(Layer::new).limit(reach + 1L).toArray(Layer[]::new);
  }

  private static void check(int[] jobs, double[] delays, double[][] demands) {
    Preconditions.checkArgument(demands.length > 0, "demands needs the load-dependent station");
    for (double[] row : Stream.concat(Stream.of(delays), Arrays.stream(demands)).toList()) {
      Preconditions.checkArgument(
          row.length == jobs.length
              && Arrays.stream(row).allMatch(d -> d >= 0 && Double.isFinite(d)),
          "a station needs one finite demand of at least 0 for each class, not %s",
          Arrays.toString(row));
    }
    for (int c = 0; c < jobs.length; c++) {
      int jobClass = c;
      Preconditions.checkArgument(jobs[c] >= 0, "jobs must be at least 0, not %s", jobs[c]);
      Preconditions.checkArgument(
          jobs[c] == 0
              || delays[c] > 0
              || Arrays.stream(demands).anyMatch(row -> row[jobClass] > 0),
          "class %s has jobs and no demand",
          c);
    }
  }

  /** Runs the recursion, after which the means can be read. */
  public CmvaRecursion solve(Monitor monitor) {
    for (int t = shifts.top() - 1; t >= 0; t--) {
      int shift = t;
      monitor.progress("shifts", shifts.top() - t);
      if (byClass) {
        populations.forEachWithin(populations.top() - shift, n -> step(n, shift));
      } else {
        for (int n = 1; n < populations.size(); n++) {
          if (populations.total(n) + shift <= shifts.top()) {
            step(n, shift);
          }
        }
      }
    }
    return this;
  }

  /** Returns the cycles of each class in a unit of time. */
  public double[] throughputs() {
    int top = populations.top();
    return Arrays.copyOfRange(layers[0].throughputs, top * classes, (top + 1) * classes);
  }

  /** Returns the time in one cycle, by station and then class. */
  public double[][] responses() {
    return responses;
  }

  private void step(int n, int shift) {
    Layer layer = layers[shift % layers.length];
    int stations = demands.length;
    Arrays.fill(layer.counts, n * stations, (n + 1) * stations, 0);
    for (int c = 0; c < classes; c++) {
      int jobs = populations.jobs(n, c);
      if (jobs == 0) {
        continue;
      }
      int fewer = n - populations.stride(c);
      Layer shifted = layers[(shift + (byClass ? shifts.stride(c) : 1)) % layers.length];
      double ratio = 1;
      if (fewer > 0) {
        int other = populations.anyClass(fewer);
        ratio =
            layer.ratios[(n - populations.stride(other)) * classes + c]
                * (layer.throughputs[fewer * classes + other]
                    / shifted.throughputs[fewer * classes + other]);
      }
      layer.ratios[n * classes + c] = ratio;
      double rate =
          byClass ? Centre.at(rates[c], shifts.jobs(shift, c) + 1) : Centre.at(rates[0], shift + 1);
      responses[last][c] =
          demands[last][c] / rate * ratio * (1 + shifted.counts[fewer * stations + last]);
      double cycle = delays[c] + responses[last][c];
      for (int s = 0; s < last; s++) {
        responses[s][c] = demands[s][c] * (1 + layer.counts[fewer * stations + s]);
        cycle += responses[s][c];
      }
      double throughput = jobs / cycle;
      layer.throughputs[n * classes + c] = throughput;
      for (int s = 0; s < stations; s++) {
        layer.counts[n * stations + s] += throughput * responses[s][c];
      }
    }
  }
}
