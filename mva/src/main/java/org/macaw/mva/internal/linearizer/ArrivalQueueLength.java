package org.macaw.mva.internal.linearizer;

/**
 * What a job meets at a station whose speed depends on its jobs. Exact analysis needs the whole
 * distribution of the others there. This takes that of a birth-death process with the station's
 * speeds and the given mean, whose births fall in a straight line as the rest of the network
 * empties. For one station and a delay, that is the true distribution.
 */
final class ArrivalQueueLength {
  private static final double NEGLIGIBLE = 1e-16;
  private static final double OVERWHELMING = 1e200;
  private static final int MOST_STEPS = 200;

  /** Beyond this multiple of the last change of speed, lower speeds are too unlikely to matter. */
  private static final int FAR = 200;

  private final double[] speeds;
  private final long others;
  private final double mean;
  private final double slope;
  private double total;
  private double offsets;
  private double squares;
  private double stretches;

  private ArrivalQueueLength(double[] speeds, long others, double mean, double elasticity) {
    this.speeds = speeds;
    this.others = others;
    this.mean = mean;
    slope = elasticity / (others - mean);
  }

  /**
   * Returns an arriving job's time at the station, in service times.
   *
   * @param others the jobs in the network besides it
   * @param mean how many of them are at the station
   * @param elasticity of the rest of the network: 1 for a delay, 0 for a saturated queue
   */
  static double stretch(double[] speeds, long others, double mean, double elasticity) {
    if (speeds.length == 1
        || mean < NEGLIGIBLE
        || mean > FAR * (double) speeds.length
        || others - mean < 1e-9) {
      return (mean + 1) / speed(speeds, Math.round(mean) + 1);
    }
    return new ArrivalQueueLength(speeds, others, mean, elasticity).fit();
  }

  /** Finds the birth rate that gives the mean, by Newton's method within a bracket. */
  private double fit() {
    double logBirths =
        Math.log(speed(speeds, (long) mean + 1) * mean / ((long) mean + 1 + mean % 1));
    double low = logBirths - 50;
    double high = logBirths + 50;
    for (int step = 0; step < MOST_STEPS && high - low > 1e-15; step++) {
      sum(Math.exp(logBirths));
      double excess = offsets / total;
      if (Math.abs(excess) < 1e-13 * mean) {
        break;
      } else if (excess > 0) {
        high = logBirths;
      } else {
        low = logBirths;
      }
      double next = logBirths - excess / (squares / total - excess * excess);
      logBirths = next > low && next < high ? next : (low + high) / 2;
    }
    return stretches / total;
  }

  private void sum(double births) {
    total = 0;
    offsets = 0;
    squares = 0;
    stretches = 0;
    long middle = (long) mean;
    double weight = 1;
    for (long n = middle; n <= others && matters(weight, n - middle); n++) {
      add(n, weight);
      weight *= ratio(births, n);
    }
    weight = 1;
    for (long n = middle - 1; n >= 0 && matters(weight, middle - n); n--) {
      weight /= ratio(births, n);
      add(n, weight);
    }
  }

  private static boolean matters(double weight, long distance) {
    return distance < 3 || (weight > NEGLIGIBLE && weight < OVERWHELMING);
  }

  private double ratio(double births, long jobs) {
    return births * (1 - slope * (jobs - mean)) / speed(speeds, jobs + 1);
  }

  private void add(long jobs, double weight) {
    total += weight;
    offsets += weight * (jobs - mean);
    squares += weight * (jobs - mean) * (jobs - mean);
    stretches += weight * (jobs + 1) / speed(speeds, jobs + 1);
  }

  private static double speed(double[] speeds, long jobs) {
    return speeds[(int) Math.min(jobs, speeds.length) - 1];
  }
}
