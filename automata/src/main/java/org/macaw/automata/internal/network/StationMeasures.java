package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.over;
import static org.macaw.automata.internal.expression.Algebra.sum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.MeasureKey;

/** The measures of a network that declares none: by station and class, and by station. */
public final class StationMeasures {
  private final Network network;
  private final Map<Statistic, Integer> statistics = new LinkedHashMap<>();
  private final List<Measure> measures = new ArrayList<>();
  private final List<RoutingChain> chains;
  private final List<BitSet> reached;

  private StationMeasures(Network network) {
    this.network = network;
    chains = RoutingChain.byClass(network);
    reached =
        network
            .classesOf(Network.ALL)
            .mapToObj(
                c ->
                    chains.get(c).open() || chains.get(c).population() > 0
                        ? chains.get(c).reached(c)
                        : new BitSet())
            .toList();
  }

  /**
   * Returns the measures.
   *
   * @param referenceVisits for a class, the visits to its reference station that make one cycle
   */
  public static Measures of(Network network, IntToDoubleFunction referenceVisits) {
    StationMeasures all = new StationMeasures(network);
    List<Expression> cycles = new ArrayList<>();
    List<Expression> ofChains = new ArrayList<>();
    for (int c = 0; c < network.classes().size(); c++) {
      cycles.add(over(all.cycles(all.chains.get(c)), constant(referenceVisits.applyAsDouble(c))));
      ofChains.add(c == all.chains.get(c).lead() ? cycles.get(c) : Expression.ZERO);
    }
    all.add("throughput", all::flow);
    all.add("count", all::count);
    all.add("utilization", all::utilization);
    all.add("busy", all::busy);
    all.add(
        "response", (s, c) -> all.visited(s, c) ? ratio(all.count(s, c), all.flow(s, c)) : null);
    all.add(
        "residence",
        (s, c) ->
            all.visited(s, c)
                ? ratio(all.count(s, c), c == Network.ALL ? sum(ofChains) : cycles.get(c))
                : Expression.ZERO);
    all.add("lost", (s, c) -> all.loses(s) ? all.lost(s, c) : null);
    all.add(
        "loss",
        (s, c) ->
            all.loses(s) && all.visited(s, c)
                ? ratio(all.lost(s, c), sum(List.of(all.lost(s, c), all.flow(s, c))))
                : null);
    all.add(
        "blocked",
        (s, c) -> all.blockable(s) ? all.total(s, c, k -> new Statistic.Blocked(s, k)) : null);
    return new Measures(List.copyOf(all.statistics.keySet()), all.measures);
  }

  /** Returns a network's own measures, and after them percentiles of each response time. */
  static Measures withPercentiles(Network network, List<Percentile> percentiles) {
    StationMeasures all = new StationMeasures(network);
    all.measures.addAll(
        network
            .measures()
            .reading(network.measures().statistics().stream().map(all::valueOf).toList()));
    for (Percentile percentile : percentiles) {
      if (all.measures.stream()
          .anyMatch(own -> own.key().name().equals(percentile.measureName()))) {
        throw new ModelException(
            "the model has a measure called "
                + percentile.measureName()
                + " already; rename it, or ask for other percentiles",
            null);
      }
      Summary quantile = Summary.quantile(percentile.probability());
      all.add(
          percentile.measureName(),
          (s, c) ->
              all.visited(s, c)
                  ? all.valueOf(new Statistic.OfTime(all.visit(s, c), quantile))
                  : null);
    }
    return new Measures(List.copyOf(all.statistics.keySet()), all.measures);
  }

  /** The visits of a station's only class are all its visits, so one distribution serves both. */
  private Time visit(int station, int jobClass) {
    long visitors = reached.stream().filter(stations -> stations.get(station)).count();
    return new Time.Visit(station, visitors == 1 ? Network.ALL : jobClass);
  }

  /** A measure's formula for a station and a class, or null if it has no meaning there. */
  private interface Definition {
    @Nullable Expression at(int station, int jobClass);
  }

  private void add(String name, Definition definition) {
    for (int s = 0; s < network.stations().size(); s++) {
      for (int c = 0; c < network.classes().size(); c++) {
        add(
            MeasureKey.of(name, network.nameOf(s), network.classes().get(c).name()),
            definition.at(s, c));
      }
      add(MeasureKey.of(name, network.nameOf(s)), definition.at(s, Network.ALL));
    }
  }

  private void add(MeasureKey key, @Nullable Expression formula) {
    if (formula != null) {
      measures.add(new Measure(key, formula, true));
    }
  }

  private boolean visited(int station, int jobClass) {
    return jobClass == Network.ALL
        ? reached.stream().anyMatch(stations -> stations.get(station))
        : reached.get(jobClass).get(station);
  }

  /** Returns the jobs that get into the network in a unit of time, or visit their reference. */
  private Expression cycles(RoutingChain chain) {
    List<Expression> rates = new ArrayList<>();
    for (int c : chain.classes()) {
      JobClass jobs = network.classes().get(c);
      if (!chain.open()) {
        rates.add(flow(chain.reference(), c));
      } else if (jobs.open() && network.stations().get(jobs.reference()).capacity().limited()) {
        rates.add(valueOf(new Statistic.Admitted(c)));
      } else {
        rates.add(constant(jobs.arrivalRate()));
      }
    }
    return sum(rates);
  }

  private boolean loses(int station) {
    Network.Capacity capacity = network.stations().get(station).capacity();
    return capacity.loses()
        || (capacity.limited()
            && network.classes().stream()
                .anyMatch(jobs -> jobs.open() && jobs.reference() == station));
  }

  private boolean blockable(int station) {
    return network.classes().stream()
        .flatMap(jobs -> jobs.routes().get(station).stream())
        .map(Network.Route::target)
        .anyMatch(
            target ->
                target != Network.EXIT
                    && target != station
                    && network.stations().get(target).capacity().blocks());
  }

  private Expression lost(int station, int jobClass) {
    return total(station, jobClass, c -> new Statistic.Lost(station, c));
  }

  private Expression flow(int station, int jobClass) {
    return total(station, jobClass, c -> new Statistic.Flow(station, c));
  }

  private Expression count(int station, int jobClass) {
    return total(station, jobClass, c -> new Statistic.Mean(new Expression.JobCount(station, c)));
  }

  private Expression busy(int station, int jobClass) {
    return total(station, jobClass, c -> new Statistic.Busy(station, c));
  }

  private @Nullable Expression utilization(int station, int jobClass) {
    Speed speed = network.stations().get(station).speed();
    return speed instanceof Speed.Infinite
        ? null
        : over(
            busy(station, jobClass),
            constant(speed instanceof Speed.Servers servers ? servers.count() : 1));
  }

  private Expression total(int station, int jobClass, IntFunction<Statistic> ofClass) {
    List<Expression> terms = new ArrayList<>();
    for (int c : network.classesOf(jobClass).toArray()) {
      if (!network.classes().get(c).routes().get(station).isEmpty()) {
        terms.add(valueOf(ofClass.apply(c)));
      }
    }
    return sum(terms);
  }

  private Expression valueOf(Statistic statistic) {
    statistics.putIfAbsent(statistic, statistics.size());
    return new Expression.StatisticValue(Objects.requireNonNull(statistics.get(statistic)));
  }

  private static Expression ratio(Expression jobs, Expression rate) {
    return new Expression.Binary(BinaryOperation.DIVIDE, jobs, rate);
  }
}
