package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Descriptions;

/** How the paths of the long run went, as warnings and as an explanation. */
record LongRunReport(Rules rules, SimulationSample sample, List<Round> rounds) {

  /** Tells how the paths were run, and what each round showed. */
  List<Explanation.Section> explain() {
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
    return List.of(
        new Explanation.Section("The simulation", lines, List.of()),
        new Explanation.Section("Rounds", List.of(), table));
  }

  void warn(Result.Builder result) {
    PathSummary census = sample.census();
    if (census.seldomTried().isEmpty()
        && !sample.isRestarted()
        && Experiment.HOLDING_TIMES / 4 * census.longestHolding() > sample.horizon().length()) {
      result.warn(
          "the paths are short beside the mean stay in "
              + Descriptions.of(rules, census.slowest().orElseThrow())
              + ", and may not have settled");
    }
    if (sample.unsettled().isPresent()) {
      result.warn(
          "the paths show no drift, but are short beside the model's slowest changes and may not have settled; name the method simulate for a longer run");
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
  }
}
