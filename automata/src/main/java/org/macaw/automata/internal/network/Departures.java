package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.compare;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Capacity;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.network.ComponentsBuilder.Spot;
import org.macaw.automata.internal.network.SubnetAdmission.Way;

/**
 * The steps by which jobs go from one place to the next, and the events that count them. A job that
 * finds a station full is lost, or is blocked until those that were blocked earlier have gone in.
 */
final class Departures {
  /** Jobs of a class that stay at a station until there is room for them in a state of another. */
  private record Block(int jobClass, int station, Spot goal) {}

  private final Network network;
  private final ComponentsBuilder builder;
  private final SubnetAdmission gates;
  private final Map<List<Statistic>, Integer> events = new HashMap<>();
  private final ListMultimap<Statistic, Statistic> rates = ArrayListMultimap.create();
  private final SetMultimap<Statistic.Blocked, Spot> blocked = LinkedHashMultimap.create();
  private final Set<Spot> entrances = new HashSet<>();
  private final Set<Spot> returns = new HashSet<>();
  private final boolean timed;

  Departures(Network network, ComponentsBuilder builder, SubnetAdmission gates) {
    this.network = network;
    this.builder = builder;
    this.gates = gates;
    timed = !NetworkTimes.followed(network).isEmpty();
    SetMultimap<Integer, Block> blocks = LinkedHashMultimap.create();
    for (int c = 0; c < network.classes().size(); c++) {
      for (int s = 0; s < network.stations().size(); s++) {
        for (Route route : network.classes().get(c).routes().get(s)) {
          int target = route.target();
          if (target != Network.EXIT && target != s && capacity(target).blocks()) {
            blocks.put(target, new Block(c, s, builder.spot(route.classAfter(c), target, "")));
          }
        }
      }
    }
    blocks.asMap().forEach((target, all) -> unblock(target, List.copyOf(all)));
  }

  /** Returns the statistics whose sum is the flow, the losses or the admissions of one class. */
  List<Statistic> rates(Statistic counted) {
    return rates.get(counted);
  }

  /** Returns the jobs of a class that are blocked at a station. */
  Expression blocked(int station, int jobClass) {
    return ComponentsBuilder.count(
        List.copyOf(blocked.get(new Statistic.Blocked(station, jobClass))));
  }

  /** Adds the steps of a job that takes a way. One that returns to its station keeps its room. */
  void go(Spot from, Way way, Timing timing) {
    go(from, from.jobClass(), way, timing);
  }

  /** Does the same for the jobs of a class that come from outside. */
  void go(Spot from, int jobClass, Way way, Timing timing) {
    int place = from.place();
    int target = way.target();
    List<Statistic> passed = left(jobClass, place, target);
    if (place == ComponentsBuilder.OUTSIDE && capacity(target).limited()) {
      passed.add(new Statistic.Admitted(jobClass));
    }
    if (!way.entersStation() || target == place || !capacity(target).limited()) {
      Spot to = target == place && timed ? betweenVisits(way.spot()) : way.spot();
      builder.step(from, to, event(passed), Expression.ONE, timing);
      return;
    }
    builder.step(from, way.spot(), event(passed), filled(target, BinaryOperation.LESS), timing);
    Expression full = filled(target, BinaryOperation.GREATER_OR_EQUAL);
    if (capacity(target).blocks() && isStation(place)) {
      builder.step(
          from, held(new Block(jobClass, place, way.spot()), "blocked"), null, full, timing);
    } else {
      List<Statistic> lost = left(jobClass, place, Network.EXIT);
      lost.add(new Statistic.Lost(target, way.spot().jobClass()));
      builder.step(from, builder.outside(jobClass), event(lost), full, timing);
    }
  }

  /** Returns a state that ends one visit of a job that is routed straight back to its station. */
  private Spot betweenVisits(Spot next) {
    Spot spot = builder.spot(next.jobClass(), next.place(), "returning");
    if (returns.add(spot)) {
      builder.step(
          spot,
          next,
          null,
          Expression.ONE,
          ComponentsBuilder.atOnce(Expression.ONE, ComponentsBuilder.Urgency.ROUTE, 0));
    }
    return spot;
  }

