package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.network.Formulas.compare;
import static org.macaw.automata.internal.network.Formulas.constant;
import static org.macaw.automata.internal.network.Formulas.ifPositive;
import static org.macaw.automata.internal.network.Formulas.least;
import static org.macaw.automata.internal.network.Formulas.over;
import static org.macaw.automata.internal.network.Formulas.times;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.network.Draft.Spot;

/** A network as one automaton for each class, whose members are the jobs. It suits any network. */
final class JobForm implements Form {
  /** The steps of a class from a station that leave the same places, the station included. */
  private record Departure(int jobClass, List<Integer> places) {}

  private final Network network;
  private final List<Service> services;
  private final Draft draft;
  private final Gates gates;
  private final Map<Departure, Integer> departures = new HashMap<>();
  private final ListMultimap<Statistic.Flow, Statistic> flows = ArrayListMultimap.create();
  private final Map<Statistic.Busy, Expression> inService = new HashMap<>();

  JobForm(Network network, List<Service> services) {
    this.network = network;
    this.services = services;
    draft = new Draft(network);
    gates = new Gates(network, draft);
    for (int c = 0; c < network.classes().size(); c++) {
      populate(c);
    }
    for (Service service : services) {
      switch (service.order()) {
        case NONE -> share(service);
        case FIRST_COME -> queue(service);
        case LAST_COME -> stack(service);
      }
      for (int c = 0; c < network.classes().size(); c++) {
        if (service.hosts(c) && service.time(c) == 0) {
          leave(
              draft.spot(c, service.index(), ""),
              p -> Draft.atOnce(p, Draft.Urgency.PASS, service.index()));
        }
      }
    }
    gates.open();
  }

  /** Tells whether a class is open, even with no arrivals. */
  static boolean meetsOutside(JobClass jobs) {
    return jobs.open()
        || jobs.routes().stream()
            .flatMap(List::stream)
            .anyMatch(route -> route.target() == Network.EXIT && route.possible());
  }

  private void populate(int jobClass) {
    JobClass jobs = network.classes().get(jobClass);
    for (int s = 0; s < services.size(); s++) {
      if (jobs.initial().get(s) > 0) {
        draft.start(entrance(jobClass, s), jobs.initial().get(s));
      }
    }
    if (meetsOutside(jobs)) {
      Timing arrivals = new Timing.Rate(constant(jobs.arrivalRate()));
      draft.step(
          draft.outside(jobClass),
          entrance(jobClass, jobs.reference()),
          null,
          Expression.ONE,
          arrivals);
    }
  }

  private Spot entrance(int jobClass, int station) {
    Route route = new Route(station, Expression.ONE, network.classes().get(jobClass).location());
    return gates.ways(jobClass, Draft.OUTSIDE, List.of(route)).get(0).spot();
  }

  private void share(Service service) {
    for (int c : service.served()) {
      serve(draft.spot(c, service.index(), ""), over(service.classSpeed(c), service.jobs(c)));
    }
  }

  private void queue(Service service) {
    int s = service.index();
    List<Spot> serving =
        service.served().stream().map(c -> draft.spot(c, s, "in service")).toList();
    Expression all = Draft.count(serving);
    Expression room = compare(all, BinaryOperation.LESS, service.servers());
    Draft.Line line =
        serving.size() > 1
            ? draft.line(s, Queue.Operation.PUT, service.station().location())
            : null;
    // Below 1 only after a start from a model with more servers, whose jobs then share these.
    Expression share = least(over(constant(service.servers()), all), 1);
    for (Spot spot : serving) {
      int c = spot.jobClass();
      Spot waiting = draft.spot(c, s, line == null ? "" : "in line");
      if (line != null) {
        draft.join(draft.spot(c, s, ""), waiting, line, c + 1);
      }
      draft.step(
          waiting,
          spot,
          line == null ? null : Draft.send(line.take(), c + 1),
          room,
          Draft.atOnce(Expression.ONE, Draft.Urgency.START, s));
      serve(spot, times(service.serverSpeed(), service.scv(c) == 0 ? Expression.ONE : share));
      inService.put(
          new Statistic.Busy(s, c), ifPositive(all, times(Draft.count(List.of(spot)), share)));
    }
  }

  private void stack(Service service) {
    Stack stack = new Stack(network, draft, service);
    for (Stack.Ending ending : stack.endings()) {
      leave(ending.spot(), p -> new Timing.Rate(times(ending.rate(), p)));
    }
    for (int c : service.served()) {
      inService.put(new Statistic.Busy(service.index(), c), stack.inService(c));
    }
  }

  private void serve(Spot spot, Expression speed) {
    Service service = services.get(spot.place());
    Expression time = constant(service.time(spot.jobClass()));
    double scv = service.scv(spot.jobClass());
    if (scv == 1) {
      leave(spot, p -> new Timing.Rate(times(over(speed, time), p)));
    } else {
      Spot served = draft.spot(spot.jobClass(), spot.place(), "served");
      draft.step(
          spot,
          served,
          null,
          Expression.ONE,
          new Timing.After(over(time, speed), constant(scv), Expression.ZERO));
      leave(served, p -> Draft.atOnce(p, Draft.Urgency.ROUTE, 0));
    }
  }

  private void leave(Spot from, Function<Expression, Timing> byProbability) {
    int c = from.jobClass();
    for (Gates.Way way : gates.ways(c, from.place(), services.get(from.place()).routes(c))) {
      List<Integer> left = gates.around(from.place());
      left.subList(1, left.size()).removeAll(gates.around(way.target()));
      String name =
          network.classes().get(c).name()
              + " leaves "
              + left.stream().map(network::nameOf).collect(Collectors.joining(" and "));
      int event = departures.computeIfAbsent(new Departure(c, left), first -> event(name, first));
      draft.step(
          from,
          way.spot(),
          new Transition.EventUse(event, List.of()),
          Expression.ONE,
          byProbability.apply(way.probability()));
    }
  }

  private int event(String name, Departure departure) {
    int event = draft.event(name, 0);
    for (int place : departure.places()) {
      flows.put(
          new Statistic.Flow(place, departure.jobClass()),
          new Statistic.Rate(event, ClassSelector.ALL));
    }
    return event;
  }

  @Override
  public Components components() {
    return draft.components();
  }

  @Override
  public Expression resolve(Expression expression) {
    return draft.resolve(expression);
  }

  @Override
  public List<Statistic> flow(int place, int jobClass) {
    return flows.get(new Statistic.Flow(place, jobClass));
  }

  @Override
  public Expression busy(int station, int jobClass) {
    return inService.getOrDefault(
        new Statistic.Busy(station, jobClass), services.get(station).busy(jobClass));
  }
}
