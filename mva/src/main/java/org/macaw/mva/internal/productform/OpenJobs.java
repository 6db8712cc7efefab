package org.macaw.mva.internal.productform;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.problem.SolveException;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.network.Demands;
import org.macaw.numerics.internal.wide.Wide;

/**
 * The open jobs at a station with finitely many servers, summed out. They multiply the weight of n
 * closed jobs by a factor, so the closed classes see a closed network with slower stations.
 */
public final class OpenJobs {
  private static final int SCANNED_SPEEDS = 1 << 14;
  private static final int FIRST_LENGTH = 1 << 9;
  private static final double NEGLIGIBLE = 1e-24;

  private final Demands demands;
  private final int station;
  private final OpenWeights weights;
  private final int closed;
  private final double load;

  /** The speeds up to where they stay the same, or none if they never do or go by class. */
  private final double[] speeds;

  private final Wide[] factors;

  OpenJobs(Demands demands, int station) {
    this(demands, station, demands.closedJobs(station));
  }

  private OpenJobs(Demands demands, int station, int closed) {
    this.demands = demands;
    this.station = station;
    weights = new OpenWeights(demands, station);
    this.closed = closed;
    load = Arrays.stream(demands.openLoads(station)).sum();
    speeds = settledSpeeds(demands, station);
    factors = speeds.length > 0 ? closedForm() : summed();
  }

  /**
   * Returns the speeds that the open jobs leave for 1, 2, ... closed ones, of which the last holds
   * beyond the end. There are none if the station's own speeds never settle or go by class.
   */
  public static Optional<double[]> remainingSpeeds(Demands demands, int station) {
    double[] speeds = settledSpeeds(demands, station);
    if (speeds.length == 0) {
      return Optional.empty();
    }
    OpenJobs jobs = new OpenJobs(demands, station, speeds.length);
    Arrays.setAll(speeds, n -> speeds[n] * jobs.slowdown(n + 1));
    return Optional.of(speeds);
  }

  private static double[] settledSpeeds(Demands demands, int station) {
    Speed speed = demands.network().stations().get(station).speed();
    if (speed instanceof Speed.OfClass) {
      return new double[0];
    } else if (speed instanceof Speed.Servers servers) {
      return demands.speeds(station, 0, servers.count());
    }
    double[] table = Centre.settled(demands.speeds(station, 0, SCANNED_SPEEDS));
    boolean stays =
        LongStream.iterate(SCANNED_SPEEDS, n -> n <= Integer.MAX_VALUE, n -> n + n / 16)
            .allMatch(n -> speed.at(0, (int) n) == table[table.length - 1]);
    return stays ? table : new double[0];
  }

  /**
   * Sums b(n, s) = Σ C(n + k, k) ρ^k / (μ(s + 1) … μ(s + k)) by Pascal's rule, from the negative
   * binomial series where the speed has settled. The factor of n closed jobs is b(n, n).
   */
  private Wide[] closedForm() {
    int last = speeds.length - 1;
    Wide growth = Wide.of(speeds[last] / (speeds[last] - load));
    Wide[] row = new Wide[speeds.length];
    Arrays.fill(row, Wide.ONE);
    Wide[] diagonal = new Wide[closed + 2];
    for (int n = 0; n < diagonal.length; n++) {
      row[last] = row[last].times(growth);
      for (int s = last - 1; s >= n; s--) {
        row[s] = row[s].plus(row[s + 1].times(Wide.of(load / speeds[s])));
      }
      diagonal[n] = row[Math.min(n, last)];
    }
    return diagonal;
  }

  private Wide[] summed() {
    Wide[] series = weights.series(weights.classes(), length());
    return IntStream.rangeClosed(0, closed + 1)
        .mapToObj(n -> sum(weights.terms(series, n)))
        .toArray(Wide[]::new);
  }

  /** Returns how many terms leave a negligible tail, even beside all the closed jobs. */
  private int length() {
    int first =
        weights.byClass() ? FIRST_LENGTH : speeds.length > 0 ? speeds.length + 32 : SCANNED_SPEEDS;
    for (int length = first; length <= weights.longest(); length *= 2) {
      Wide[] terms = weights.terms(weights.series(weights.classes(), length), closed + 1);
      if (terms[length - 1].over(sum(terms)).toDouble() < NEGLIGIBLE) {
        return length;
      }
    }
    throw new SolveException(
        SolveException.Reason.LIMIT,
        "mva cannot sum the queue of station '%s', which is too near saturation; use the method simulate"
            .formatted(demands.network().nameOf(station)));
  }

  private static Wide sum(Wide[] terms) {
    return Arrays.stream(terms).reduce(Wide.ZERO, Wide::plus);
  }

  /** Returns the sum of the weights of all open jobs beside so many closed ones. */
  Wide factor(int closedJobs) {
    return factors[closedJobs];
  }

  boolean hasFixedSpeed() {
    return speeds.length == 1;
  }

  /** Returns the station as the closed classes see it. */
  Centre centre() {
    if (closed == 0) {
      return demands.centre(station);
    } else if (weights.byClass()) {
      Centre.Rates rates = demands.rates(station);
      return Centre.general(
          demands.at(station),
          (lattice, n, c) -> rates.speed(lattice, n, c) * slowdown(lattice.total(n)));
    }
    double[] effective =
        demands.speeds(station, 0, speeds.length > 0 ? Math.min(speeds.length, closed) : closed);
    Arrays.setAll(effective, n -> effective[n] * slowdown(n + 1));
    return Centre.shared(demands.at(station), effective);
  }

  private double slowdown(int closedJobs) {
    return factors[closedJobs - 1].over(factors[closedJobs]).toDouble();
  }

  /** Returns the mean jobs of an open class at a fixed speed, given the mean closed ones. */
  double count(int c, double closedJobs) {
    return weights.load(c) / (speeds[0] - load) * (1 + closedJobs);
  }

  /**
   * Returns the mean jobs of an open class, given the probability of each number of closed ones.
   */
  double count(int c, double[] closedJobs) {
    if (weights.byClass()) {
      return expect(weights.marked(c, length()), n -> closedJobs[n], jobs -> 1);
    }
    return IntStream.rangeClosed(0, closed)
        .mapToDouble(n -> closedJobs[n] * weights.load(c) * weights.step(n + 1) / slowdown(n + 1))
        .sum();
  }

  /** Returns the mean share of the station's jobs that an open class has. */
  double openShare(int c, double[] closedJobs) {
    return expect(weights.marked(c, length()), n -> closedJobs[n], jobs -> 1.0 / Math.max(jobs, 1));
  }

  /** Returns that of a closed class, given E[its jobs; n closed jobs in all] for each n. */
  double closedShare(double[] ownJobs) {
    Wide[] series = weights.series(weights.classes(), length());
    return expect(series, n -> ownJobs[n], jobs -> 1.0 / Math.max(jobs, 1));
  }

  private double expect(Wide[] series, IntToDoubleFunction ofClosed, IntToDoubleFunction ofAll) {
    double mean = 0;
    for (int n = 0; n <= closed; n++) {
      double weight = ofClosed.applyAsDouble(n);
      Wide[] terms = weight > 0 ? weights.terms(series, n) : new Wide[0];
      for (int k = 0; k < terms.length; k++) {
        mean += weight * terms[k].over(factors[n]).toDouble() * ofAll.applyAsDouble(n + k);
      }
    }
    return mean;
  }
}
