package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.text.Wording;

/** How the jobs of one class enter a subnet and leave it. */
final class SubnetBoundary {
  private static final double SAME = 1e-9;

  private final Region region;
  private final int jobClass;
  private final Network.JobClass jobs;

  /** For each station that feeds the subnet, its routes into it. Arrivals come from the exit. */
  private final Map<Integer, Map<Integer, Expression>> entrances = new TreeMap<>();

  /** For each inner station that jobs leave from, its routes out. */
  private final Map<Integer, Map<Integer, Expression>> exits = new TreeMap<>();

  SubnetBoundary(Region region, int jobClass) {
    this.region = region;
    this.jobClass = jobClass;
    jobs = region.network().classes().get(jobClass);
    if (jobs.open() && region.holds(jobs.reference())) {
      entrances.put(Network.EXIT, Map.of(jobs.reference(), Expression.ONE));
    }
    BitSet reached = Traffic.reached(jobs);
    // A subnet that no route leads to can still hold the jobs of an earlier long run.
    boolean unvisited = Arrays.stream(region.stations()).noneMatch(reached::get);
    for (int from = 0; from < jobs.routes().size(); from++) {
      boolean inner = region.holds(from);
      for (Network.Route route : jobs.routes().get(from)) {
        if ((reached.get(from) || (inner && unvisited))
            && inner != region.holds(route.target())
            && !route.probability().equals(Expression.ZERO)) {
          (inner ? exits : entrances)
              .computeIfAbsent(from, absent -> new TreeMap<>())
              .merge(
                  route.target(),
                  route.probability(),
                  (a, b) -> Algebra.binary(BinaryOperation.ADD, a, b));
        }
      }
    }
  }

  /** Returns the share of entries at each inner station, or nothing if the class stays away. */
  Map<Integer, Double> entry() {
    if (entrances.isEmpty()) {
      return start();
    }
    Optional<Map<Integer, Double>> common = common(entrances);
    if (common.isPresent()) {
      return common.get();
    }
    if (!jobs.hasFixedRoutes()) {
      throw region.refusal(
          "routes read the state, so the share of the jobs that enter at each of "
              + names(targets(entrances))
              + " is unknown");
    }
    double[] visits = Traffic.visits(region.network(), jobClass);
    Map<Integer, Double> flows = new TreeMap<>();
    weighted(entrances, from -> from == Network.EXIT ? 1 : visits[from])
        .forEach((to, flow) -> flows.put(to, ((Expression.Constant) flow).value()));
    return normalised(flows);
  }

  private Map<Integer, Double> start() {
    Map<Integer, Double> start = new TreeMap<>();
    for (int station : region.stations()) {
      start.put(station, (double) jobs.initial().get(station));
    }
    return normalised(start);
  }

  /**
   * Returns the routes from the equivalent station: equation 12 of Theorem 1.
   *
   * @param alone the subnet in isolation
   */
  List<Network.Route> onward(Network alone) {
    Map<Integer, Expression> shares = new TreeMap<>();
    Optional<Map<Integer, Double>> common = common(exits);
    if (common.isPresent()) {
      common.get().forEach((to, share) -> shares.put(to, Algebra.constant(share)));
    } else if (alone.classes().get(jobClass).hasFixedRoutes()) {
      double[] visits = Traffic.visits(alone, jobClass);
      shares.putAll(weighted(exits, from -> visits[from]));
    } else {
      throw region.refusal(
          "routes in it read the state, so the share of the jobs that leave for each of "
              + names(targets(exits))
              + " is unknown");
    }
    return shares.entrySet().stream()
        .map(
            share ->
                new Network.Route(share.getKey(), share.getValue(), region.subnet().location()))
        .toList();
  }

  /** Says how the routing criterion, the corrected equation 18, fails, if it does. */
  Optional<String> routingFault() {
    if (!alike(entrances)) {
      return Optional.of("jobs from " + names(entrances.keySet()) + " enter it differently");
    }
    return alike(exits)
        ? Optional.empty()
        : Optional.of("jobs that leave it from " + names(exits.keySet()) + " go on differently");
  }

  private static boolean alike(Map<Integer, Map<Integer, Expression>> routes) {
    return common(routes).isPresent() || routes.values().stream().distinct().count() <= 1;
  }

  /** Returns the conditional distribution of targets, if it is constant and the same for all. */
  private static Optional<Map<Integer, Double>> common(
      Map<Integer, Map<Integer, Expression>> routes) {
    Set<Integer> targets = targets(routes);
    if (targets.size() == 1) {
      return Optional.of(Map.of(targets.iterator().next(), 1.0));
    }
    List<Map<Integer, Double>> all = new ArrayList<>();
    for (Map<Integer, Expression> from : routes.values()) {
      Map<Integer, Double> shares = new TreeMap<>();
      for (Map.Entry<Integer, Expression> route : from.entrySet()) {
        if (!(route.getValue() instanceof Expression.Constant probability)) {
          return Optional.empty();
        }
        shares.put(route.getKey(), probability.value());
      }
      all.add(normalised(shares));
    }
    return all.stream()
        .findFirst()
        .filter(first -> all.stream().allMatch(other -> same(first, other, targets)));
  }

  private static boolean same(
      Map<Integer, Double> a, Map<Integer, Double> b, Set<Integer> targets) {
    return targets.stream()
        .allMatch(
            to ->
                Math.abs(a.getOrDefault(to, 0.0) - b.getOrDefault(to, 0.0))
                    <= SAME * a.getOrDefault(to, 0.0));
  }

  private static Map<Integer, Expression> weighted(
      Map<Integer, Map<Integer, Expression>> routes, IntToDoubleFunction visits) {
    Map<Integer, Expression> flows = new TreeMap<>();
    routes.forEach(
        (from, out) ->
            out.forEach(
                (to, probability) ->
                    flows.merge(
                        to,
                        Algebra.times(visits.applyAsDouble(from), probability),
                        (a, b) -> Algebra.binary(BinaryOperation.ADD, a, b))));
    return flows;
  }

  private static Map<Integer, Double> normalised(Map<Integer, Double> weights) {
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    Map<Integer, Double> shares = new TreeMap<>();
    weights.forEach(
        (station, weight) -> {
          if (weight > 0) {
            shares.put(station, weight / total);
          }
        });
    return shares;
  }

  private static Set<Integer> targets(Map<Integer, Map<Integer, Expression>> routes) {
    Set<Integer> targets = new TreeSet<>();
    routes.values().forEach(from -> targets.addAll(from.keySet()));
    return targets;
  }

  private String names(Set<Integer> stations) {
    return Wording.some(
        stations.stream()
            .map(s -> s == Network.EXIT ? "the outside" : region.network().nameOf(s))
            .toList());
  }
}
