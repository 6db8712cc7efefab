package org.macaw.mva.internal.solvers;

import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.cmva.ConditionalMeans;
import org.macaw.mva.internal.network.Demands;

/**
 * Conditional mean value analysis (Casale, "A Note on Stable Flow-Equivalent Aggregation in Closed
 * Networks"): the exact flows and means of a closed product-form network with at most one
 * load-dependent station.
 *
 * <p>The recursion is finite, so there is no tolerance. With M stations, C classes and P = Π (jobs
 * of a class + 1) populations, it costs O(M C P) for each shift of the load-dependent rates. A
 * network that needs more than 5e9 updates is refused.
 */
public final class CmvaSolver implements Solver {
  private static final String NAME = "cmva";

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder(NAME, Accuracy.EXACT);
    means(model, options).networkMeans().report(NAME, result);
    return result.build();
  }

  @Override
  public Explanation explain(Model model, Options options) {
    String summary =
        "The recursion runs over every smaller population, and every shift of the rates of the load-dependent station.";
    return new Explanation(
        List.of(
            new Explanation.Section(
                "Conditional MVA", List.of(summary), means(model, options).table())));
  }

  private static ConditionalMeans means(Model model, Options options) {
    return new ConditionalMeans(Demands.networkOf(model), options.monitor());
  }
}
