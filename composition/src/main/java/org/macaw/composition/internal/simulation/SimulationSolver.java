package org.macaw.composition.internal.simulation;

import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;
import org.macaw.composition.internal.moments.TransientResults;
import org.macaw.composition.internal.time.ExactTimes;

/**
 * Estimates the long run by discrete-event simulation, with a 99% confidence interval on every
 * measure. It uses all cores, and a seed gives the same answer on any number of them.
 *
 * <p>The method is that of independent replications with deletion of the warm-up. Random delays
 * race by thinning (Lewis and Shedler, 1979), so an event costs the logarithm of the number of
 * local states, however many members are in them. The number of events grows with the inverse
 * square of the precision.
 *
 * <p>A run stops when its paths have forgotten their start and every interval is within {@link
 * Options#precision()} of its value, or at a limit on its events. It then warns of each measure
 * that missed the precision, and gives no value for one that was too rare to estimate.
 */
public final class SimulationSolver implements Solver, TransientSolver {
  private final boolean brief;

  /** Makes the solver that spends all its events on the measures that can reach the precision. */
  public SimulationSolver() {
    this(false);
  }

  private SimulationSolver(boolean brief) {
    this.brief = brief;
  }

  /** Returns the solver for {@code auto}, which stops sooner if some measure cannot reach it. */
  public static SimulationSolver brief() {
    return new SimulationSolver(true);
  }

  private SimulationReport run(Model model, Options options) {
    return brief
        ? Experiment.runBriefly(plain(model), options)
        : Experiment.run(plain(model), options);
  }

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("simulate", Accuracy.STATISTICAL);
    return run(model, options).report(result).build();
  }

  /** Reads independent paths at the times asked for, and adds paths until the precision is met. */
  @Override
  public TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    TransientResult.Builder result = TransientResult.builder("simulate", Accuracy.STATISTICAL);
    CheckedModel checked = CheckedModel.of(model);
    TransientResults.refusePaths(checked);
    checked.network().ifPresent(NetworkLowering::requireRules);
    query.before().map(CheckedModel::of).ifPresent(NetworkLowering::withLongRun);
    return new TransientExperiment(PlainStatistics.of(checked, "simulate"), query, options)
        .run(result)
        .build();
  }

  /** Simulates a model, and tells how long its paths ran and why. */
  @Override
  public Explanation explain(Model model, Options options) {
    return run(model, options).explain();
  }

  static CheckedModel plain(Model model) {
    CheckedModel checked = CheckedModel.of(model);
    if (ExactTimes.areFromStart(checked.measures())) {
      checked.network().ifPresent(NetworkLowering::requireRules);
      return checked;
    }
    return PlainStatistics.withTimes(NetworkLowering.withLongRun(checked), "simulate");
  }
}
