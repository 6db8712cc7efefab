package org.macaw.aggregation.internal.submodels;

import java.util.List;
import org.macaw.aggregation.internal.layers.MemberPool;

/**
 * What the chain of a layer knows of each busy member: its kind, which is a stage of the early or
 * the late phase of a group of links. Early kinds come first.
 *
 * @param tracked whether each link is an early group, or all are one
 * @param lateGroups 0 if no request has a late phase, 1, or one for each link
 */
record ServerPhases(int links, boolean tracked, int earlyStages, int lateGroups, int lateStages) {

  /** Six stages fit an scv down to 1/6, and each further one multiplies the states. */
  private static final int MOST_STAGES = 6;

  /** The states and terms of convolutions that are worth spending on one layer. */
  private static final double STATES = 4000;

  private static final double TERMS = 200_000;

  /** Returns the richest detail that is affordable, or else the poorest. */
  static ServerPhases of(Layer layer) {
    int links = layer.incoming.size();
    if (layer.pool.kind() == MemberPool.Kind.SHARED) {
      return new ServerPhases(links, false, 1, 0, 1);
    }
    int early = 1;
    int late = 1;
    HoldingTime all = layer.holding();
    for (Link link : layer.incoming) {
      HoldingTime holding = link.holding();
      early = Math.max(early, stages(layer, holding.early()));
      late = Math.max(late, holding.lingering() > 0 ? stages(layer, holding.lateIfAny()) : 1);
    }
    int lingers = all.lingering() > 0 ? 1 : 0;
    int mergedEarly = stages(layer, all.early());
    int mergedLate = lingers > 0 ? stages(layer, all.lateIfAny()) : 1;
    List<ServerPhases> richestFirst =
        List.of(
            new ServerPhases(links, links > 1, early, lingers * links, late),
            new ServerPhases(
                links, links > 1, Math.min(2, early), lingers, Math.min(2, mergedLate)),
            new ServerPhases(links, false, mergedEarly, lingers, mergedLate),
            new ServerPhases(
                links, false, Math.min(2, mergedEarly), lingers, Math.min(2, mergedLate)),
            new ServerPhases(links, false, Math.min(2, mergedEarly), lingers, 1));
    return richestFirst.stream()
        .filter(detail -> detail.states(layer) <= STATES && detail.terms(layer) <= TERMS)
        .findFirst()
        .orElse(new ServerPhases(links, false, 1, lingers, 1));
  }

  /** One stage will do only for a time that is exponential, and that waits cannot change. */
  private static int stages(Layer layer, Moments time) {
    // With 0.9 in place of 1, an scv just below 1/k does not cost a further stage.
    return layer.outgoing.isEmpty() && Math.abs(time.scv() - 1) < 1e-9
        ? 1
        : (int) Math.max(2, Math.min(MOST_STAGES, Math.ceil(0.9 / time.scv())));
  }

  /** Returns the scv that the stages give a time. */
  double fitted(double scv) {
    return earlyStages == 1 ? 1 : Math.max(scv, 1.0 / earlyStages);
  }

  int earlyGroups() {
    return tracked ? links : 1;
  }

  int earlyKinds() {
    return earlyGroups() * earlyStages;
  }

  int kinds() {
    return earlyKinds() + lateGroups * lateStages;
  }

  int groupOf(int link) {
    return tracked ? link : 0;
  }

  /** Returns the kind that a request of a link starts in. */
  int firstEarly(int link) {
    return groupOf(link) * earlyStages;
  }

  /** Returns the kind that follows the early phase of a group. */
  int firstLate(int group) {
    return earlyKinds() + (lateGroups > 1 ? group * lateStages : 0);
  }

  /** Returns a bound on the states of the chain. */
  double states(Layer layer) {
    double queued = layer.mostHeld() - (lateGroups == 0 ? layer.threads : layer.threads / 2.0);
    return multisets(kinds(), layer.threads)
        + Math.max(0, queued) * multisets(kinds() - 1, layer.threads);
  }

  private double terms(Layer layer) {
    double held = layer.mostHeld();
    return tracked ? 4 * multisets(links, layer.threads) * held * (held + links) : 0;
  }

  /** Returns the ways to take up to so many things of some kinds. */
  private static double multisets(int kinds, int most) {
    double ways = 1;
    for (int i = 1; i <= kinds; i++) {
      ways *= (double) (most + i) / i;
    }
    return ways;
  }
}