  /** Tells whether a job in a state has its room at a station, but is on no visit to it. */
  boolean isBetweenVisits(Spot spot) {
    return returns.contains(spot);
  }

  /** Returns the state of a job that a subnet has just let in, where it learns if it is lost. */
  Spot entrance(int gate, Way way) {
    if (!way.entersStation() || !capacity(way.target()).limited()) {
      return way.spot();
    }
    Spot spot =
        builder.spot(way.spot().jobClass(), gate, "entering " + network.nameOf(way.target()));
    if (entrances.add(spot)) {
      go(spot, way, ComponentsBuilder.atOnce(Expression.ONE, ComponentsBuilder.Urgency.ROUTE, 0));
    }
    return spot;
  }

  private void unblock(int target, List<Block> blocks) {
    Network.Station station = network.stations().get(target);
    boolean followed = blocks.stream().map(Block::station).anyMatch(builder::follows);
    ComponentsBuilder.Line line =
        blocks.size() > 1 || followed
            ? builder.line(
                station.name() + " (blocked)", Queue.Operation.PUT, followed, station.location())
            : null;
    Expression room = filled(target, BinaryOperation.LESS);
    Timing turn =
        ComponentsBuilder.atOnce(Expression.ONE, ComponentsBuilder.Urgency.UNBLOCK, target);
    int code = 0;
    for (Block block : blocks) {
      Spot stopped = held(block, "blocked");
      Transition.EventUse leaves = event(left(block.jobClass(), block.station(), target));
      if (line == null) {
        builder.step(stopped, block.goal(), leaves, room, turn);
      } else {
        // A step has one event, so taking its turn and leaving are two steps.
        Spot waiting = held(block, "in line");
        Spot released = held(block, "released");
        builder.join(stopped, waiting, line, ++code);
        builder.step(waiting, released, line.take(code), room, turn);
        builder.step(
            released,
            block.goal(),
            leaves,
            Expression.ONE,
            ComponentsBuilder.atOnce(Expression.ONE, ComponentsBuilder.Urgency.ROUTE, 0));
      }
    }
  }

  private Spot held(Block block, String stage) {
    Spot spot =
        builder.spot(block.jobClass(), block.station(), stage + " for " + block.goal().name());
    blocked.put(new Statistic.Blocked(block.station(), block.jobClass()), spot);
    return spot;
  }

  /** Returns the flows out of a station and out of the subnets that do not hold the target. */
  private List<Statistic> left(int jobClass, int from, int target) {
    List<Integer> places = gates.around(from);
    places.subList(isStation(from) ? 1 : 0, places.size()).removeAll(gates.around(target));
    return places.stream()
        .<Statistic>map(place -> new Statistic.Flow(place, jobClass))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Transition.@Nullable EventUse event(List<Statistic> counted) {
    return counted.isEmpty()
        ? null
        : new Transition.EventUse(events.computeIfAbsent(counted, this::newEvent), List.of());
  }

  private int newEvent(List<Statistic> counted) {
    List<String> words = new ArrayList<>();
    for (Statistic statistic : counted) {
      if (statistic instanceof Statistic.Flow flow) {
        words.add(
            (words.isEmpty() ? className(flow.jobClass()) + " leaves " : "")
                + network.nameOf(flow.place()));
      } else if (statistic instanceof Statistic.Lost lost) {
        words.add(className(lost.jobClass()) + " is lost at " + network.nameOf(lost.station()));
      } else if (statistic instanceof Statistic.Admitted admitted) {
        words.add(className(admitted.jobClass()) + " enters");
      }
    }
    int event = builder.event(String.join(" and ", words), 0);
    counted.forEach(
        statistic -> rates.put(statistic, new Statistic.Rate(event, ClassSelector.ALL)));
    return event;
  }

  private String className(int jobClass) {
    return network.classes().get(jobClass).name();
  }

  private boolean isStation(int place) {
    return place >= 0 && place < network.stations().size();
  }

  private Capacity capacity(int station) {
    return network.stations().get(station).capacity();
  }

  private Expression filled(int station, BinaryOperation relation) {
    return compare(
        new Expression.JobCount(station, Network.ALL), relation, capacity(station).jobs());
  }
}
