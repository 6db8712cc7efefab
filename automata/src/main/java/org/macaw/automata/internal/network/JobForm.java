package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.ifPositive;
import static org.macaw.automata.internal.expression.Algebra.least;
import static org.macaw.automata.internal.expression.Algebra.over;
import static org.macaw.automata.internal.expression.Algebra.times;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.network.ComponentsBuilder.Spot;

/**
 * A network as one automaton for each routing chain, whose members are the jobs. It suits any
 * network.
 */
final class JobForm implements Form {
  private final Network network;
  private final List<StationService> services;
  private final ComponentsBuilder builder;
  private final SubnetAdmission gates;
  private final Departures departures;
  private final Map<Statistic.Busy, Expression> inService = new HashMap<>();

  JobForm(Network network, List<StationService> services) {
    this.network = network;
    builder = new ComponentsBuilder(network);
    gates = new SubnetAdmission(network, builder);
    departures = new Departures(network, builder, gates);
    this.services =
        services.stream()
            .map(service -> service.with(c -> departures.blocked(service.index(), c)))
            .toList();
    for (int c = 0; c < network.classes().size(); c++) {
      populate(c);
    }
    for (StationService service : this.services) {
      for (StationService level : service.levels()) {
        switch (level.order()) {
          case NONE -> share(level);
          case FIRST_COME -> {
            if (ServerPool.suits(builder, level)) {
              pool(level);
            } else {
              queue(level);
            }
          }
          case FIRST_COME_RANKED, LAST_COME -> stack(level);
        }
      }
      for (int c = 0; c < network.classes().size(); c++) {
        if (service.hosts(c) && service.time(c) == 0) {
          leave(
              builder.spot(c, service.index(), ""),
              p -> ComponentsBuilder.atOnce(p, ComponentsBuilder.Urgency.PASS, service.index()));
        }
      }
    }
    gates.open(departures);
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
        builder.start(entrance(jobClass, s).spot(), jobs.initial().get(s));
      }
    }
    if (jobs.arrivalScv() != 1) {
      Timing atOnce = ComponentsBuilder.atOnce(Expression.ONE, ComponentsBuilder.Urgency.ROUTE, 0);
      departures.go(builder.source(jobClass), entrance(jobClass, jobs.reference()), atOnce);
    } else if (meetsOutside(jobs)) {
      Timing arrivals =
          new Timing.Rate(times(constant(jobs.arrivalRate()), builder.mayArriveAs(jobClass)));
      departures.go(
          builder.outside(jobClass), jobClass, entrance(jobClass, jobs.reference()), arrivals);
    }
  }

  private SubnetAdmission.Way entrance(int jobClass, int station) {
    Route route = new Route(station, Expression.ONE, network.classes().get(jobClass).location());
    return gates.ways(jobClass, ComponentsBuilder.OUTSIDE, List.of(route)).get(0);
  }

  private void share(StationService service) {
    for (int c : service.served()) {
      serve(
          builder.spot(c, service.index(), ""),
          service.station().speed() instanceof Network.Speed.Infinite
              ? Expression.ONE
              : over(service.classSpeed(c), service.jobs(c)),
          service.running());
    }
  }

  private void pool(StationService service) {
    ServerPool servers = new ServerPool(builder, service);
    for (int c : service.served()) {
      Spot serving = builder.spot(c, service.index(), "in service");
      Spot served = builder.spot(c, service.index(), "served");
      servers.serve(serving, served);
      leave(served, p -> ComponentsBuilder.atOnce(p, ComponentsBuilder.Urgency.ROUTE, 0));
      inService.put(
          new Statistic.Busy(service.index(), c), ComponentsBuilder.count(List.of(serving)));
    }
  }

  private void queue(StationService service) {
    int s = service.index();
    List<Spot> serving =
        service.served().stream().map(c -> builder.spot(c, s, "in service")).toList();
    Expression all = ComponentsBuilder.count(serving);
    // A preempted job stays at the one server, where it keeps its phase.
    Expression servers = service.preempted() ? Expression.ONE : service.available();
    Expression room = new Expression.Binary(BinaryOperation.LESS, all, servers);
    Expression running = service.preempted() ? service.running() : Expression.ONE;
    int rank = s * network.classes().size();
    for (List<Integer> classes : service.byPriority()) {
      builder.startInOrder(service, classes, c -> builder.spot(c, s, "in service"), room, rank++);
    }
    // The share is below 1 only after a start from a model with more servers: its jobs share these.
    Expression share = least(over(constant(service.servers()), all), Expression.ONE);
    for (Spot spot : serving) {
      int c = spot.jobClass();
      serve(
          spot,
          times(service.serverSpeed(), service.scv(c) == 0 ? Expression.ONE : share),
          running);
      inService.put(
          new Statistic.Busy(s, c),
          times(running, ifPositive(all, times(ComponentsBuilder.count(List.of(spot)), share))));
    }
  }

  private void stack(StationService service) {
    PreemptiveService stack = new PreemptiveService(network, builder, service);
    for (PreemptiveService.Ending ending : stack.endings()) {
      leave(ending.spot(), p -> new Timing.Rate(times(ending.rate(), p)));
    }
    for (int c : service.served()) {
      inService.put(new Statistic.Busy(service.index(), c), stack.inService(c));
    }
  }

  private void serve(Spot spot, Expression speed, Expression running) {
    StationService service = services.get(spot.place());
    Expression time = constant(service.time(spot.jobClass()));
    double scv = service.scv(spot.jobClass());
    if (scv == 1) {
      leave(spot, p -> new Timing.Rate(times(times(running, over(speed, time)), p)));
    } else {
      Spot served = builder.spot(spot.jobClass(), spot.place(), "served");
      builder.step(
          spot,
          served,
          null,
          running,
          new Timing.After(over(time, speed), constant(scv), Expression.ZERO));
      leave(served, p -> ComponentsBuilder.atOnce(p, ComponentsBuilder.Urgency.ROUTE, 0));
    }
  }

  private void leave(Spot from, Function<Expression, Timing> byProbability) {
    int c = from.jobClass();
    for (SubnetAdmission.Way way :
        gates.ways(c, from.place(), services.get(from.place()).routes(c))) {
      departures.go(from, way, byProbability.apply(way.probability()));
    }
  }

  /** Returns a visit or a passage as a stay, or nothing if no job can begin one. */
  Optional<Time> stay(Time time) {
    return new JobStays(network, builder, departures).of(time);
  }

  @Override
  public Components components() {
    return builder.components();
  }

  @Override
  public Expression resolve(Expression expression) {
    return builder.resolve(expression);
  }

  @Override
  public List<Statistic> rates(Statistic counted) {
    return departures.rates(counted);
  }

  @Override
  public Expression busy(int station, int jobClass) {
    return inService.getOrDefault(
        new Statistic.Busy(station, jobClass),
        services.get(station).levelOf(jobClass).busy(jobClass));
  }

  @Override
  public Expression blocked(int station, int jobClass) {
    return departures.blocked(station, jobClass);
  }
}
