package org.macaw.mva.internal.solvers;

import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.linearizer.LinearizerNetwork;

/**
 * Approximate mean value analysis of product-form networks by Chandy and Neuse's Linearizer, with
 * multi-server and load-dependent stations. Its cost does not grow with the population. It gives
 * means only, and warns where they may be off by a few percent.
 */
public final class AmvaSolver implements Solver {
  /** Makes the solver, which holds no state. */
  public AmvaSolver() {}

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("amva", Accuracy.APPROXIMATE);
    LinearizerNetwork approximation = new LinearizerNetwork(model, options.monitor());
    approximation.networkMeans().report("amva", result);
    approximation.warning().ifPresent(result::warn);
    return result.iterations(approximation.iterations()).build();
  }

  @Override
  public Explanation explain(Model model, Options options) {
    LinearizerNetwork approximation = new LinearizerNetwork(model, options.monitor());
    String summary =
        "The equations were solved at the full population and with one job fewer in each class, in "
            + Wording.count(approximation.iterations(), "iteration")
            + " in all.";
    return new Explanation(
        List.of(new Explanation.Section("Linearizer", List.of(summary), approximation.table())));
  }
}
