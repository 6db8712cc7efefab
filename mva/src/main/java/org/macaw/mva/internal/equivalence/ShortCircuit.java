package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.problem.Location;
import org.macaw.mva.internal.network.Distribution;

/**
 * A subnet in isolation: one more station, which takes no time, stands for the rest of the network.
 * It is the reference of every class, so a cycle is one passage through the subnet.
 */
final class ShortCircuit {
  private final Region region;
  private final int outside;
  private final Network network;

  /** Takes, for each class, the share of its entries at each inner station. */
  ShortCircuit(Region region, List<Map<Integer, Double>> entries) {
    this.region = region;
    Network whole = region.network();
    outside = whole.stations().size();
    List<Network.Station> stations = new ArrayList<>();
    for (int s = 0; s < outside; s++) {
      stations.add(region.holds(s) ? whole.stations().get(s) : Replacement.idle(whole, s));
    }
    stations.add(
        Replacement.plain(
            whole,
            "outside " + region.subnet().name(),
            0,
            new Network.Speed.Infinite(),
            region.subnet().location()));
    List<Network.Subnet> subnets = new ArrayList<>();
    for (int n = 0; n < whole.subnets().size(); n++) {
      Network.Subnet subnet = whole.subnets().get(n);
      subnets.add(region.holds(whole.placeOf(n)) ? subnet : Replacement.unlimited(subnet));
    }
    List<Network.JobClass> classes =
        IntStream.range(0, entries.size())
            .mapToObj(c -> isolate(whole.classes().get(c), entries.get(c)))
            .toList();
    network = new Network(classes, stations, subnets, Measures.of(List.of()));
  }

  /** Returns the isolated network without jobs. */
  Network network() {
    return network;
  }

  /** Returns it with some jobs of each class, which are about to enter. */
  Network with(int[] jobs, List<Statistic> statistics) {
    List<Network.JobClass> classes = new ArrayList<>();
    for (int c = 0; c < jobs.length; c++) {
      Network.JobClass empty = network.classes().get(c);
      List<Integer> initial = new ArrayList<>(empty.initial());
      initial.set(outside, jobs[c]);
      classes.add(
          new Network.JobClass(
              empty.name(), initial, outside, 0, empty.routes(), empty.location()));
    }
    return new Network(
        classes,
        network.stations(),
        network.subnets(),
        Measures.of(statistics.stream().map(this::renumbered).toList()));
  }

  private Network.JobClass isolate(Network.JobClass jobs, Map<Integer, Double> entry) {
    List<List<Network.Route>> routes = new ArrayList<>();
    List<Integer> initial = new ArrayList<>();
    for (int s = 0; s < outside; s++) {
      boolean used = region.holds(s) && !entry.isEmpty();
      routes.add(used ? closed(s, jobs.routes().get(s)) : List.of());
      initial.add(used ? jobs.initial().get(s) : 0);
    }
    initial.add(0);
    Location location = jobs.location();
    routes.add(
        entry.entrySet().stream()
            .map(
                share ->
                    new Network.Route(share.getKey(), Algebra.constant(share.getValue()), location))
            .toList());
    BitSet traps =
        Traffic.traps(new Network.JobClass(jobs.name(), initial, outside, 0, routes, location));
    traps.clear(outside);
    if (!traps.isEmpty()) {
      throw region.refusal(
          "jobs of class '%s' at '%s' never leave it"
              .formatted(jobs.name(), region.network().nameOf(traps.nextSetBit(0))));
    }
    return new Network.JobClass(
        jobs.name(), Collections.nCopies(outside + 1, 0), outside, 0, routes, location);
  }

  /** Merges the routes that leave the subnet into one. */
  private List<Network.Route> closed(int station, List<Network.Route> routes) {
    List<Network.Route> closed = new ArrayList<>();
    List<Expression> staying = new ArrayList<>();
    List<Expression> leaving = new ArrayList<>();
    for (Network.Route route : routes) {
      if (region.holds(route.target())) {
        requireInner(station, route.probability());
        staying.add(renumbered(route.probability()));
        closed.add(
            new Network.Route(route.target(), renumbered(route.probability()), route.location()));
      } else {
        leaving.add(route.probability());
      }
    }
    if (!leaving.isEmpty()) {
      Expression rest =
          Algebra.binary(BinaryOperation.SUBTRACT, Expression.ONE, Algebra.sum(staying));
      Expression given = Algebra.sum(leaving);
      closed.add(
          new Network.Route(
              outside,
              Distribution.countsIn(given).stream().allMatch(this::isKnown)
                  ? renumbered(given)
                  : Algebra.binary(BinaryOperation.MAX, rest, Expression.ZERO),
              region.subnet().location()));
    }
    return closed;
  }

  private boolean isKnown(Expression.JobCount count) {
    return region.holds(count.place())
        || (count.place() == region.place() && !region.subnet().limited());
  }

  private void requireInner(int station, Expression probability) {
    for (Expression.JobCount count : Distribution.countsIn(probability)) {
      if (!isKnown(count)) {
        throw region.refusal(
            "a route from '%s' within it reads count(%s), which counts jobs outside it"
                .formatted(
                    region.network().nameOf(station), region.network().nameOf(count.place())));
      }
    }
  }

  /** The added reference station raises the place number of every subnet by one. */
  private int renumbered(int place) {
    return place < outside ? place : place + 1;
  }

  private Expression renumbered(Expression expression) {
    return Expressions.rewrite(
        expression,
        part ->
            part instanceof Expression.JobCount count
                ? new Expression.JobCount(renumbered(count.place()), count.jobClass())
                : part);
  }

  private Statistic renumbered(Statistic statistic) {
    if (statistic instanceof Statistic.Flow flow) {
      return new Statistic.Flow(renumbered(flow.place()), flow.jobClass());
    }
    return statistic instanceof Statistic.Mean mean
        ? new Statistic.Mean(renumbered(mean.of()))
        : statistic;
  }
}
