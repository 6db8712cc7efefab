package org.macaw.engine.internal.search;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the open setting from which a search should learn most. No answer depends on it. */
final class NextSetting {
  /** So many of the open points are weighed against each other. */
  private static final int SAMPLE = 200;

  /** A range wider than this factor is cut at its geometric mean, since small models are cheap. */
  private static final double WIDE = 4;

  private final SearchQuestion question;

  /** How many points were open at each choice. */
  private final IntArrayList history = new IntArrayList();

  NextSetting(SearchQuestion question) {
    this.question = question;
  }

  int choose(Frontier frontier) {
    history.add(frontier.open.cardinality());
    List<Scale> scales = question.scales;
    if (scales.size() == 1 && scales.get(0).ordered) {
      return onLine(frontier, frontier.open, 0, List.copyOf(frontier.tried));
    }
    if (frontier.tried.isEmpty()) {
      List<Long> middle = scales.stream().map(scale -> scale.size / 2).toList();
      return largest(frontier.open.stream(), point -> -frontier.lattice.distance(point, middle));
    }
    return question.costNeedsSolving() && frontier.best != null
        ? descend(frontier, frontier.best)
        : halving(frontier);
  }

  /** Returns the point of a set that is furthest from all that were tried. */
  static int furthest(Frontier frontier, BitSet points) {
    return largest(sample(points), point -> distanceToTried(frontier, point));
  }

  /** Searches the lines through the best setting, and then the nearest of the other points. */
  private int descend(Frontier frontier, Evaluation best) {
    for (int axis = 0; axis < question.scales.size(); axis++) {
      Scale scale = question.scales.get(axis);
      BitSet line =
          frontier.lattice.points(SettingBox.at(best.setting()).with(axis, 0, scale.size - 1));
      line.and(frontier.open);
      if (scale.ordered && !line.isEmpty()) {
        List<Evaluation> tried =
            Trend.lines(frontier.tried, axis).stream()
                .filter(one -> one.contains(best))
                .findAny()
                .orElseThrow();
        return onLine(frontier, line, axis, tried);
      }
    }
    return largest(
        frontier.open.stream(), point -> -frontier.lattice.distance(point, best.setting()));
  }

  /** Returns the point that closes the most others, whether it meets the goals or misses them. */
  private int halving(Frontier frontier) {
    Trend hardest =
        Collections.max(Lists.reverse(frontier.trends), Comparator.comparingLong(Trend::missed));
    double[] costs = frontier.open.stream().mapToDouble(point -> frontier.costs[point]).toArray();
    return largest(
        sample(frontier.open),
        point -> {
          BitSet worse =
              frontier.lattice.points(hardest.noBetterThan(frontier.lattice.setting(point)));
          worse.and(frontier.open);
          long dearer = Arrays.stream(costs).filter(cost -> cost >= frontier.costs[point]).count();
          return Math.min(worse.cardinality(), dearer)
              + distanceToTried(frontier, point) / (1 + question.scales.size());
        });
  }

  /** Interpolates while that closes points at least half as fast as bisection does. */
  private int onLine(Frontier frontier, BitSet open, int axis, List<Evaluation> tried) {
    IntToDoubleFunction number =
        point -> question.scales.get(axis).number(frontier.lattice.index(point, axis));
    int steps = history.size();
    boolean stalls = steps > 2 && 2 * history.getInt(steps - 1) > history.getInt(steps - 3);
    int[] points = open.stream().toArray();
    double root = stalls ? Double.NaN : root(tried, axis);
    boolean inside =
        root >= number.applyAsDouble(points[0])
            && root <= number.applyAsDouble(points[points.length - 1]);
    if (!Double.isFinite(root)
        || (question.costNeedsSolving() && frontier.best != null && !inside)) {
      points = gap(frontier, points, axis, tried);
      double low = number.applyAsDouble(points[0]);
      double high = number.applyAsDouble(points[points.length - 1]);
      root = low > 0 && high > WIDE * low ? Math.sqrt(low * high) : (low + high) / 2;
    }
    double aim = root;
    return largest(Arrays.stream(points), point -> -Math.abs(number.applyAsDouble(point) - aim));
  }

  /**
   * Returns the longest run of points. But after one miss it is the dearest, where success is
   * likelier, and while nothing can be solved it is the first, whose models tend to be smaller.
   */
  private static int[] gap(Frontier frontier, int[] points, int axis, List<Evaluation> tried) {
    boolean dearest = tried.size() == 1;
    List<int[]> gaps = new ArrayList<>();
    for (int from = 0, to = 1; to <= points.length; to++) {
      if (to == points.length
          || frontier.lattice.place(points[to], axis)
              > frontier.lattice.place(points[to - 1], axis) + 1) {
        gaps.add(Arrays.copyOfRange(points, from, to));
        from = to;
      }
    }
    if (tried.stream().allMatch(Evaluation::isUnsolved)) {
      return gaps.get(0);
    }
    return Collections.max(
        gaps,
        Comparator.<int[]>comparingDouble(gap -> dearest ? frontier.costs[gap[0]] : 0)
            .thenComparingInt(gap -> gap.length));
  }

  /** Returns where the secant through the two closest calls meets the goal that is missed most. */
  private double root(List<Evaluation> tried, int axis) {
    List<Evaluation> solved = tried.stream().filter(one -> one.result() != null).toList();
    if (question.goals.isEmpty()) {
      return Double.NaN;
    }
    int goal =
        largest(
            IntStream.range(0, question.goals.size()),
            g -> solved.stream().filter(one -> !one.margins().get(g).met()).count());
    ToDoubleFunction<Evaluation> distance = one -> one.margins().get(goal).distance();
    List<Evaluation> closest =
        solved.stream()
            .filter(one -> Double.isFinite(distance.applyAsDouble(one)))
            .sorted(Comparator.comparingDouble(one -> Math.abs(distance.applyAsDouble(one))))
            .limit(2)
            .toList();
    if (closest.size() < 2) {
      return Double.NaN;
    }
    double[] x =
        closest.stream()
            .mapToDouble(one -> question.scales.get(axis).number(one.setting().get(axis)))
            .toArray();
    double[] y = closest.stream().mapToDouble(distance).toArray();
    return x[0] - y[0] * (x[1] - x[0]) / (y[1] - y[0]);
  }

  private static double distanceToTried(Frontier frontier, int point) {
    return frontier.tried.stream()
        .mapToDouble(one -> frontier.lattice.distance(point, one.setting()))
        .min()
        .orElse(0);
  }

  private static IntStream sample(BitSet points) {
    int[] all = points.stream().toArray();
    int count = Math.min(all.length, SAMPLE);
    return IntStream.range(0, count)
        .map(i -> all[(int) ((long) i * (all.length - 1) / Math.max(1, count - 1))]);
  }

  private static int largest(IntStream points, IntToDoubleFunction worth) {
    return points
        .mapToObj(point -> Map.entry(point, worth.applyAsDouble(point)))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }
}
