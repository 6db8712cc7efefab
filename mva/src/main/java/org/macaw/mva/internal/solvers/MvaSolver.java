package org.macaw.mva.internal.solvers;

import org.macaw.automata.Model;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.Extension;
import org.macaw.mva.internal.network.NetworkMeans;
import org.macaw.mva.internal.productform.ProductFormExplainer;
import org.macaw.mva.internal.productform.SojournTimes;
import org.macaw.mva.internal.productform.Solution;

/**
 * Solves product-form queueing networks exactly: closed, open or mixed, with one class or many, and
 * with delay, multi-server, load-dependent and class-dependent stations. An open FIFO server with
 * Poisson arrivals may have any service time and priorities, by the formulas of Pollaczek and
 * Khinchin and of Cobham. Jobs may switch class.
 *
 * <p>It gives the values of mean value analysis (Reiser and Lavenberg, 1980), but computes them by
 * convolution (Buzen, 1973) in numbers of unlimited range and without subtraction, so it is stable
 * with any number of load-dependent stations. With P = Π (jobs of a class + 1) populations and C
 * classes, a station of m servers costs O(m C P) time, and the memory is O(P). Nothing is iterated;
 * an infinite sum over open jobs stops when its tail is negligible. {@link org.macaw.mva.Cmva} is
 * the same for one such station, on plain arrays.
 */
public final class MvaSolver implements Solver {
  private static final String NAME = "mva";

  /**
   * {@inheritDoc}
   *
   * <p>A refusal names the station at fault and the method to use instead. A measure whose joint
   * distribution is too large to sum has no value, and a warning names it.
   */
  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder(NAME, Accuracy.EXACT);
    Solution solution = solution(model, options);
    SojournTimes times = new SojournTimes(solution, options.monitor());
    NetworkMeans means = solution.networkMeans();
    times.addTo(means, result);
    means.report(NAME, result);
    return result.build();
  }

  /**
   * Solves a model, and shows how each station is treated, the visits and demands, and the
   * throughputs at smaller populations. It fails as {@link #solve} does.
   */
  @Override
  public Explanation explain(Model model, Options options) {
    return new ProductFormExplainer(solution(model, options)).explain();
  }

  private static Solution solution(Model model, Options options) {
    return new Solution(
        Demands.networkOf(
            model, Extension.CLASS_SWITCHING, Extension.PRIORITY, Extension.TIME_DISTRIBUTION),
        options.monitor());
  }
}
