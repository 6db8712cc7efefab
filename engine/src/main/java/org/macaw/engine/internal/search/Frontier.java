package org.macaw.engine.internal.search;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.goals.Bounds;

/** Sorts the untried settings of a lattice that could beat the best one so far. */
final class Frontier {
  final SettingLattice lattice;
  final Collection<Evaluation> tried;
  final @Nullable Evaluation best;

  /** The cost of each point, as {@link SearchQuestion#knownCost} gives it. */
  final double[] costs;

  /** One for overload, and one for each goal. */
  final List<Trend> trends = new ArrayList<>();

  /** The points that may meet the goals. */
  final BitSet open = new BitSet();

  /** Those that do not, if the trends hold. */
  final BitSet ruledOut = new BitSet();

  /** The points that lie beyond an overloaded setting. */
  final BitSet overloaded = new BitSet();

  /** The points between two settings that could not be solved, which are not worth the time. */
  final BitSet skipped = new BitSet();

  /** All the points that a trend rules out, tried or not. */
  private final BitSet beyond = new BitSet();

  private boolean valley;

  Frontier(
      SearchQuestion question, SettingLattice lattice, double[] costs, Evaluations evaluations) {
    this.lattice = lattice;
    this.costs = costs;
    tried = evaluations.all();
    best = evaluations.best().orElse(null);
    double bar = best == null ? Double.POSITIVE_INFINITY : best.cost().value();
    IntStream.range(0, lattice.size).filter(point -> costs[point] < bar).forEach(open::set);
    tried.forEach(one -> open.andNot(lattice.points(SettingBox.at(one.setting()))));

    trends.add(new Trend(lattice.scales, tried, Frontier::stability, Evaluation::isOverloaded));
    for (int g = 0; g < question.goals.size(); g++) {
      trends.add(trendOfGoal(g));
    }
    for (Trend trend : trends) {
      ruleOutAlongLines(trend);
      if (lattice.scales.size() > 1) {
        trend.ruleOutAcrossLines(this::ruleOut);
      }
      if (trend == trends.get(0)) {
        overloaded.or(beyond);
      }
    }
    if (question.costNeedsSolving() && best != null) {
      // An objective often has its best value in the middle, so it is never taken to be monotone.
      ruleOutAlongLines(
          new Trend(
              lattice.scales,
              tried,
              one -> one.cost().negated(),
              one -> one.cost().value() >= bar));
    }
    ruledOut.or(beyond);
    ruledOut.and(open);
    open.andNot(beyond);
    skipUnsolvable();
  }

  /**
   * Returns a point that is needed before trends across several parameters are believed. From the
   * first setting, those are both ends of each scale, and the neighbour of an end that a goal
   * favours, which shows whether a peak lies just before it.
   */
  OptionalInt unsurveyed() {
    if (lattice.scales.size() == 1 || tried.isEmpty() || (open.isEmpty() && ruledOut.isEmpty())) {
      return OptionalInt.empty();
    }
    SettingBox middle = SettingBox.at(tried.iterator().next().setting());
    Set<List<Long>> known = tried.stream().map(Evaluation::setting).collect(Collectors.toSet());
    IntStream.Builder needed = IntStream.builder();
    for (int axis = 0; axis < lattice.scales.size(); axis++) {
      Scale scale = lattice.scales.get(axis);
      int[] line =
          lattice.points(middle.with(axis, 0, scale.size - 1)).stream()
              .filter(point -> !Double.isNaN(costs[point]))
              .toArray();
      if (scale.ordered && line.length > 1) {
        needed.add(line[0]).add(line[line.length - 1]);
        for (Trend goal : Iterables.skip(trends, 1)) {
          needed.add(line[goal.onlyImproves(axis, false) ? 1 : 0]);
          needed.add(line[line.length - (goal.onlyImproves(axis, true) ? 2 : 1)]);
        }
      }
    }
    return needed.build().filter(point -> !known.contains(lattice.setting(point))).findFirst();
  }

  /** Tells whether a goal or the objective got worse and then better along some parameter. */
  boolean hasValley() {
    return valley;
  }

  /** Tells whether a setting that could not be solved might have beaten the best. */
  boolean matters(Evaluation unsolved, double cost) {
    return (best == null || cost < best.cost().value())
        && !lattice.points(SettingBox.at(unsolved.setting())).intersects(beyond);
  }

  private static Bounds stability(Evaluation one) {
    if (one.isOverloaded()) {
      return Bounds.of(0, 0);
    }
    return one.result() == null ? Bounds.UNDEFINED : Bounds.of(1, 0);
  }

  private Trend trendOfGoal(int goal) {
    return new Trend(
        lattice.scales,
        tried,
        one -> one.result() == null ? Bounds.UNDEFINED : one.margins().get(goal).slack(),
        one -> !one.margins().get(goal).met());
  }

  private void ruleOutAlongLines(Trend trend) {
    trend.ruleOutAlongLines(this::ruleOut);
    valley |= trend.hasValley();
  }

  private void ruleOut(SettingBox box) {
    beyond.or(lattice.points(box));
  }

  private void skipUnsolvable() {
    for (int axis = 0; axis < lattice.scales.size(); axis++) {
      for (List<Evaluation> line :
          lattice.scales.get(axis).ordered
              ? Trend.lines(tried, axis)
              : List.<List<Evaluation>>of()) {
        for (int i = 1; i < line.size(); i++) {
          if (line.get(i - 1).isUnsolved() && line.get(i).isUnsolved()) {
            skipped.or(lattice.points(Trend.between(line.get(i - 1), line.get(i), axis)));
          }
        }
      }
    }
    skipped.and(open);
    open.andNot(skipped);
  }
}
