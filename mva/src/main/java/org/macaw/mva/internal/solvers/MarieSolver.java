package org.macaw.mva.internal.solvers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.marie.Equivalents;
import org.macaw.mva.internal.network.NetworkMeans;

/**
 * Marie's method (IEEE Transactions on Software Engineering 5(5), 1979) for closed networks of one
 * class with general FIFO stations. It iterates until no equivalent rate changes by 1e-10 of
 * itself, and fails if 500 iterations do not get there. An iteration's cost is quadratic in the
 * jobs. It warns where its assumption of Poisson arrivals may matter.
 */
public final class MarieSolver implements Solver {
  private static final int MOST_JOBS_SHOWN = 30;

  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("marie", Accuracy.APPROXIMATE);
    Equivalents equivalents = new Equivalents(model, options.monitor());
    NetworkMeans networkMeans = equivalents.networkMeans();
    networkMeans.report("marie", result);
    equivalents.warning(networkMeans).ifPresent(result::warn);
    return result.iterations(equivalents.iterations()).build();
  }

  @Override
  public Explanation explain(Model model, Options options) {
    Equivalents equivalents = new Equivalents(model, options.monitor());
    Map<String, double[]> rates = equivalents.rates();
    if (rates.isEmpty()) {
      return explanation("The network has product form, so no station is replaced.", List.of());
    }
    List<List<String>> table = new ArrayList<>();
    table.add(Stream.concat(Stream.of("jobs"), rates.keySet().stream()).toList());
    int jobs = rates.values().iterator().next().length;
    for (int n = 0; n < jobs; n += 1 + jobs / MOST_JOBS_SHOWN) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(n + 1)));
      for (double[] station : rates.values()) {
        row.add(String.format(Locale.ROOT, "%.6g", station[n]));
      }
      table.add(row);
    }
    return explanation(
        "Exponential stations with these rates replace the general ones, after "
            + Wording.count(equivalents.iterations(), "iteration")
            + ".",
        table);
  }

  private static Explanation explanation(String summary, List<List<String>> table) {
    return new Explanation(
        List.of(new Explanation.Section("Equivalent stations", List.of(summary), table)));
  }
}
