package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.network.Formulas.constant;
import static org.macaw.automata.internal.network.Formulas.sum;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.Location;

/** The automata of the job classes, with their events and queues, while they are being written. */
final class Draft {
  /** The place of the jobs that are not in the network. */
  static final int OUTSIDE = -1;

  /**
   * The order of the steps that take no time, from last to first. A job that has been served picks
   * its route before anything else changes, and stands in line before anyone is let in.
   */
  enum Urgency {
    PASS,
    START,
    ADMIT,
    JOIN,
    ROUTE
  }

  /** A state of a class's automaton, whose jobs count as being in a place. */
  record Spot(int jobClass, int state, String name, int place, Location location) {}

  /** The events that fill and empty a queue. Its entries are codes, so jobs stay anonymous. */
  record Line(int put, int take) {}

  private static final double RANKS = 1e9;

  private final Network network;
  private final List<Map<String, Spot>> spots = new ArrayList<>();
  private final Map<Integer, List<Spot>> spotsByPlace = new HashMap<>();
  private final List<List<Transition>> transitions = new ArrayList<>();
  private final Map<Spot, Integer> initial = new HashMap<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Queue> queues = new ArrayList<>();

  Draft(Network network) {
    this.network = network;
    for (int c = 0; c < network.classes().size(); c++) {
      spots.add(new LinkedHashMap<>());
      transitions.add(new ArrayList<>());
      // Every automaton has a state, and the first is the reservoir of an open class.
      outside(c);
    }
  }

  Spot outside(int jobClass) {
    return spot(jobClass, OUTSIDE, "(outside)", network.classes().get(jobClass).location());
  }

  /** Returns a state of a place, which is added if it is new. */
  Spot spot(int jobClass, int place, String detail) {
    int subnet = place - network.stations().size();
    Location location =
        subnet < 0
            ? network.stations().get(place).location()
            : network.subnets().get(subnet).location();
    return spot(
        jobClass,
        place,
        network.nameOf(place) + (detail.isEmpty() ? "" : " (" + detail + ")"),
        location);
  }

  private Spot spot(int jobClass, int place, String name, Location location) {
    Map<String, Spot> own = spots.get(jobClass);
    Spot spot = own.get(place + name);
    if (spot == null) {
      spot = new Spot(jobClass, own.size(), name, place, location);
      own.put(place + name, spot);
      spotsByPlace.computeIfAbsent(place, first -> new ArrayList<>()).add(spot);
    }
    return spot;
  }

  void start(Spot spot, int jobs) {
    initial.merge(spot, jobs, Integer::sum);
  }

  int event(String name, int arity) {
    events.add(new Event(name, arity));
    return events.size() - 1;
  }

  Line line(int place, Queue.Operation put, Location location) {
    String name = network.nameOf(place);
    Line line = new Line(event(name + ".join", 1), event(name + ".next", 1));
    List<Queue.Port> ports =
        List.of(
            new Queue.Port(line.put(), put, List.of(0)),
            new Queue.Port(line.take(), Queue.Operation.TAKE, List.of(0)));
    queues.add(new Queue(name, 1, ports, Queue.UNLIMITED, Expression.ZERO, location));
    return line;
  }

  static Transition.EventUse send(int event, int code) {
    return new Transition.EventUse(event, List.of(new Argument.Computed(constant(code))));
  }

  /** Among steps of one urgency, the lowest rank goes first. */
  static Timing atOnce(Expression weight, Urgency urgency, int rank) {
    return new Timing.Instant(weight, constant(urgency.ordinal() * RANKS - rank));
  }

  void step(
      Spot from, Spot to, Transition.@Nullable EventUse event, Expression guard, Timing timing) {
    transitions
        .get(from.jobClass())
        .add(
            new Transition(
                from.state(),
                to.state(),
                List.of(),
                1,
                event,
                guard,
                timing,
                List.of(),
                from.location()));
  }

  /** Lets jobs join a line. Those that start there stand in the order of their classes. */
  void join(Spot from, Spot to, Line line, int code) {
    step(
        from,
        to,
        send(line.put(), code),
        Expression.ONE,
        atOnce(Expression.ONE, Urgency.JOIN, code));
  }

  static Expression count(List<Spot> spots) {
    return sum(
        spots.stream()
            .<Expression>map(
                spot ->
                    new Expression.StateCount(spot.jobClass(), spot.state(), null, spot.location()))
            .toList());
  }

  /** Replaces the counts of jobs, once all states are there. */
  Expression resolve(Expression expression) {
    return Expressions.rewrite(
        expression,
        part ->
            part instanceof Expression.JobCount jobs
                ? count(
                    within(jobs.place())
                        .filter(
                            spot ->
                                jobs.jobClass() == Network.ALL
                                    || jobs.jobClass() == spot.jobClass())
                        .toList())
                : part);
  }

  private Stream<Spot> within(int place) {
    Stream<Spot> own = spotsByPlace.getOrDefault(place, List.of()).stream();
    return Stream.concat(own, network.partsOf(place).stream().flatMap(this::within));
  }

  Components components() {
    List<Automaton> automata = new ArrayList<>();
    for (int c = 0; c < spots.size(); c++) {
      JobClass jobs = network.classes().get(c);
      Collection<Spot> own = spots.get(c).values();
      automata.add(
          new Automaton(
              jobs.name(),
              List.of(
                  new Automaton.MemberClass(
                      "1", own.stream().map(spot -> initial.getOrDefault(spot, 0)).toList())),
              own.stream()
                  .map(spot -> new Automaton.State(spot.name(), 0, spot.location()))
                  .toList(),
              List.of(),
              transitions.get(c).stream().map(this::resolve).toList(),
              JobForm.meetsOutside(jobs) ? outside(c).state() : Automaton.BOUNDED,
              jobs.location()));
    }
    return new Components(automata, events, queues, List.of());
  }

  private Transition resolve(Transition step) {
    Expression amount = resolve(step.timing().amount());
    Timing timing = new Timing.Rate(amount);
    if (step.timing() instanceof Timing.After after) {
      timing = new Timing.After(amount, after.scv(), after.priority());
    } else if (step.timing() instanceof Timing.Instant instant) {
      timing = new Timing.Instant(amount, instant.priority());
    }
    return new Transition(
        step.source(),
        step.target(),
        List.of(),
        1,
        step.event(),
        resolve(step.guard()),
        timing,
        List.of(),
        step.location());
  }
}
