package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.path.ClassTransition;

/**
 * Finds the times from the start until conditions first hold, by independent replications.
 *
 * <p>A moment needs every path to its end. Probabilities and quantiles need a path only up to a
 * cutoff beyond them, so they can be found even if the condition may never hold.
 */
final class PassageExperiment {

  /** Fewer lengths in a stream leave its mean too skewed for an interval. */
  private static final int FEWEST_PATHS_EACH = 8;

  /** A cutoff is at least this many times each length that is asked about. */
  private static final double CUTOFF_MARGIN = 1.5;

  private static final double CUTOFF_GROWTH = 4;

  /** The replications of one time. */
  private final class Passage {
    final TimeQuestion question;
    final List<PassageStream> streams = new ArrayList<>();
    final boolean needsMoments;
    final boolean holdsAtStart;
    double cutoff = Double.POSITIVE_INFINITY;

    Passage(TimeQuestion question, SplittableRandom random, UnaryOperator<RandomGenerator> ofPath) {
      this.question = question;
      Formula goal = series.rules.compile(((Time.Until) question.time()).goal());
      for (WorkMeter meter : meters) {
        RandomGenerator own = random.split();
        streams.add(new PassageStream(series, question, goal, () -> ofPath.apply(own), meter));
      }
      needsMoments =
          question.summaries().contains(Summary.MEAN)
              || question.summaries().contains(Summary.VARIANCE);
      holdsAtStart = streams.get(0).holdsAtStart();
      if (!needsMoments && !holdsAtStart) {
        double furthest =
            question.summaries().stream()
                .filter(Summary::isProbability)
                .mapToDouble(Summary::argument)
                .max()
                .orElse(0);
        cutoff = furthest > 0 ? CUTOFF_MARGIN * furthest : streams.get(0).pilot();
      }
    }

    boolean reach(long target) {
      try {
        return holdsAtStart
            || OrderedTasks.all(streams.size(), s -> streams.get(s).run(target, cutoff));
      } catch (SolveException failure) {
        if (failure.reason() == SolveException.Reason.UNSTABLE) {
          // A path on which a queue has grown this long would fill the memory before the budget
          // ends.
          return false;
        }
        throw failure;
      }
    }

    SampledTime sampled() {
      return new SampledTime(
          streams.stream().map(PassageStream::tally).toList(), series.times.hasAtoms);
    }

    /** Moves the cutoff out if a quantile lies near it or beyond, and tells whether it did. */
    boolean extendCutoff() {
      SampledTime time = sampled();
      boolean tooNear =
          !holdsAtStart
              && question.summaries().stream()
                  .filter(summary -> summary.kind() == Summary.Kind.QUANTILE)
                  .mapToDouble(summary -> time.roughQuantile(summary.argument()))
                  .anyMatch(length -> Double.isFinite(length) && CUTOFF_MARGIN * length > cutoff);
      if (tooNear) {
        cutoff *= CUTOFF_GROWTH;
      }
      return tooNear;
    }

    TimeFindings findings() {
      return holdsAtStart
          ? TimeFindings.certain(
              question, summary -> summary.isProbability() && summary.counts(0) ? 1 : 0)
          : TimeFindings.of(question, sampled(), cutoff);
    }

    PathSummary census() {
      PathSummary census = new PathSummary();
      streams.forEach(stream -> census.add(stream.census()));
      return census;
    }
  }

  private final BatchLayout series;
  private final double precision;
  private final EventBudget effort;
  private final List<WorkMeter> meters = new ArrayList<>();
  private final List<Passage> passages = new ArrayList<>();
  private TimeFindings findings = TimeFindings.NONE;
  private List<PathSummary> censuses = List.of();
  private long pathsEach;

