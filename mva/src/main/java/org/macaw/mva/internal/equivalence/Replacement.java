package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.problem.Location;

/**
 * Puts an equivalent station in the place of its subnet, with the routes of Theorem 1. Places keep
 * their numbers: the subnet now holds that station, and others that no job reaches.
 */
final class Replacement {
  private final Equivalent equivalent;
  private final Region region;
  private final Network whole;

  Replacement(Equivalent equivalent) {
    this.equivalent = equivalent;
    region = equivalent.region;
    whole = region.network();
  }

  Network network(Measures measures) {
    List<Network.Station> stations = new ArrayList<>(whole.stations());
    for (int station : region.stations()) {
      stations.set(station, idle(whole, station));
    }
    stations.set(
        region.slot(),
        plain(
            whole,
            "subnet " + equivalent.name(),
            1,
            equivalent.speed(),
            region.subnet().location()));
    List<Network.Subnet> subnets = new ArrayList<>();
    for (int n = 0; n < whole.subnets().size(); n++) {
      int place = whole.placeOf(n);
      boolean absorbed =
          region.holds(place) || (place == region.place() && !equivalent.keepsLimit());
      subnets.add(absorbed ? unlimited(whole.subnets().get(n)) : whole.subnets().get(n));
    }
    return new Network(
        IntStream.range(0, whole.classes().size()).mapToObj(this::rerouted).toList(),
        stations,
        subnets,
        measures);
  }

  private Network.JobClass rerouted(int c) {
    Network.JobClass jobs = whole.classes().get(c);
    List<Integer> initial = new ArrayList<>(Collections.nCopies(jobs.initial().size(), 0));
    List<List<Network.Route>> routes = new ArrayList<>();
    for (int s = 0; s < initial.size(); s++) {
      initial.set(moved(s), initial.get(moved(s)) + jobs.initial().get(s));
      if (!region.holds(s)) {
        routes.add(merged(s, jobs.routes().get(s)));
      } else if (s == region.slot() && !equivalent.entries.get(c).isEmpty()) {
        routes.add(
            merged(
                region.place(), new SubnetBoundary(region, c).onward(equivalent.alone.network())));
      } else {
        routes.add(s == region.slot() ? unused(jobs) : List.of());
      }
    }
    return new Network.JobClass(
        jobs.name(), initial, moved(jobs.reference()), jobs.arrivalRate(), routes, jobs.location());
  }

  /**
   * A station keeps a route so that it stays in the state, as other settings may send jobs to it.
   */
  private List<Network.Route> unused(Network.JobClass jobs) {
    return Arrays.stream(region.stations())
        .mapToObj(jobs.routes()::get)
        .flatMap(List::stream)
        .limit(1)
        .map(route -> new Network.Route(moved(jobs.reference()), Expression.ONE, route.location()))
        .toList();
  }

  /** Equation 11: the routes to the inner stations become one. */
  private List<Network.Route> merged(int from, List<Network.Route> routes) {
    Map<Integer, Network.Route> merged = new LinkedHashMap<>();
    for (Network.Route route : routes) {
      List<Expression.JobCount> hidden = region.innerCounts(route.probability());
      if (!hidden.isEmpty()) {
        throw region.refusal(
            "a route from '%s' reads count(%s), which the aggregation hides"
                .formatted(whole.nameOf(from), whole.nameOf(hidden.get(0).place())));
      }
      int target = moved(route.target());
      merged.merge(
          target,
          new Network.Route(target, route.probability(), route.location()),
          (a, b) ->
              new Network.Route(
                  target,
                  Algebra.binary(BinaryOperation.ADD, a.probability(), b.probability()),
                  a.location()));
    }
    return List.copyOf(merged.values());
  }

  private int moved(int station) {
    return region.holds(station) ? region.slot() : station;
  }

  /** Returns a stand-in for a station that no job reaches any more. */
  static Network.Station idle(Network network, int station) {
    Network.Station old = network.stations().get(station);
    return plain(network, old.name(), 1, new Network.Speed.Servers(1), old.location());
  }

  static Network.Station plain(
      Network network, String name, double time, Network.Speed speed, Location location) {
    int classes = network.classes().size();
    return new Network.Station(
        name,
        Network.Discipline.PS,
        Collections.nCopies(classes, time),
        Collections.nCopies(classes, 1.0),
        speed,
        location);
  }

  static Network.Subnet unlimited(Network.Subnet subnet) {
    return new Network.Subnet(
        subnet.name(),
        subnet.stations(),
        subnet.inner(),
        Network.Subnet.UNLIMITED,
        subnet.location());
  }
}
