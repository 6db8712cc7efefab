package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;

/**
 * The six steps of MAC/MVA for one model, as section 4 of Petriu and Woodside lists them. Section
 * 5.4 letters the steps of the iteration too, and those are in {@link PairIteration}.
 */
public final class PairAnalysis {
  private final Measures measures;
  private final SubmodelComposer composer;
  private final Coefficients coefficients;
  private final PairIteration.Outcome outcome;

  /** Composes the submodels, derives their equations and solves them. */
  public PairAnalysis(CheckedModel model, Options options) {
    measures = model.measures();
    ClientServerSystem system = breakDownMeanValues(model);
    composer = new SubmodelComposer(system, measures.statistics(), options);
    List<ClientClass> classes = partitionSubmodels(defineComponentModels(system));
    coefficients = solvePartitions(classes, options);
    outcome = solveMeanValueEquations(options);
  }

  /** Step (a): finds the clients, the queue and the server that equations 1 and 21 relate. */
  private static ClientServerSystem breakDownMeanValues(CheckedModel model) {
    return ClientServerSystem.of(model.components());
  }

  /** Step (b): derives each class's request rate and service stages from the automata. */
  private List<ClientCycle> defineComponentModels(ClientServerSystem system) {
    return ClientId.allOf(system).stream()
        .map(client -> new ClientCycle(composer, client))
        .toList();
  }

  /** Step (c): composes the tagged clients i and j with the queue, the server and a client k. */
  private Partitioner createSubmodel(ClientCycle cycle) {
    return new Partitioner(composer, cycle);
  }

  /** Step (d): cuts out the subsets Gj and Gk of figure 5, once for each shape of service. */
  private List<ClientClass> partitionSubmodels(List<ClientCycle> cycles) {
    Map<PhaseTypeService.Shape, PairSubmodel> submodels = new HashMap<>();
    List<ClientClass> classes = new ArrayList<>();
    for (ClientCycle cycle : cycles) {
      PairSubmodel submodel =
          submodels.computeIfAbsent(
              cycle.service().shape(), shape -> createSubmodel(cycle).partition());
      classes.add(new ClientClass(cycle, submodel));
    }
    return classes;
  }

  /** Step (e): solves the partitions' balance equations, which gives equations 27 to 33. */
  private static Coefficients solvePartitions(List<ClientClass> classes, Options options) {
    return new Coefficients(classes, options.monitor());
  }

  /** Step (f): solves equations 1, 21 and 27 to 34 together, by fixed-point iteration. */
  private PairIteration.Outcome solveMeanValueEquations(Options options) {
    return PairIteration.solve(coefficients, options.monitor());
  }

  /** Adds the measures, the warnings and the number of iterations to a result. */
  public void report(Result.Builder result) {
    double[] statistics =
        new PairStatistics(composer, coefficients.classes(), outcome.values())
            .evaluate(measures.statistics());
    Caveats.ofSaturation(coefficients, outcome).forEach(result::warn);
    BitSet missing = MeasureEvaluator.lacking(measures, statistics);
    Caveats.ofMissing(measures, missing).ifPresent(result::warn);
    MeasureEvaluator.report(measures, statistics, missing, result.iterations(outcome.iterations()));
  }

  /** Shows one submodel, the equations and their solution. */
  public Explanation explain() {
    return new PairExplainer(composer.station(), coefficients, outcome).explain();
  }
}
