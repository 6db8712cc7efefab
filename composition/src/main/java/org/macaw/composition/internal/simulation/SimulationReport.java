package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.internal.path.ClassTransition;

/** The outcome of an experiment, as a result or an explanation. */
public final class SimulationReport {

  private final BatchLayout series;
  private final double precision;
  private final PassageExperiment passages;
  private final @Nullable LongRunReport longRun;
  private final TimeFindings times;
  private final List<Interval> intervals;

  /** Reports on a model that asks only for times from the start. */
  SimulationReport(BatchLayout series, double precision, PassageExperiment passages) {
    this.series = series;
    this.precision = precision;
    this.passages = passages;
    longRun = null;
    times = passages.findings();
    intervals = passages.intervals();
  }

  /** Reports on a sample of the long run. The rounds may still be added to. */
  SimulationReport(
      BatchLayout series,
      double precision,
      PassageExperiment passages,
      SimulationSample sample,
      List<Round> rounds) {
    this.series = series;
    this.precision = precision;
    this.passages = passages;
    longRun = new LongRunReport(series.rules, sample, rounds);
    times = TimeFindings.join(Stream.of(sample.stayFindings(series.times), passages.findings()));
    intervals = Intervals.of(series, sample, times);
  }

  /** Returns the sample of the long run, unless the measures needed none. */
  Optional<SimulationSample> sample() {
    return Optional.ofNullable(longRun).map(LongRunReport::sample);
  }

  List<Interval> intervals() {
    return intervals;
  }

  /** Adds the measures, the tails and the warnings to a result. */
  public Result.Builder report(Result.Builder result) {
    List<String> rare = new ArrayList<>();
    List<String> undefined = new ArrayList<>();
    List<String> rough = new ArrayList<>();
    for (Interval interval : intervals) {
      MeasureKey key = interval.key();
      if (interval.rare()) {
        rare.add(key.toString());
        result.omit(key);
      } else if (Double.isNaN(interval.value())) {
        undefined.add(key.toString());
        result.add(new Estimate(key, OptionalDouble.empty(), OptionalDouble.empty()));
      } else {
        result.add(
            new Estimate(
                key, OptionalDouble.of(interval.value()), OptionalDouble.of(interval.error())));
        if (Double.isInfinite(interval.value())) {
          result.warn(MeasureEvaluator.infiniteWarning(key));
        } else if (interval.excess(precision) > 1) {
          rough.add(key + " (" + percent(interval.error() / Math.abs(interval.value())) + ")");
        }
      }
    }
    times.tails().forEach(result::tail);
    warnOfPaths(result);
    if (!undefined.isEmpty()) {
      result.warn(MeasureEvaluator.undefinedWarning(undefined));
    }
    warnOfPrecision(result, rare, rough);
    return result;
  }

  /** Tells how the paths were run, and what each round showed. */
  public Explanation explain() {
    List<Explanation.Section> sections =
        new ArrayList<>(longRun == null ? List.of() : longRun.explain());
    sections.addAll(passages.explain());
    return new Explanation(sections);
  }

  private void warnOfPaths(Result.Builder result) {
    Set<ClassTransition> seldom = new LinkedHashSet<>(passages.seldomTried());
    if (longRun != null) {
      longRun.warn(result);
      seldom.addAll(longRun.sample().census().seldomTried());
    }
    warn(
        result,
        "the intervals may miss the effect of transitions that can fire but hardly ever did: ",
        seldom.stream()
            .map(
                step ->
                    step.describe(series.rules)
                        + " at "
                        + step.transition().definition().location())
            .toList());
  }

  private void warnOfPrecision(Result.Builder result, List<String> rare, List<String> rough) {
    long moves = passages.moves() + sample().map(sample -> sample.census().moves()).orElse(0L);
    String events = " in " + moves + " events";
    List<String> tooFar = series.measures.shownKeys(times.lacking(series.measures).stream());
    warn(
        result,
        "too rare to estimate" + events + ", and perhaps zero: ",
        rare.stream().filter(key -> !tooFar.contains(key)).toList());
    warn(
        result,
        "too far out in a tail, or about a stay too seldom seen, to estimate" + events + ": ",
        tooFar);
    warn(result, "the precision of " + percent(precision) + " was missed" + events + " by ", rough);
    if (!rare.isEmpty() || !rough.isEmpty()) {
      warn(
          result,
          "some stays outlasted the warm-up and had not ended, as when a member starves: ",
          times.overdue());
    }
  }

  private static void warn(Result.Builder result, String problem, List<String> names) {
    if (!names.isEmpty()) {
      result.warn(problem + Wording.some(names));
    }
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.3g%%", 100 * share);
  }
}
