package org.macaw.engine.internal.search;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.macaw.automata.internal.check.goals.Bounds;

/**
 * What the settings tried so far show of one criterion, such as a goal, and which others that rules
 * out. It is found anew after each solve, so a setting that breaks a trend takes back all that was
 * concluded from it.
 *
 * <p>Along one parameter the score is taken to have at most one peak, unless a valley has been
 * seen. Across several parameters it is taken to be monotone in those that it has been so far.
 */
final class Trend {
  /** So many settings on a line are enough to believe that it is flat where three of them tie. */
  private static final int PLATEAU_EVIDENCE = 5;

  private final List<Scale> scales;
  private final Function<Evaluation, Bounds> score;
  private final Predicate<Evaluation> misses;
  private final List<Evaluation> scored;
  private final List<List<List<Evaluation>>> linesByAxis = new ArrayList<>();
  private final BitSet rises = new BitSet();
  private final BitSet falls = new BitSet();
  private final BitSet valleys = new BitSet();

  /**
   * Takes a score that is higher where a setting is better, and undefined where it says nothing.
   */
  Trend(
      List<Scale> scales,
      Collection<Evaluation> tried,
      Function<Evaluation, Bounds> score,
      Predicate<Evaluation> misses) {
    this.scales = scales;
    this.score = score;
    this.misses = misses;
    scored = tried.stream().filter(one -> score.apply(one).isDefined()).toList();
    for (int axis = 0; axis < scales.size(); axis++) {
      linesByAxis.add(scales.get(axis).ordered ? lines(scored, axis) : List.of());
      for (List<Evaluation> line : linesByAxis.get(axis)) {
        survey(line, axis);
      }
    }
  }

  /** Groups settings that differ only on one axis, each group in the order of that axis. */
  static List<List<Evaluation>> lines(Collection<Evaluation> tried, int axis) {
    List<Evaluation> sorted =
        tried.stream().sorted(Comparator.comparing(one -> one.setting().get(axis))).toList();
    return List.copyOf(
        Multimaps.asMap(
                Multimaps.index(sorted, one -> SettingBox.at(one.setting()).with(axis, 0, 0)))
            .values());
  }

  /** Returns the settings strictly between two on a line. */
  static SettingBox between(Evaluation first, Evaluation second, int axis) {
    return SettingBox.at(first.setting())
        .with(axis, first.setting().get(axis) + 1, second.setting().get(axis) - 1);
  }

  boolean hasValley() {
    return !valleys.isEmpty();
  }

  long missed() {
    return scored.stream().filter(misses).count();
  }

  /** Reports the settings that miss too, if each line has one peak. */
  void ruleOutAlongLines(Consumer<SettingBox> ruledOut) {
    for (int axis = valleys.nextClearBit(0);
        axis < scales.size();
        axis = valleys.nextClearBit(axis + 1)) {
      for (List<Evaluation> line : linesByAxis.get(axis)) {
        ruleOutAlong(line, axis, ruledOut);
      }
    }
  }

  /** Reports the settings that are in no parameter better than one that misses. */
  void ruleOutAcrossLines(Consumer<SettingBox> ruledOut) {
    if (scored.stream().noneMatch(this::isBeatenFromBehind)) {
      scored.stream().filter(misses).forEach(one -> ruledOut.accept(noBetterThan(one.setting())));
    }
  }

  /** Tells whether the score has only risen along an axis, or only fallen. */
  boolean onlyImproves(int axis, boolean upwards) {
    return rises.get(axis) == upwards && falls.get(axis) != upwards;
  }

  SettingBox noBetterThan(List<Long> setting) {
    SettingBox box = SettingBox.at(setting);
    for (int axis = 0; axis < scales.size(); axis++) {
      if (rises.get(axis) != falls.get(axis)) {
        box = side(box, axis, rises.get(axis));
      }
    }
    return box;
  }

  /** Tells whether a setting that should be no better than one is better after all. */
  private boolean isBeatenFromBehind(Evaluation one) {
    SettingBox behind = noBetterThan(one.setting());
    return anyExceeds(
        scored.stream().filter(other -> behind.contains(other.setting())).toList(), one);
  }

  private SettingBox side(SettingBox box, int axis, boolean below) {
    return below
        ? box.with(axis, 0, box.high(axis))
        : box.with(axis, box.low(axis), scales.get(axis).size - 1);
  }

  private void survey(List<Evaluation> line, int axis) {
    for (int i = 0; i < line.size(); i++) {
      boolean betterBelow = anyExceeds(line.subList(0, i), line.get(i));
      boolean betterAbove = anyExceeds(line.subList(i + 1, line.size()), line.get(i));
      falls.set(axis, falls.get(axis) || betterBelow);
      rises.set(axis, rises.get(axis) || betterAbove);
      valleys.set(axis, valleys.get(axis) || (betterBelow && betterAbove));
    }
  }

  private void ruleOutAlong(List<Evaluation> line, int axis, Consumer<SettingBox> ruledOut) {
    for (int i = 0; i < line.size(); i++) {
      Evaluation one = line.get(i);
      if (!misses.test(one)) {
        continue;
      }
      List<Evaluation> below = line.subList(0, i);
      List<Evaluation> above = line.subList(i + 1, line.size());
      if (leadsTo(above, one, below)) {
        ruledOut.accept(side(SettingBox.at(one.setting()), axis, true));
      }
      if (leadsTo(below, one, above)) {
        ruledOut.accept(side(SettingBox.at(one.setting()), axis, false));
      }
      if (line.size() >= PLATEAU_EVIDENCE && i >= 2 && isFlat(line.subList(i - 2, i + 1))) {
        ruledOut.accept(between(line.get(i - 2), one, axis));
      }
    }
  }

  /** Tells whether the peak lies on one side of a setting that misses, and not on the other. */
  private boolean leadsTo(List<Evaluation> side, Evaluation one, List<Evaluation> otherSide) {
    return otherSide.stream().allMatch(misses)
        && (anyExceeds(side, one) || !side.stream().allMatch(misses));
  }

  private boolean isFlat(List<Evaluation> some) {
    return some.stream().allMatch(one -> misses.test(one) && !anyExceeds(some, one));
  }

  private boolean anyExceeds(List<Evaluation> others, Evaluation one) {
    Bounds own = score.apply(one);
    return others.stream().anyMatch(other -> score.apply(other).exceeds(own));
  }
}
