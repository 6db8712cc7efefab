package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Descriptions;

/** The outcome of an experiment, as a result or an explanation. */
public final class SimulationReport {
  private final Rules rules;
  private final double precision;
  private final SimulationSample sample;
  private final List<Interval> intervals;
  private final List<Round> rounds;

  SimulationReport(
      Rules rules,
      double precision,
      SimulationSample sample,
      List<Interval> intervals,
      List<Round> rounds) {
    this.rules = rules;
    this.precision = precision;
    this.sample = sample;
    this.intervals = intervals;
    this.rounds = List.copyOf(rounds);
  }

  SimulationSample sample() {
    return sample;
  }

  /** Adds the measures and the warnings to a result. */
  public Result.Builder report(Result.Builder result) {
    List<String> rare = new ArrayList<>();
    List<String> undefined = new ArrayList<>();
    List<String> rough = new ArrayList<>();
    for (Interval interval : intervals) {
      MeasureKey key = interval.key();
      if (interval.rare()) {
        rare.add(key.toString());
        result.omit(key);
        continue;
      }
      if (Double.isNaN(interval.value())) {
        undefined.add(key.toString());
        result.add(new Estimate(key, OptionalDouble.empty(), OptionalDouble.empty()));
        continue;
      }
      result.add(
          new Estimate(
              key, OptionalDouble.of(interval.value()), OptionalDouble.of(interval.error())));
      if (interval.excess(precision) > 1) {
        rough.add(key + " (" + percent(interval.error() / Math.abs(interval.value())) + ")");
      }
    }
    warnOfPaths(result);
    if (!undefined.isEmpty()) {
      result.warn(MeasureEvaluator.undefinedWarning(undefined));
    }
    String events = " in " + sample.census().moves() + " events";
    warn(result, "too rare to estimate" + events + ", and perhaps zero: ", rare);
    warn(result, "the precision of " + percent(precision) + " was missed" + events + " by ", rough);
    return result;
  }

  /** Tells how the paths were run, and what each round showed. */
  public Explanation explain() {
    RunLength horizon = sample.horizon();
    PathSummary census = sample.census();
    List<String> lines =
        List.of(
            census.paths()
                + " independent paths in "
                + SimulationSample.STREAMS
                + " streams made "
                + census.moves()
                + " events.",
            String.format(
                Locale.ROOT,
                "Each ran for at least %.4g units of time in %d batches; the first %d are the"
                    + " warm-up.",
                horizon.length(),
                horizon.batches(),
                horizon.warmUpBatches()),
            sample.isRestarted()
                ? "The long run may depend on chance, so each stream averages many paths."
                : "Each stream is one path.",
            "The 99% intervals come from the spread among the streams.");
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("paths", "length", "work", "verdict"));
    rounds.forEach(round -> table.add(round.cells()));
    return new Explanation(
        List.of(
            new Explanation.Section("The simulation", lines, List.of()),
            new Explanation.Section("Rounds", List.of(), table)));
  }

  private void warnOfPaths(Result.Builder result) {
    PathSummary census = sample.census();
    if (census.seldomTried().isEmpty()
        && !sample.isRestarted()
        && Experiment.HOLDING_TIMES / 4 * census.longestHolding() > sample.horizon().length()) {
      result.warn(
          "the paths are short beside the mean stay in "
              + Descriptions.of(rules, census.slowest().orElseThrow())
              + ", and may not have settled");
    }
    if (census.deadlocked() > 0) {
      result.warn(
          "the model can reach a deadlock: "
              + census.deadlock()
              + ". Of "
              + census.paths()
              + " paths, "
              + census.deadlocked()
              + " ended in one");
    }
    warn(
        result,
        "the intervals may miss the effect of transitions that can fire but hardly ever did: ",
        census.seldomTried().stream()
            .map(step -> step.describe(rules) + " at " + step.transition().definition().location())
            .toList());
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