  /** Simulates, with a way to make the numbers of each path from those of its stream. */
  PassageExperiment(
      BatchLayout series,
      Options options,
      EventBudget effort,
      UnaryOperator<RandomGenerator> ofPath) {
    this.series = series;
    this.effort = effort;
    precision = options.precision();
    AtomicLong total = new AtomicLong();
    for (int s = 0; s < SimulationSample.STREAMS; s++) {
      meters.add(series.meter(effort.ofOneStream(), options.monitor(), total));
    }
    // The complement keeps these paths apart from those of the long run.
    SplittableRandom random = new SplittableRandom(~options.seed());
    series.times.passages.forEach(question -> passages.add(new Passage(question, random, ofPath)));
    if (!passages.isEmpty()) {
      run();
    }
  }

  private void run() {
    PathTarget plan = new PathTarget(effort, precision);
    for (long target = 1; target > pathsEach; ) {
      for (Passage passage : passages) {
        if (!passage.reach(target)) {
          requireEnough(passage);
          return;
        }
      }
      if (passages.stream().filter(Passage::extendCutoff).toList().isEmpty()) {
        pathsEach = target;
        findings = TimeFindings.join(passages.stream().map(Passage::findings));
        censuses = passages.stream().map(Passage::census).toList();
        double work = 1.0 + meters.stream().mapToLong(WorkMeter::spent).sum();
        target =
            passages.stream().allMatch(passage -> passage.holdsAtStart)
                ? 0
                : plan.next(pathsEach, work, aims(), !seldomTried().isEmpty());
      } else {
        passages.forEach(passage -> passage.streams.forEach(PassageStream::clear));
        pathsEach = 0;
        target = 1;
      }
    }
    passages.stream()
        .filter(passage -> !passage.holdsAtStart)
        .max(Comparator.comparingLong(passage -> passage.census().moves()))
        .ifPresent(this::requireEnough);
  }

  private void requireEnough(Passage slowest) {
    if (pathsEach < FEWEST_PATHS_EACH) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          slowest.question.name()
              + " is too long to simulate: "
              + effort.most()
              + " events do not take "
              + FEWEST_PATHS_EACH * SimulationSample.STREAMS
              + " paths to its condition, which may never hold. Try the method exact");
    }
  }

  /**
   * Returns the intervals that must reach the precision. A measure that also reads the long run
   * leaves half of its allowance to that.
   */
  private List<Interval> aims() {
    List<Interval> aims = new ArrayList<>(intervals());
    BitSet mixed = findings.reading(series.measures);
    mixed.and(findings.readingOthers(series.measures));
    if (!mixed.isEmpty()) {
      for (Interval one : Intervals.ofTimes(Measures.of(series.measures.statistics()), findings)) {
        aims.add(new Interval(one.key(), one.value(), 2 * one.error(), one.rare()));
      }
    }
    return aims;
  }

  /** Returns the intervals of the shown measures that do not read the long run. */
  List<Interval> intervals() {
    return passages.isEmpty() ? List.of() : Intervals.ofTimes(series.measures, findings);
  }

  TimeFindings findings() {
    return findings;
  }

  long moves() {
    return censuses.stream().mapToLong(PathSummary::moves).sum();
  }

  /** Returns the steps that were hardly seen, any of which could change a moment by any amount. */
  List<ClassTransition> seldomTried() {
    return IntStream.range(0, passages.size())
        .filter(p -> passages.get(p).needsMoments)
        .boxed()
        .flatMap(p -> censuses.get(p).seldomTried().stream())
        .distinct()
        .toList();
  }

  /** Tells how each time was found. */
  List<Explanation.Section> explain() {
    List<String> lines = new ArrayList<>();
    for (Passage passage : passages) {
      String limit =
          Double.isFinite(passage.cutoff)
              ? ", or until time " + Wording.rounded(passage.cutoff)
              : "";
      lines.add(
          "For "
              + passage.question.name()
              + ", "
              + (passage.holdsAtStart
                  ? "the condition holds at the start."
                  : pathsEach * SimulationSample.STREAMS
                      + " independent paths ran until the condition held"
                      + limit
                      + "."));
    }
    return lines.isEmpty()
        ? List.of()
        : List.of(new Explanation.Section("Times from the start", lines, List.of()));
  }
}
