package org.macaw.mva.internal.equivalence;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.ProductForm;
import org.macaw.mva.internal.productform.Solution;

/** Solves a network by convolution if it has product form, and otherwise by its chain. */
public final class Networks {

  private Networks() {}

  /** Returns a network as a model that any method can solve. */
  public static CheckedModel lower(Network network) {
    return NetworkLowering.lower("reduced", network, List.of());
  }

  /** Says why a network has no product form, if it has none. */
  public static Optional<String> fault(Network network) {
    for (Network.JobClass jobs : network.classes()) {
      if (!jobs.hasFixedRoutes()) {
        return Optional.of("the routes of class '" + jobs.name() + "' read the state");
      } else if (!Traffic.traps(jobs).isEmpty()) {
        return Optional.of("jobs of class '" + jobs.name() + "' may never end their cycle");
      }
    }
    return ProductForm.breaches(new Demands(network)).stream()
        .map(ProductForm.Breach::cause)
        .findFirst();
  }

  /** Adds the long run of a network to a result, and returns the states that it took. */
  static long solve(Network network, Options options, Result.Builder result) {
    if (network.open() || fault(network).isEmpty()) {
      new Solution(network, options.monitor()).networkMeans().report("fes", result);
      return 0;
    }
    Result exact = new ExactSolver().solve(lower(network), options);
    exact.estimates().forEach(result::add);
    exact.warnings().forEach(result::warn);
    return exact.states().orElse(0);
  }

  /** Runs a step, and names the network that it was working on if it fails. */
  public static <T> T within(String what, Supplier<T> step) {
    try {
      return step.get();
    } catch (SolveException e) {
      String caveat =
          e.reason() == SolveException.Reason.UNSTABLE
              ? ". This is the verdict of the approximation; the method exact or simulate can check it"
              : "";
      throw new SolveException(
          e.reason(), "fes cannot solve " + what + ": " + e.getMessage() + caveat);
    }
  }

  static Interior interior(
      Region region, ShortCircuit alone, Lattice lattice, int capacity, Options options) {
    Network full = alone.with(lattice.jobs(lattice.top()), List.of());
    return within(
        "subnet '" + region.subnet().name() + "' in isolation",
        () ->
            fault(full).isEmpty() && full.stations().stream().noneMatch(Networks::isCutOff)
                ? new ProductInterior(region, new Solution(full, options.monitor()))
                : new ChainInterior(region, alone, lattice, capacity, options));
  }

  /** An equivalent made from chains has no rates for the mixes that a limit rules out. */
  private static boolean isCutOff(Network.Station station) {
    return station.speed() instanceof Network.Speed.OfMix mix
        && mix.speeds().stream().allMatch(speeds -> Iterables.getLast(speeds) == 0);
  }

  /** Returns the value in each state of a measure that is a sum of means and flows. */
  static double[] column(CheckedModel model, Chain chain, int measure) {
    Map<Expression, double[]> parts = new HashMap<>();
    Expression formula = model.measures().measures().get(measure).formula();
    return IntStream.range(0, chain.states().size())
        .mapToDouble(
            state ->
                Expressions.evaluate(
                    formula,
                    leaf ->
                        parts
                            .computeIfAbsent(
                                leaf,
                                absent ->
                                    chain
                                        .observations()
                                        .column(((Expression.StatisticValue) leaf).index()))[
                            state]))
        .toArray();
  }
}
