package org.macaw.mva.internal.productform;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Network;
import org.macaw.mva.internal.network.Demands;

/**
 * An M/G/1 station: one FIFO server, Poisson arrivals, and any service time and priority for each
 * class.
 */
final class GeneralQueue {
  private static final double MOST_WORK = 3e8;

  private final int[] classes;
  private final double[] arrivals;
  private final double[] times;
  private final List<Double> scvs;
  private final Network.Priorities priorities;
  private final double arrivalRate;
  private final double load;

  GeneralQueue(Demands demands, int s) {
    Network.Station station = demands.network().stations().get(s);
    classes = demands.visitors(s);
    arrivals = demands.flows(c -> 0)[s];
    double speed = demands.speed(s, 0, 1);
    times = station.times().stream().mapToDouble(time -> time / speed).toArray();
    scvs = station.scvs();
    priorities = station.priorities();
    arrivalRate = Arrays.stream(classes).mapToDouble(c -> arrivals[c]).sum();
    load = Arrays.stream(classes).mapToDouble(c -> arrivals[c] * times[c]).sum();
  }

  /** Returns the mean time that a job is not in service, over all classes. */
  double meanWait() {
    return sum(c -> true, c -> arrivals[c] * waitOf(c)) / arrivalRate;
  }

  /**
   * Cobham's formula, and its form for preemption. Without priorities it is that of Pollaczek and
   * Khinchin, λ E[X²] / (2 (1 − ρ)).
   */
  private double waitOf(int jobClass) {
    IntPredicate ahead = c -> priorities.of(c) >= priorities.of(jobClass);
    double higher =
        sum(c -> priorities.of(c) > priorities.of(jobClass), c -> arrivals[c] * times[c]);
    double residual =
        sum(
                c -> !priorities.preempt() || ahead.test(c),
                c -> arrivals[c] * times[c] * times[c] * (1 + scvs.get(c)))
            / 2;
    double interrupted = priorities.preempt() ? times[jobClass] * higher : 0;
    return (residual / (1 - sum(ahead, c -> arrivals[c] * times[c])) + interrupted) / (1 - higher);
  }

  private double sum(IntPredicate among, IntToDoubleFunction term) {
    return Arrays.stream(classes).filter(among).mapToDouble(term).sum();
  }

  double count(int c) {
    return times[c] > 0 ? arrivals[c] * (waitOf(c) + times[c]) : 0;
  }

  /**
   * Returns the probabilities of 0, 1, … jobs until they fall below a bound, or none with
   * priorities or if that is too much work. Departures cross each level as often upwards as
   * downwards, which needs no subtraction.
   */
  double[] probabilities(double bound) {
    if (!priorities.values().isEmpty()) {
      return new double[0];
    }
    double phases =
        Arrays.stream(classes)
            .mapToDouble(c -> scvs.get(c) > 0 ? Math.max(2, 1 / scvs.get(c)) : 1)
            .sum();
    for (int length = 64; length * (length / 2.0 + phases) < MOST_WORK; length *= 2) {
      double[] more = new double[length];
      for (int c : classes) {
        double[] own = moreArrivalsThan(c, length);
        Arrays.setAll(more, k -> more[k] + arrivals[c] / arrivalRate * own[k]);
      }
      double[] probabilities = new double[length];
      probabilities[0] = 1 - load;
      for (int n = 1; n < length; n++) {
        double up = probabilities[0] * more[n - 1];
        for (int from = 1; from < n; from++) {
          up += probabilities[from] * more[n - from];
        }
        probabilities[n] = up / (1 - more[0]);
        if (probabilities[n] < Math.max(bound, Double.MIN_NORMAL)) {
          return Arrays.copyOf(probabilities, n + 1);
        }
      }
    }
    return new double[0];
  }

  /** Returns, for each k, the probability of more than k arrivals during a service of a class. */
  private double[] moreArrivalsThan(int c, int length) {
    double mean = arrivalRate * times[c];
    double scv = scvs.get(c);
    double[] more = new double[length];
    if (scv == 0) {
      Arrays.setAll(more, k -> Gamma.regularizedGammaP(k + 1, mean));
      return more;
    }
    for (int phase = Coxian.phases(scv) - 1; phase >= 0; phase--) {
      double rate = Coxian.rate(scv, phase);
      double goesOn = rate / (mean + rate) * (1 - Coxian.ending(scv, phase));
      for (int k = 0; k < length; k++) {
        more[k] = mean / (mean + rate) * (k == 0 ? 1 : more[k - 1]) + goesOn * more[k];
      }
    }
    return more;
  }
}
