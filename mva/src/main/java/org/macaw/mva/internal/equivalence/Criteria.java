package org.macaw.mva.internal.equivalence;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** The two structural criteria and the ρ(x) criterion, for one outermost subnet. */
public final class Criteria {
  private final Reduction reduction;
  private final Equivalent equivalent;
  private final boolean startsEmpty;
  private final int population;
  private final List<Load> loads = new ArrayList<>();

  /** The rates at which jobs leave and, at most, arrive while the subnet has some. */
  record Load(int jobs, double leaving, double arriving) {
    /** Equation 19. */
    double rho() {
      return arriving == 0 ? Double.POSITIVE_INFINITY : leaving / arriving;
    }
  }

  private Criteria(Reduction reduction, Equivalent equivalent, double[][] loaded) {
    this.reduction = reduction;
    this.equivalent = equivalent;
    int slot = equivalent.region.slot();
    Network network = reduction.reduced();
    startsEmpty = Arrays.stream(loaded).allMatch(own -> own[slot] == 0);
    int[] classes =
        equivalent.visitors.length > 0
            ? equivalent.visitors
            : IntStream.range(0, loaded.length).toArray();
    int[] sizes = network.classes().stream().mapToInt(Network.JobClass::population).toArray();
    population = Arrays.stream(classes).map(c -> sizes[c]).sum();
    List<InflowBound> feeds =
        IntStream.range(0, sizes.length)
            .mapToObj(c -> new InflowBound(network, c, slot, loaded[c]))
            .toList();
    int[] mix = new int[sizes.length];
    double leaving = 0;
    for (int jobs = 1; jobs < population; jobs++) {
      // The classes fill the subnet in proportion to their populations.
      mix[
          Arrays.stream(classes)
              .boxed()
              .min(Comparator.comparingDouble(c -> (mix[c] + 0.5) / sizes[c]))
              .orElseThrow()]++;
      if (jobs <= equivalent.capacity()) {
        leaving =
            Arrays.stream(classes)
                .mapToDouble(c -> equivalent.rate(c, equivalent.lattice.vector(mix)))
                .sum();
      }
      loads.add(
          new Load(
              jobs,
              leaving,
              Arrays.stream(classes).mapToDouble(c -> feeds.get(c).rate(sizes[c] - mix[c])).sum()));
    }
  }

  /** Tests every outermost subnet of a closed network. */
  public static List<Criteria> of(Reduction reduction, Options options) {
    for (Network.JobClass jobs : reduction.whole().classes()) {
      if (jobs.open()) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "at given times fes needs a closed network, and class '%s' is open; use the method simulate"
                .formatted(jobs.name()));
      }
    }
    double[][] loaded =
        reduction
            .before()
            .map(before -> loadedInLongRun(before.reduced(), options))
            .orElseGet(
                () ->
                    reduction.reduced().classes().stream()
                        .map(
                            jobs ->
                                jobs.initial().stream().mapToDouble(n -> Math.min(n, 1)).toArray())
                        .toArray(double[][]::new));
    return reduction.outermost().stream()
        .map(equivalent -> new Criteria(reduction, equivalent, loaded))
        .toList();
  }

  private static double[][] loadedInLongRun(Network network, Options options) {
    int stations = network.stations().size();
    List<Statistic> statistics = new ArrayList<>();
    for (int c = 0; c < network.classes().size(); c++) {
      for (int s = 0; s < stations; s++) {
        statistics.add(
            new Statistic.Mean(
                Algebra.binary(
                    BinaryOperation.GREATER, new Expression.JobCount(s, c), Expression.ZERO)));
      }
    }
    Result.Builder result = Result.builder("fes", Accuracy.APPROXIMATE);
    Networks.within(
        "the long run to start from",
        () -> Networks.solve(network.with(Measures.of(statistics)), options, result));
    List<Estimate> found = result.build().estimates();
    // A probability that is too costly to find counts as 1, which errs towards a worse verdict.
    return Lists.partition(found, stations).stream()
        .map(own -> own.stream().mapToDouble(estimate -> estimate.value().orElse(1)).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the verdict with its reason. */
  public AggregationCheck check() {
    OptionalInt crossing =
        loads.stream().filter(load -> load.rho() >= 1 - 1e-12).mapToInt(Load::jobs).findFirst();
    String crossingText =
        crossing.isEmpty()
            ? "rho never reaches 1"
            : "rho reaches 1 with %s of %s jobs inside".formatted(crossing.getAsInt(), population);
    List<String> grave = new ArrayList<>();
    List<String> mild = new ArrayList<>();
    Region region =
        new Region(
            reduction.whole(), equivalent.region.place() - reduction.whole().stations().size());
    Arrays.stream(equivalent.visitors)
        .mapToObj(c -> new SubnetBoundary(region, c).routingFault())
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(grave::add);
    if (crossing.isEmpty() || 2L * crossing.getAsInt() > population) {
      grave.add(crossingText + (crossing.isEmpty() ? "" : ", more than half"));
    } else if (10L * crossing.getAsInt() > population) {
      mild.add(crossingText + ", more than a tenth");
    }
    if (!startsEmpty) {
      mild.add("it holds jobs at the start");
    }
    if (grave.isEmpty() && mild.isEmpty()) {
      return new AggregationCheck(
          equivalent.name(),
          crossing,
          AggregationCheck.Verdict.SAFE,
          "all jobs enter and leave it alike, it starts empty, and " + crossingText);
    }
    return new AggregationCheck(
        equivalent.name(),
        crossing,
        grave.isEmpty() ? AggregationCheck.Verdict.DOUBTFUL : AggregationCheck.Verdict.UNSAFE,
        String.join("; ", Iterables.concat(grave, mild)));
  }

  Equivalent equivalent() {
    return equivalent;
  }

  List<Load> loads() {
    return loads;
  }
}
