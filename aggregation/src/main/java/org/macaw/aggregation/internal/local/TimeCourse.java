package org.macaw.aggregation.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/**
 * The views of one size at given times. Three sequences of {@link TimeSteps} cross the same
 * intervals in one, two and three steps each, and Richardson's extrapolation takes their statistics
 * to steps of no length. The result is of the third order, and its distance from that of the second
 * order estimates the error of all the steps up to a time.
 */
final class TimeCourse {
  /** A share of the shortest mean delay, in which instantaneous rules have a hundred turns. */
  private static final double INSTANT = 1e-6;

  private static final int MOST_INSTANTS = 200;

  /** More probability than this in states that are left at once means that time has stopped. */
  private static final double MOST_VANISHING = 1e-5;

  private static final int MOST_INTERVALS = 5000;

  /**
   * The solution at one time.
   *
   * @param stepErrors the absolute error of each measure from the length of the steps
   * @param beyondCut the most that a cut may have lost of a mean, up to this time
   */
  record Moment(
      double[] statistics, double[] stepErrors, double mismatch, double races, double beyondCut) {}

  final List<Moment> moments = new ArrayList<>();

  /** For each part, the most that its cut may have lost of its mean at any time. */
  final double[] beyondCuts;

  private final LocalViews level;
  private final Measures measures;
  private final List<TimeSteps> sequences = new ArrayList<>();

  /** The error allowed to one step, and the largest share of the next time that it may take. */
  private final double allowed;

  private final double largestShare;
  private double time;
  private double interval;
  private int intervals;
  private double mismatch;
  private double races;

  /** Takes distinct times in rising order. */
  TimeCourse(LocalViews level, Measures measures, double[] times, Options options) {
    this.level = level;
    this.measures = measures;
    beyondCuts = new double[level.model.parts.size()];
    double fineness = Math.cbrt(Math.max(1e-4, Math.min(options.precision(), 0.03)));
    allowed = 0.4 * fineness * fineness;
    largestShare = 0.4 * fineness;
    TimeSteps first = new TimeSteps(level, 0.1 * Math.pow(fineness, 5), options.monitor());
    double instant = INSTANT / level.fastestRate();
    int instants = settle(first, instant);
    double[] early = statistics();
    for (int i = 0; i < instants; i++) {
      first.step(instant, 1);
    }
    double[] later = statistics();
    time = 2 * instants * instant;
    interval = largestShare / level.fastestRate();
    sequences.addAll(List.of(first, first.copy(), first.copy()));
    for (double target : times) {
      moments.add(target <= time ? nearStart(early, later, target) : advanceTo(target));
    }
  }

  int iterations() {
    return sequences.stream().mapToInt(steps -> steps.iterations).sum();
  }

  /** Lets the instantaneous rules of the initial state finish, and returns the steps taken. */
  private int settle(TimeSteps steps, double instant) {
    // Each step leaves a hundredth of what vanishes, and its flow must end up far below any rate.
    int quiet = 0;
    for (int taken = 1; taken <= MOST_INSTANTS; taken++) {
      steps.step(instant, 1);
      quiet = level.vanishing() < MOST_VANISHING ? quiet + 1 : 0;
      if (quiet == 7) {
        return taken;
      }
    }
    throw timeStops();
  }

  /**
   * Continues the line through the first two readings back. What grows from nothing starts at 0.
   */
  private Moment nearStart(double[] early, double[] later, double target) {
    double[] statistics = new double[early.length];
    Arrays.setAll(
        statistics,
        s ->
            Math.abs(later[s]) > 1.5 * Math.abs(early[s])
                ? later[s] * target / time
                : later[s] + (later[s] - early[s]) * 2 * (target / time - 1));
    return new Moment(statistics, distances(statistics, target == 0 ? statistics : later), 0, 0, 0);
  }

  private Moment advanceTo(double target) {
    double[][] readings = new double[sequences.size()][];
    while (time < target) {
      if (++intervals > MOST_INTERVALS) {
        throw new SolveException(
            SolveException.Reason.NO_CONVERGENCE,
            "the local views of mac need more than " + MOST_INTERVALS + " time steps");
      }
      double left = Math.ceil((target - time) / Math.min(interval, largestShare * target) - 1e-9);
      double length = (target - time) / Math.max(1, left);
      double stray = sequences.get(0).step(length, 4 * allowed);
      double fitting = length * Math.max(0.2, 0.9 * Math.sqrt(allowed / stray));
      interval = Math.min(fitting, Math.max(interval, 2 * length));
      if (stray > 4 * allowed) {
        continue;
      }
      for (int n = 1; n <= sequences.size(); n++) {
        for (int i = 0; n > 1 && i < n; i++) {
          sequences.get(n - 1).step(length / n, Double.POSITIVE_INFINITY);
        }
        if (left <= 1) {
          readings[n - 1] = statistics();
        }
      }
      time = left <= 1 ? target : time + length;
      checkViews();
    }
    return extrapolated(readings[0], readings[1], readings[2]);
  }

  private void checkViews() {
    if (level.vanishing() > MOST_VANISHING) {
      throw timeStops();
    }
    mismatch = Math.max(mismatch, level.mismatch());
    for (PartStates part : level.model.parts) {
      if (part.wasCut()) {
        beyondCuts[part.index] =
            Math.max(beyondCuts[part.index], part.beyondCut(level.distribution(part)));
      }
    }
  }

  private Moment extrapolated(double[] one, double[] two, double[] three) {
    double[] third = combined(0.5, one, -4, two, 4.5, three);
    double[] errors = distances(third, combined(-1, one, 2, two, 0, three));
    // The two orders can agree by chance, so the square of the first order's error counts too.
    double[] firstOrder = distances(third, three);
    double[] values = MeasureEvaluator.values(measures, third);
    for (int m = 0; m < errors.length; m++) {
      errors[m] +=
          firstOrder[m] > 0 ? firstOrder[m] * Math.min(1, firstOrder[m] / Math.abs(values[m])) : 0;
    }
    // The error of a race stays in the views after the rivals have gone.
    races = Math.max(races, Races.unresolved(level));
    return new Moment(third, errors, mismatch, races, Arrays.stream(beyondCuts).max().orElse(0));
  }

  /** Combines logarithms where it can, so that a small probability stays positive. */
  private static double[] combined(
      double a, double[] one, double b, double[] two, double c, double[] three) {
    return IntStream.range(0, one.length)
        .mapToDouble(
            s ->
                isNear(one[s], three[s]) && isNear(two[s], three[s])
                    ? Math.exp(a * Math.log(one[s]) + b * Math.log(two[s]) + c * Math.log(three[s]))
                    : a * one[s] + b * two[s] + c * three[s])
        .toArray();
  }

  private static boolean isNear(double value, double other) {
    return value > 0 && other > 0 && Math.abs(Math.log(value / other)) < 100;
  }

  private double[] distances(double[] statistics, double[] others) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] otherValues = MeasureEvaluator.values(measures, others);
    return IntStream.range(0, values.length)
        .mapToDouble(m -> Math.abs(values[m] - (Double.isNaN(otherValues[m]) ? 0 : otherValues[m])))
        .toArray();
  }

  private double[] statistics() {
    return LocalStatistics.of(level, measures.statistics());
  }

  private static SolveException timeStops() {
    return LocalAssumptions.refusal("its instantaneous rules go on firing, so time does not pass");
  }
}
