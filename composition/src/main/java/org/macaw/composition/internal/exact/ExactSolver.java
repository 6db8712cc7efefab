package org.macaw.composition.internal.exact;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.chain.SharedChains;
import org.macaw.composition.internal.chain.Start;
import org.macaw.composition.internal.longrun.LongRun;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;
import org.macaw.composition.internal.moments.Moments;
import org.macaw.composition.internal.property.ExactStatistics;
import org.macaw.composition.internal.property.Ingredients;
import org.macaw.composition.internal.property.TransientStatistics;
import org.macaw.composition.internal.rules.Transplant;

/**
 * Solves the Markov chain of a model for its long run and its paths, right to 1e-8 in every
 * measure. Time and memory grow with the number of transitions, which can be exponential in the
 * model's size.
 */
public final class ExactSolver implements Solver, TransientSolver {
  private final double seconds;
  private final @Nullable SharedChains shared;

  /** Makes the solver that builds any chain which fits in memory. */
  public ExactSolver() {
    this(Double.POSITIVE_INFINITY, null);
  }

  private ExactSolver(double seconds, @Nullable SharedChains shared) {
    this.shared = shared;
    this.seconds = seconds;
  }

  /**
   * Returns a solver that refuses a chain which would take more than about this long to build,
   * unless the options set a limit on the states. It counts steps and reads no clock, so a model
   * gets the same verdict on every machine.
   */
  public static ExactSolver within(Duration effort) {
    return new ExactSolver(effort.toMillis() / 1e3, null);
  }

  /** Returns this solver for one of many models that may differ only in their rates. */
  public ExactSolver sharing(SharedChains chains) {
    return new ExactSolver(seconds, chains);
  }

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("exact", Accuracy.EXACT);
    CheckedModel checked = CheckedModel.of(model);
    Ingredients ingredients = new Ingredients(checked);
    Chain chain = chain(ingredients.plainModel(), options);
    var found = ExactStatistics.of(checked.measures(), ingredients, chain, options.monitor());
    if (found.longRun() && chain.deadlock().isPresent()) {
      int state = chain.deadlock().getAsInt();
      result.warn(
          "the model can reach a deadlock: "
              + chain.states().describe(state)
              + ". Timed steps of a shortest path to it: "
              + chain.states().pathTo(state));
    }
    MeasureEvaluator.report(checked.measures(), found.values(), result);
    return result.states(chain.states().size()).iterations(found.iterations()).build();
  }

  /** Follows the chain's distribution through all the times, by uniformisation or squaring. */
  @Override
  public TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    TransientResult.Builder result = TransientResult.builder("exact", Accuracy.EXACT);
    CheckedModel checked = CheckedModel.of(model);
    Moments.refusePaths(checked);
    Ingredients ingredients = new Ingredients(checked);
    Start start =
        query
            .before()
            .map(before -> steadyStart(CheckedModel.of(before), checked, options))
            .orElse(Start.DECLARED);
    Chain chain = chain(ingredients.plainModel(), options, start);
    Moments moments = new Moments(query);
    for (double[] statistics :
        TransientStatistics.of(
            checked.measures().statistics(),
            ingredients,
            chain,
            moments.times(),
            options.monitor())) {
      moments.add(checked.measures(), statistics);
    }
    return moments.report(result).states(chain.states().size()).build();
  }

  /** Solves a model, and tells the size of its chain and how that was solved. */
  @Override
  public Explanation explain(Model model, Options options) {
    CheckedModel checked = CheckedModel.of(model);
    Ingredients ingredients = new Ingredients(checked);
    Chain chain = chain(ingredients.plainModel(), options);
    var solution = ExactStatistics.of(checked.measures(), ingredients, chain, options.monitor());
    List<String> lines =
        List.of(
            chain.states().size()
                + " tangible states and "
                + chain.rates().transitions()
                + " transitions.",
            "The first state: " + chain.states().describe(0),
            "Solved by "
                + String.join(", and ", solution.solvers())
                + (solution.iterations() > 0
                    ? ", in " + solution.iterations() + " iterations."
                    : "."));
    return new Explanation(List.of(new Explanation.Section("The Markov chain", lines, List.of())));
  }

  private Chain chain(CheckedModel model, Options options) {
    return shared == null
        ? chain(model, options, Start.DECLARED)
        : shared.chain(model, options, effort(options));
  }

  private Chain chain(CheckedModel model, Options options, Start start) {
    return ChainGenerator.generate(model, options, effort(options), start);
  }

  private double effort(Options options) {
    return options.maxStates().isPresent() ? Double.POSITIVE_INFINITY : seconds;
  }

  private Start steadyStart(CheckedModel before, CheckedModel model, Options options) {
    Transplant transplant = new Transplant(before.components(), model.components());
    Chain chain = chain(before.with(new Measures(List.of(), List.of())), options);
    double[] longRun =
        LongRun.solve(chain.rates(), chain.initial(), Function.identity(), options.monitor())
            .probabilities();
    return new SteadyStart(chain.states(), longRun, transplant);
  }
}
