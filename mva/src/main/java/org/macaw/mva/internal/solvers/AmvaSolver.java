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
 * Approximate mean value analysis of product-form networks by the Linearizer (Chandy and Neuse,
 * Communications of the ACM 25(2), 1982), with multi-server and load-dependent stations. It gives
 * means only, and warns where they may be off by a few percent.
 *
 * <p>With M stations of one server and C classes an iteration costs O(M C²), whatever the
 * population. Each of four rounds solves C + 1 populations, until no station's share of a class
 * would change by more than 1e-11. It fails if 20,000 iterations do not get there.
 */
public final class AmvaSolver implements Solver {

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("amva", Accuracy.APPROXIMATE);
    LinearizerNetwork approximation = new LinearizerNetwork(model, options.monitor());
    approximation.networkMeans().report("amva", result);
    approximation.warning().ifPresent(result::doubt);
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
