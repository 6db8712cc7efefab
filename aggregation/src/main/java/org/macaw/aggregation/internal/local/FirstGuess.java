package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Starts views from the solution of smaller ones. Some of those cover a view, and each gives the
 * probabilities of its new parts, given the parts that it shares with those before it.
 */
final class FirstGuess {
  /** The share of the plain guess that stays, so that no state starts without probability. */
  private static final double KEPT = 1e-3;

  private final LocalViews smaller;
  private final LocalView view;
  private final double[] weights;

  private FirstGuess(LocalViews smaller, LocalView view) {
    this.smaller = smaller;
    this.view = view;
    weights = new double[view.states.size()];
    Arrays.fill(weights, 1);
  }

  static void improve(LocalViews level, LocalViews smaller) {
    level.forEachInParallel(
        view -> new FirstGuess(smaller, view).improve(level.probabilities(view)));
    if (level.views.stream().anyMatch(view -> view.ranks.intStream().anyMatch(rank -> rank > 0))) {
      BorderIteration.fillVanishing(level);
    }
  }

  private void improve(double[] plain) {
    List<LocalView> near =
        Arrays.stream(view.fields.parts)
            .boxed()
            .flatMap(part -> smaller.holding(part).stream())
            .distinct()
            .toList();
    for (long covered = 0; covered != view.fields.mask(view.fields.parts); ) {
      long known = covered;
      LocalView next =
          near.stream()
              .filter(one -> (maskOf(one) & ~known) != 0)
              .max(
                  Comparator.<LocalView>comparingInt(one -> Long.bitCount(maskOf(one) & known))
                      .thenComparingInt(one -> Long.bitCount(maskOf(one))))
              .orElseThrow();
      multiply(next, known);
      covered |= maskOf(next);
    }
    for (int s = 0; s < plain.length; s++) {
      // Only the plain guess knows which states the larger view leaves at once, or excludes.
      boolean tangible = view.ranks.getInt(s) == 0 && !view.excluded.get(s);
      weights[s] = tangible ? weights[s] : Math.min(weights[s], plain[s]);
    }
    double total = StatUtils.sum(weights);
    if (total > KEPT) {
      Arrays.setAll(plain, s -> KEPT * plain[s] + (1 - KEPT) * weights[s] / total);
    }
  }

  private void multiply(LocalView source, long covered) {
    int[] parts = sharedWith(source);
    long mask = maskOf(source);
    Long2DoubleOpenHashMap joint = new Long2DoubleOpenHashMap();
    Long2DoubleOpenHashMap given = new Long2DoubleOpenHashMap();
    source.marginal(
        parts,
        smaller.probabilities(source),
        (state, chance) -> {
          long bits = view.fields.write(parts, state.toIntArray());
          joint.put(bits, chance);
          given.addTo(bits & covered, chance);
        });
    joint.replaceAll((bits, chance) -> chance / (given.get(bits & covered) + Double.MIN_NORMAL));
    for (int s = 0; s < weights.length; s++) {
      weights[s] *= joint.get(view.states.getLong(s) & mask);
    }
  }

  private int[] sharedWith(LocalView other) {
    return Arrays.stream(other.fields.parts).filter(view.fields::has).toArray();
  }

  private long maskOf(LocalView other) {
    return view.fields.mask(sharedWith(other));
  }
}
