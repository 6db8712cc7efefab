package org.macaw.composition.internal.exact;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.chain.PartialChain;
import org.macaw.composition.internal.chain.SharedChains;
import org.macaw.composition.internal.chain.Start;
import org.macaw.composition.internal.chain.StateSpace;
import org.macaw.composition.internal.cut.LongRunCut;
import org.macaw.composition.internal.cut.Reading;
import org.macaw.composition.internal.cut.TransientCut;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;
import org.macaw.composition.internal.moments.TransientResults;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.property.ExactStatistics;
import org.macaw.composition.internal.property.Ingredients;
import org.macaw.composition.internal.property.TransientStatistics;
import org.macaw.composition.internal.state.Transplant;
import org.macaw.composition.internal.time.ExactTimes;
import org.macaw.composition.internal.time.StayRegion;
import org.macaw.numerics.internal.longrun.LongRun;

/**
 * Solves the Markov chain of a model for its long run and its paths, right to 1e-8 in every
 * measure. Time and memory grow with the number of transitions, which can be exponential in the
 * model's size. A chain without end is cut, and its measures get errors.
 *
 * <p>The long run is found by state elimination (Grassmann, Taksar and Heyman, 1985), which is
 * direct, or by Gauss-Seidel and multilevel iteration, which stops when its estimated error is
 * within that accuracy and the flows balance. Given times use uniformisation (Jensen, 1953), or
 * implicit steps if the chain is stiff.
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
    CheckedModel checked = PlainStatistics.withMeanStays(CheckedModel.of(model));
    if (ExactTimes.areFromStart(checked.measures())) {
      checked.network().ifPresent(NetworkLowering::requireRules);
      return report(
              checked.measures(),
              new double[checked.measures().statistics().size()],
              new ExactTimes(checked, options, effort(options)),
              result)
          .build();
    }
    Ingredients ingredients = new Ingredients(NetworkLowering.withLongRun(checked));
    Optional<Chain> finite = chain(ingredients.plainModel(), options);
    if (finite.isEmpty()) {
      return report(checked.measures(), cut(checked, options), result);
    }
    Chain chain = finite.get();
    var found = ExactStatistics.of(checked.measures(), ingredients, chain, options.monitor());
    ExactTimes times = new ExactTimes(checked, options, effort(options));
    times.writeStays(
        new ExactTimes.Steady(
            chain.states().rules(),
            chain.states()::packed,
            found.probabilities(),
            StayRegion.WHOLE),
        found.values());
    found.warnings().forEach(result::warn);
    if (found.longRun()) {
      chain
          .deadlock()
          .ifPresent(state -> result.warn(deadlock(chain.states(), state, "a shortest")));
    }
    return report(checked.measures(), found.values(), times, result)
        .states(chain.states().size())
        .iterations(found.iterations())
        .build();
  }

  private static Result.Builder report(
      Measures measures, double[] statistics, ExactTimes times, Result.Builder result) {
    times.writeFromStart(statistics);
    times.tails().forEach(result::tail);
    MeasureEvaluator.report(measures, statistics, result);
    return result;
  }

  private static Result report(Measures measures, LongRunCut.Answer found, Result.Builder result) {
    PartialChain chain = found.chain();
    chain.deadlock().ifPresent(state -> result.warn(deadlock(chain.states(), state, "a")));
    found.warning().ifPresent(result::warn);
    found.tails().forEach(result::tail);
    if (found.cut().isEmpty()) {
      MeasureEvaluator.report(measures, found.reading().statistics(), result);
    } else {
      List<Estimate> estimates = found.reading().estimates(measures);
      estimates.forEach(result::add);
      List<String> undefined =
          estimates.stream()
              .filter(estimate -> estimate.value().isEmpty())
              .map(estimate -> estimate.key().toString())
              .toList();
      if (!undefined.isEmpty()) {
        result.warn(MeasureEvaluator.undefinedWarning(undefined));
      }
    }
    return result
        .states(found.solution().probabilities().length)
        .iterations(found.solution().iterations())
        .build()
        .withNotes(found.cut().stream().toList());
  }

  private static String deadlock(StateSpace states, int state, String which) {
    return "the model can reach a deadlock: "
        + states.describe(state)
        + ". Timed steps of "
        + which
        + " path to it: "
        + states.pathTo(state);
  }

  /** Follows the chain's distribution through all the times, by uniformisation or squaring. */
  @Override
  public TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    TransientResult.Builder result = TransientResult.builder("exact", Accuracy.EXACT);
    CheckedModel checked = CheckedModel.of(model);
    TransientResults.refusePaths(checked);
    checked.network().ifPresent(NetworkLowering::requireRules);
    Ingredients ingredients = new Ingredients(checked);
    Start start =
        query
            .before()
            .map(before -> steadyStart(CheckedModel.of(before), checked, options))
            .orElse(Start.DECLARED);
    Optional<Chain> finite =
        start.misplaced() > 0
            ? Optional.empty()
            : ChainGenerator.ifFinite(ingredients.plainModel(), options, effort(options), start);
    TransientResults moments = new TransientResults(query);
    if (finite.isEmpty()) {
      var found =
          TransientCut.solve(plain(checked), start, moments.times(), seconds, options.monitor());
      for (Reading reading : found.readings()) {
        moments.add(reading.estimates(checked.measures()), List.of());
      }
      found.cut().ifPresent(result::note);
      return moments.report(result).states(found.states()).build();
    }
    for (double[] statistics :
        TransientStatistics.of(
            checked.measures().statistics(),
            ingredients,
            finite.get(),
            moments.times(),
            options.monitor())) {
      moments.add(checked.measures(), statistics);
    }
    return moments.report(result).states(finite.get().states().size()).build();
  }

  /** Solves a model, and tells the size of its chain and how that was solved. */
  @Override
  public Explanation explain(Model model, Options options) {
    CheckedModel checked = PlainStatistics.withMeanStays(CheckedModel.of(model));
    if (ExactTimes.areFromStart(checked.measures())) {
      String line =
          "Each time has a chain of its own, which starts with the model and ends where its condition holds.";
      return new Explanation(
          List.of(new Explanation.Section("The Markov chain", List.of(line), List.of())));
    }
    Ingredients ingredients = new Ingredients(NetworkLowering.withLongRun(checked));
    Optional<Chain> finite = chain(ingredients.plainModel(), options);
    if (finite.isEmpty()) {
      LongRunCut.Answer found = cut(checked, options);
      LongRun.Solution solution = found.solution();
      return explanation(
          found.cut().orElse(solution.probabilities().length + " tangible states."),
          found.chain().states(),
          List.of(solution.solver()),
          solution.iterations());
    }
    Chain chain = finite.get();
    var solution = ExactStatistics.of(checked.measures(), ingredients, chain, options.monitor());
    return explanation(
        chain.states().size()
            + " tangible states and "
            + chain.rates().transitions()
            + " transitions.",
        chain.states(),
        solution.solvers(),
        solution.iterations());
  }

  private static Explanation explanation(
      String size, StateSpace states, List<String> solvers, int iterations) {
    List<String> lines =
        List.of(
            size,
            "The first state: " + states.describe(0),
            "Solved by "
                + String.join(", and ", solvers)
                + (iterations > 0 ? ", in " + iterations + " iterations." : "."));
    return new Explanation(List.of(new Explanation.Section("The Markov chain", lines, List.of())));
  }

  private Optional<Chain> chain(CheckedModel model, Options options) {
    return shared == null
        ? ChainGenerator.ifFinite(model, options, effort(options), Start.DECLARED)
        : shared.chain(model, options, effort(options));
  }

  private LongRunCut.Answer cut(CheckedModel model, Options options) {
    return LongRunCut.solve(
        plain(model), new ExactTimes(model, options, seconds), seconds, options.monitor());
  }

  private static CheckedModel plain(CheckedModel model) {
    if (!model.measures().statistics().stream()
        .allMatch(one -> PlainStatistics.isPlain(one) || one instanceof Statistic.OfTime)) {
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "the Markov chain has no end, and a cut of it gives no rewards or properties of paths");
    }
    return model;
  }

  private double effort(Options options) {
    return options.maxStates().isPresent() ? Double.POSITIVE_INFINITY : seconds;
  }

  private Start steadyStart(CheckedModel before, CheckedModel model, Options options) {
    Transplant transplant = new Transplant(before.components(), model.components());
    NetworkLowering.withLongRun(before);
    Optional<Chain> finite = chain(before.with(new Measures(List.of(), List.of())), options);
    if (finite.isEmpty()) {
      LongRunCut.Answer found = cut(before, options);
      PartialChain part = found.chain();
      return new SteadyStart(
          row -> part.states().configuration(part.stateOf(row)),
          found.solution().probabilities(),
          found.misplaced(),
          transplant);
    }
    Chain chain = finite.get();
    double[] longRun =
        Numerics.longRun(chain.rates(), chain.initial(), Function.identity(), options.monitor())
            .probabilities();
    return new SteadyStart(chain.states()::configuration, longRun, 0, transplant);
  }
}
