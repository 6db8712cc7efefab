package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.compare;
import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Subnet;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.network.ComponentsBuilder.Spot;

/**
 * Where jobs wait for subnets with a limit. A job whose routes are fixed picks its station only
 * when it is let in, so that jobs which wait are alike and their order needs no states.
 */
final class SubnetAdmission {
  /** A state that a job goes to, and a station or exit that it is then bound for. */
  record Way(Spot spot, Expression probability, int target) {
    /** Tells whether it leads into a station, and not out or to a subnet's line. */
    boolean entersStation() {
      return target != Network.EXIT && spot.place() == target;
    }
  }

  /** A subnet, and the class in which a job waits for it. */
  private record Goal(int gate, int jobClass) {
    static final Comparator<Goal> ORDER =
        Comparator.comparingInt(Goal::gate).thenComparingInt(Goal::jobClass);
  }

  /** Jobs of one class that will pick among the same stations with the same probabilities. */
  private record Ticket(int jobClass, Map<Integer, Double> targets) {}

  private record Wait(Spot arriving, Spot waiting) {}

  private final Network network;
  private final ComponentsBuilder builder;
  private final int[] parent;
  private final Map<Integer, Map<Ticket, Wait>> waits = new HashMap<>();

  SubnetAdmission(Network network, ComponentsBuilder builder) {
    this.network = network;
    this.builder = builder;
    parent = new int[network.placeOf(network.subnets().size())];
    Arrays.fill(parent, ComponentsBuilder.OUTSIDE);
    for (int place = 0; place < parent.length; place++) {
      for (int part : network.partsOf(place)) {
        parent[part] = place;
      }
    }
  }

  /** Returns a place and the subnets around it, from the inside out. */
  List<Integer> around(int place) {
    List<Integer> places = new ArrayList<>();
    for (int at = place; at >= 0; at = parent[at]) {
      places.add(at);
    }
    return places;
  }

  /** Returns where some routes take a job that holds its place in {@code from} and around it. */
  List<Way> ways(int jobClass, int from, List<Route> routes) {
    List<Way> ways = new ArrayList<>();
    Map<Goal, Map<Integer, Double>> deferred = new TreeMap<>(Goal.ORDER);
    for (Route route : routes) {
      int target = route.target();
      int next = route.classAfter(jobClass);
      int gate = firstGate(from, target);
      if (gate == ComponentsBuilder.OUTSIDE) {
        Spot spot =
            target == Network.EXIT ? builder.outside(jobClass) : builder.spot(next, target, "");
        ways.add(new Way(spot, route.probability(), target));
      } else if (route.fixed()) {
        deferred
            .computeIfAbsent(new Goal(gate, next), first -> new TreeMap<>())
            .merge(target, route.value(), Double::sum);
      } else {
        ways.add(
            new Way(
                arrival(gate, new Ticket(next, Map.of(target, 1.0))), route.probability(), target));
      }
    }
    deferred.forEach(
        (goal, targets) -> {
          double total = targets.values().stream().mapToDouble(Double::doubleValue).sum();
          if (total > 0 || targets.size() == 1) {
            targets.replaceAll((target, probability) -> total > 0 ? probability / total : 1);
            ways.add(
                new Way(
                    arrival(goal.gate(), new Ticket(goal.jobClass(), targets)),
                    constant(total),
                    targets.keySet().iterator().next()));
          }
        });
    ways.removeIf(way -> way.probability().equals(Expression.ZERO));
    return ways;
  }

  private int firstGate(int from, int target) {
    List<Integer> held = around(from);
    int gate = ComponentsBuilder.OUTSIDE;
    for (int place : around(target)) {
      if (place != target && !held.contains(place) && subnet(place).limited()) {
        gate = place;
      }
    }
    return gate;
  }

  private Spot arrival(int gate, Ticket ticket) {
    Map<Ticket, Wait> known = waits.computeIfAbsent(gate, first -> new LinkedHashMap<>());
    Wait wait = known.get(ticket);
    if (wait == null) {
      long alike =
          known.keySet().stream()
              .filter(
                  other ->
                      other.jobClass() == ticket.jobClass()
                          && other.targets().keySet().equals(ticket.targets().keySet()))
              .count();
      String goal =
          ticket.targets().keySet().stream()
                  .map(network::nameOf)
                  .collect(Collectors.joining(" or "))
              + "'".repeat((int) alike);
      wait =
          new Wait(
              builder.spot(ticket.jobClass(), gate, "for " + goal),
              builder.spot(ticket.jobClass(), gate, "in line for " + goal));
      known.put(ticket, wait);
    }
    return wait.arriving();
  }

  /**
   * Adds the steps that let jobs in. Outer gates come first, since they send jobs to inner ones.
   */
  void open(Departures departures) {
    IntStream.range(network.stations().size(), parent.length)
        .boxed()
        .sorted(Comparator.comparingInt(place -> around(place).size()))
        .forEachOrdered(gate -> open(gate, departures));
  }

  private void open(int gate, Departures departures) {
    Subnet subnet = subnet(gate);
    Map<Ticket, Wait> known = waits.getOrDefault(gate, Map.of());
    ComponentsBuilder.Line line =
        known.size() > (builder.follows(gate) ? 0 : 1)
            ? builder.line(
                subnet.name(), Queue.Operation.PUT, builder.follows(gate), subnet.location())
            : null;
    Expression inside =
        sum(
            network.partsOf(gate).stream()
                .<Expression>map(part -> new Expression.JobCount(part, Network.ALL))
                .toList());
    Expression room = compare(inside, BinaryOperation.LESS, subnet.limit());
    int code = 0;
    for (Map.Entry<Ticket, Wait> entry : known.entrySet()) {
      Spot from = entry.getValue().arriving();
      code++;
      if (line != null) {
        builder.join(from, entry.getValue().waiting(), line, code);
        from = entry.getValue().waiting();
      }
      List<Route> routes = new ArrayList<>();
      entry
          .getKey()
          .targets()
          .forEach((target, p) -> routes.add(new Route(target, constant(p), subnet.location())));
      for (Way way : ways(from.jobClass(), gate, routes)) {
        builder.step(
            from,
            departures.entrance(gate, way),
            line == null ? null : line.take(code),
            room,
            ComponentsBuilder.atOnce(
                way.probability(),
                ComponentsBuilder.Urgency.ADMIT,
                parent.length - around(gate).size()));
      }
    }
  }

  private Subnet subnet(int place) {
    return network.subnets().get(place - network.stations().size());
  }
}
