package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Solves one layer of servers for the demands of its callers, and updates their response times. */
final class LayerSubmodel {

  /** The next pass changes the demands anyway, so more rounds of corrections would be wasted. */
  private static final int MOST_ROUNDS = 6;

  /** Callers are answered once the flows balance to so many times the tolerance of the chain. */
  private static final double BALANCE = 5;

  final ServerChain chain;
  private final Layer layer;
  private final CorrectionFactors corrections;

  LayerSubmodel(Layer layer, ServerPhases detail) {
    this.layer = layer;
    chain = new ServerChain(layer, detail);

    corrections = new CorrectionFactors(layer, detail.tracked());
  }

  /** Returns how far the chain still is from its own equations. */
  double solve(
      ClosedSubnetwork circuit,
      Interlock interlock,
      boolean shaped,
      double tolerance,
      double relaxation) {
    double[][] exclusion = interlock.among(layer);
    ServiceRates service =
        new ServiceRates(layer, chain.detail, circuit, corrections.scales, shaped);
    for (int round = 1; ; round++) {
      Arrivals arrivals = new Arrivals(chain, exclusion, corrections);
      chain.fill(arrivals, service);
      double unsolved = chain.levels.solve(tolerance);
      ChainMeans census = new ChainMeans(chain, arrivals, service);
      OccupancyTargets shares = new OccupancyTargets(layer, chain.detail.tracked(), census);
      double[][] held = arrivals.held(chain.levels.logLevels());
      double[] offered = new double[held.length];
      Arrays.setAll(offered, link -> layer.incoming.get(link).offered(held[link]));
      double imbalance = corrections.correct(census, shares, offered, round > 1);

      if (imbalance < BALANCE * tolerance || round == MOST_ROUNDS) {
        layer.busy = census.busy;
        corrections.rescale(census, relaxation);
        layer.restarting = Math.min(1, census.restarts / StatUtils.sum(census.arrived));
        ToDoubleFunction<Job> absent = interlock.absent(layer);
        for (int link = 0; link < held.length; link++) {
          layer.incoming.get(link).resist(held[link], relaxation);
          answer(link, census, shares, absent, relaxation);
        }
        return Math.max(unsolved, imbalance);
      }
    }
  }

  /**
   * Tells the jobs of a link how long they wait, by how each arrives and whose work it cannot meet.
   */
  private void answer(
      int number,
      ChainMeans census,
      OccupancyTargets shares,
      ToDoubleFunction<Job> absent,
      double relaxation) {
    Link link = layer.incoming.get(number);
    ArrivalStatistics arrivalStatistics = census.arrivalStatistics[number];
    link.served = census.arrived[number];
    double expected = shares.working[number] + shares.queued[number];
    double perRequest = expected > 0 ? census.held[number] / expected / link.served : 0;
    double early = link.holding().early().mean();
    link.stretch +=
        relaxation * ((early > 0 ? shares.working[number] * perRequest / early : 1) - link.stretch);
    link.wait += relaxation * (shares.queued[number] * perRequest - link.wait);
    HoldingTime all = layer.holding();
    Moments shape = arrivalStatistics.shapeOfWait(layer.threads == 1 ? all.whole().scv() : 1);
    // A wait grows with the load by this power: the count that the waiting see, less its mean.
    double present = StatUtils.sum(shares.queued) + StatUtils.sum(census.arrived) * all.mean();
    double power = Math.max(1, layer.threads + arrivalStatistics.queueOfTheWaiting() - present);
    double least = link.jobs.stream().mapToDouble(absent).min().orElseThrow();
    ToDoubleFunction<Job> factor =
        job ->
            arrivalStatistics.workAhead(job)
                * Math.exp(-power * (absent.applyAsDouble(job) - least));
    double average = link.average(factor);
    for (Job job : link.jobs) {
      job.wait =
          shape.times(average > 0 ? link.wait * factor.applyAsDouble(job) / average : link.wait);
    }
    link.publish();
  }
}
