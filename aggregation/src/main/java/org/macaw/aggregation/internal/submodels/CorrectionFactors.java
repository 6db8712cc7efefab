package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.layers.MemberPool;

/**
 * The factors by which a chain's rates are corrected, so that each link's flow and occupancy meet
 * their targets.
 */
final class CorrectionFactors {
  /** The largest factor, as a logarithm, by which one round corrects anything. */
  private static final double LARGEST_STEP = 1.5;

  /** A pull toward the plain value. It settles a factor that has no hold on its balance. */
  private static final double PULL = 0.05;

  /** Weights of presence act slowly, so their steps may be this much longer. */
  private static final double MOST_STRIDE = 3;

  /** The logs of the weights among those counted, which give each link its share. */
  final double[] logPresence;

  /** The weights for being served next, beyond presence, which let out as many as queue up. */
  final double[] favours;

  /** The factors on arrivals that make up for those which the interlock excludes. */
  final double[] gains;

  /** The factors on early times, so that each link meets the average speed. They keep all work. */
  final double[] scales;

  private final Layer layer;
  private final boolean tracked;
  private final Stride ofPresences;
  private final Stride ofGains;

  CorrectionFactors(Layer layer, boolean tracked) {
    this.layer = layer;
    this.tracked = tracked;
    logPresence =
        layer.incoming.stream().mapToDouble(link -> tracked ? 0 : logPlainWeight(link)).toArray();
    gains = new double[logPresence.length];
    Arrays.fill(gains, 1);
    favours = gains.clone();
    scales = gains.clone();
    ofPresences = new Stride(gains.length, MOST_STRIDE);
    ofGains = new Stride(gains.length, 1);
  }

  /** Returns the weight that a link has in a product form. */
  private double logPlainWeight(Link link) {
    double time =
        layer.pool.kind() == MemberPool.Kind.SHARED ? link.holding().mean() : link.response();
    // The small addition keeps the logarithm finite for a request that takes no time.
    return Math.log(time + 1e-6 * layer.holding().mean());
  }

  /**
   * Corrects the factors, and returns the largest imbalance of a flow.
   *
   * @param offered the flows that the callers' demands give
   * @param again whether nothing but the factors has changed since the last call
   */
  double correct(ChainMeans census, OccupancyTargets shares, double[] offered, boolean again) {
    double[] presences = presenceSteps(census, shares);
    double stride = ofPresences.next(presences, again);
    double[] shortfalls = new double[gains.length];
    Arrays.setAll(shortfalls, link -> step(offered[link], census.arrived[link]));
    // At a full server one link gains what another loses, so steps apart can overshoot.
    double common =
        MathArrays.linearCombination(shortfalls, census.arrived) / StatUtils.sum(census.arrived);
    double[] apart = Arrays.stream(shortfalls).map(shortfall -> shortfall - common).toArray();
    double damping = ofGains.next(apart, again);
    double imbalance = 0;
    for (int link = 0; link < gains.length; link++) {
      double gain = shortfalls[link];
      gains[link] *= Math.exp(common + damping * apart[link]);
      double presence = presences[link];
      logPresence[link] += stride * presence;

      double delayed = census.arrivalStatistics[link].delayedRate();
      double favour = tracked ? step(delayed, census.drawn[link]) : 0;
      favours[link] *= tracked ? Math.exp(favour - stride * presence) : 1;
      imbalance =
          Math.max(
              imbalance,
              Math.abs(gain)
                  + (delayed > 0 ? Math.abs(favour) * delayed / census.arrived[link] : 0));
      // A weight of presence moves the flows only indirectly, so it counts for a third.
      imbalance = Math.max(imbalance, tracked ? 0 : Math.abs(presence) / 3);
    }
    return imbalance;
  }

  void rescale(ChainMeans census, double relaxation) {
    double[] work = new double[scales.length];
    Arrays.setAll(
        work, link -> census.arrived[link] * layer.incoming.get(link).holding().early().mean());
    if (tracked && StatUtils.sum(work) > 0) {
      Arrays.setAll(
          scales,
          link -> scales[link] * Math.exp(relaxation * step(work[link], census.working[link])));
      double mean = MathArrays.linearCombination(scales, work) / StatUtils.sum(work);
      Arrays.setAll(scales, link -> scales[link] / mean);
    }
  }

  private double[] presenceSteps(ChainMeans census, OccupancyTargets shares) {
    double[] steps = new double[gains.length];
    double[] counted = new double[gains.length];
    for (int link = 0; link < steps.length; link++) {
      double known = tracked ? census.working[link] : 0;
      double drift =
          tracked
              ? -Math.log(favours[link])
              : logPresence[link] - logPlainWeight(layer.incoming.get(link));
      counted[link] = Math.max(Double.MIN_NORMAL, census.held[link] - known);
      steps[link] =
          step(shares.queued[link] + shares.working[link] - known, counted[link]) - PULL * drift;
    }
    // Only the ratios of the weights matter.
    double common = MathArrays.linearCombination(steps, counted) / StatUtils.sum(counted);
    Arrays.setAll(steps, link -> steps[link] - common);
    return steps;
  }

  private static double step(double wanted, double found) {
    return wanted > 0 && found > 0
        ? Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, Math.log(wanted / found)))
        : 0;
  }
}
