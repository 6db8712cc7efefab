package org.macaw.composition.exact;

import java.time.Duration;
import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.Solver;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.longrun.LongRun;

/**
 * Solves the Markov chain of a model for its long run, right to 1e-8 in every measure. Time and
 * memory grow with the number of transitions, which can be exponential in the model's size.
 */
public final class ExactSolver implements Solver {
  private final double seconds;

  /** Makes the solver that builds any chain which fits in memory. */
  public ExactSolver() {
    this(Double.POSITIVE_INFINITY);
  }

  private ExactSolver(double seconds) {
    this.seconds = seconds;
  }

  /**
   * Returns a solver that refuses a chain which would take more than about this long to build,
   * unless the options set a limit on the states. It counts steps and reads no clock, so a model
   * gets the same verdict on every machine.
   */
  public static ExactSolver within(Duration effort) {
    return new ExactSolver(effort.toMillis() / 1e3);
  }

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("exact", Accuracy.EXACT);
    CheckedModel checked = PlainStatistics.of(CheckedModel.of(model), "exact");
    Chain chain = chain(checked, options);
    chain
        .deadlock()
        .ifPresent(
            state ->
                result.warn(
                    "the model can reach a deadlock: "
                        + chain.states().describe(state)
                        + ". Timed steps of a shortest path to it: "
                        + chain.states().pathTo(state)));
    var solution = longRun(checked.measures(), chain, options);
    MeasureEvaluator.report(
        checked.measures(), chain.observations().statistics(solution.probabilities()), result);
    return result.states(chain.states().size()).iterations(solution.iterations()).build();
  }

  /** Solves a model, and tells the size of its chain and how that was solved. */
  @Override
  public Explanation explain(Model model, Options options) {
    CheckedModel checked = PlainStatistics.of(CheckedModel.of(model), "exact");
    Chain chain = chain(checked, options);
    var solution = longRun(checked.measures(), chain, options);
    List<String> lines =
        List.of(
            chain.states().size()
                + " tangible states and "
                + chain.rates().transitions()
                + " transitions.",
            "The first state: " + chain.states().describe(0),
            "Solved by "
                + solution.solver()
                + (solution.iterations() > 0
                    ? ", in " + solution.iterations() + " iterations."
                    : "."));
    return new Explanation(List.of(new Explanation.Section("The Markov chain", lines, List.of())));
  }

  private Chain chain(CheckedModel model, Options options) {
    return options.maxStates().isPresent()
        ? ChainGenerator.generate(model, options)
        : ChainGenerator.generate(model, options, seconds);
  }

  private static LongRun.Solution longRun(Measures measures, Chain chain, Options options) {
    return LongRun.solve(
        chain.rates(),
        chain.initial(),
        probabilities ->
            MeasureEvaluator.values(measures, chain.observations().statistics(probabilities)),
        options.monitor());
  }
}
