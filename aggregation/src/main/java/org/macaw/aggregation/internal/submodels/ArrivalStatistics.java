package org.macaw.aggregation.internal.submodels;

import org.apache.commons.math3.stat.StatUtils;

/** The work and the waits that the requests of one link find when they arrive. */
final class ArrivalStatistics {
  /** How a request comes. Each way meets a different queue. */
  enum Way {
    FRESH,
    /** At once after a reply that freed a member. */
    RETURNING,
    /** At once after a reply whose member goes on working. */
    OVERTAKING
  }

  private final double[] rates = new double[Way.values().length];
  private final double[] work = new double[rates.length];
  private double delayed;

  /** The sums of the starts that they wait for, and of their squares and cubes. */
  private Moments starts = Moments.ZERO;

  /**
   * Adds arrivals that wait for so many starts: the first after one time, the others each after
   * another.
   */
  void add(Way way, double rate, int count, double first, double each) {
    rates[way.ordinal()] += rate;
    if (count > 0 && rate > 0) {
      delayed += rate;
      work[way.ordinal()] += rate * (first + (count - 1) * each);
      starts = starts.plus(rate, new Moments(1, 1, 1).times(count));
    }
  }

  double freshRate() {
    return rates[Way.FRESH.ordinal()];
  }

  /** Returns the rate of those that find no member free. */
  double delayedRate() {
    return delayed;
  }

  /** Returns the mean work ahead of a job's requests. */
  double workAhead(Job job) {
    double overtaking = job.returning * job.holding.lingering();
    return (1 - job.returning) * workAhead(Way.FRESH)
        + (job.returning - overtaking) * workAhead(Way.RETURNING)
        + overtaking * workAhead(Way.OVERTAKING);
  }

  private double workAhead(Way way) {
    return rates[way.ordinal()] > 0 ? work[way.ordinal()] / rates[way.ordinal()] : 0;
  }

  /** Returns the length of the queue at the moments when waiting goes on, or 0 if it never does. */
  double queueOfTheWaiting() {
    return delayed > 0 ? starts.second() / starts.mean() - 1 : 0;
  }

  /** Returns the moments of a wait with a mean of 1, if the times between starts are gamma. */
  Moments shapeOfWait(double scv) {
    double arrivals = StatUtils.sum(rates);
    if (delayed <= 1e-12 * arrivals) {
      return Moments.of(1, 1);
    }
    Moments sums =
        new Moments(
            starts.mean(),
            starts.second() + scv * starts.mean(),
            starts.third() + 3 * scv * starts.second() + 2 * scv * scv * starts.mean());
    return Moments.ZERO.plus(1 / arrivals, sums).times(arrivals / starts.mean());
  }
}
