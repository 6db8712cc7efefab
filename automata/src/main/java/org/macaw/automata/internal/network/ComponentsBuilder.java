package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.sum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.Location;

/**
 * The automata of the routing chains, with their events and queues, while they are being written.
 */
final class ComponentsBuilder {
  /** The place of the jobs that are not in the network. */
  static final int OUTSIDE = -1;

  /**
   * The order of the steps that take no time, from last to first. A job that has been served picks
   * its route before anything else changes, and stands in line before anyone is let in. Room at a
   * station goes first to the jobs that it blocks.
   */
  enum Urgency {
    PASS,
    START,
    ADMIT,
    UNBLOCK,
    JOIN,
    ROUTE
  }

  /** A state of a chain's automaton, whose jobs count as being of a class and in a place. */
  record Spot(int automaton, int jobClass, int state, String name, int place, Location location) {}

  /**
   * The events that fill and empty a queue.
   *
   * @param holdsJobs whether its entries are the jobs themselves, or only codes for their states
   */
  record Line(int put, int take, boolean holdsJobs) {
    Transition.EventUse put(int code) {
      return use(put, code);
    }

    Transition.EventUse take(int code) {
      return use(take, code);
    }

    private Transition.EventUse use(int event, int code) {
      Argument entry =
          holdsJobs ? new Argument.Name(Transition.SELF) : new Argument.Computed(constant(code));
      return new Transition.EventUse(event, List.of(entry));
    }
  }

  private static final double RANKS = 1e9;

  private final Network network;
  private final List<RoutingChain> chains;
  private final int[] automatonOf;
  private final BitSet followed;

  /** The automata besides those of the jobs. */
  private final List<Automaton> others = new ArrayList<>();

  private final List<Map<String, Spot>> spots = new ArrayList<>();
  private final Map<Integer, List<Spot>> spotsByPlace = new HashMap<>();
  private final List<List<Transition>> transitions = new ArrayList<>();
  private final Map<Spot, Integer> initial = new HashMap<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Queue> queues = new ArrayList<>();

  ComponentsBuilder(Network network) {
    this.network = network;
    chains = RoutingChain.all(network);
    followed = NetworkTimes.placesFollowed(network);
    automatonOf = new int[network.classes().size()];
    for (RoutingChain chain : chains) {
      chain.classes().forEach(c -> automatonOf[c] = spots.size());
      spots.add(new LinkedHashMap<>());
      transitions.add(new ArrayList<>());
      // Every automaton has a state, and the first is the reservoir of an open chain.
      outside(chain.lead());
    }
  }

  /** Tells whether a job is followed through a place, whose lines must then keep who is who. */
  boolean follows(int place) {
    return followed.get(place);
  }

  /**
   * Returns the class of members that remembers that jobs arrived in a class, or {@link Time#ANY}.
   * There are such only in a chain with several ways in, of which a passage is asked.
   */
  int origin(int jobClass) {
    List<Integer> origins = origins(chains.get(automatonOf[jobClass]));
    return origins.contains(jobClass) ? origins.indexOf(jobClass) + 1 : Time.ANY;
  }

  private List<Integer> origins(RoutingChain chain) {
    List<Integer> arriving = chain.arriving();
    boolean asked =
        arriving.size() > 1
            && arriving.stream()
                .map(Time.Passage::new)
                .anyMatch(NetworkTimes.followed(network)::contains);
    return asked ? arriving : List.of();
  }

  /** Returns 1 for a member outside that may arrive as a job of a class, and otherwise 0. */
  Expression mayArriveAs(int jobClass) {
    int origin = origin(jobClass);
    return origin == Time.ANY
        ? Expression.ONE
        : Algebra.compare(new Expression.Slot(Transition.SELF), BinaryOperation.EQUAL, origin);
  }

  Spot outside(int jobClass) {
    return spot(jobClass, OUTSIDE, "(outside)", network.classes().get(jobClass).location());
  }

  /**
   * Adds an automaton that times the arrivals of a class, which need not be Poisson.
   *
   * @return the state of a job that has just arrived
   */
  Spot source(int jobClass) {
    JobClass jobs = network.classes().get(jobClass);
    Location location = jobs.location();
    Transition.EventUse arrives =
        new Transition.EventUse(event(jobs.name() + " arrives", 0), List.of());
    Timing gap =
        jobs.open()
            ? new Timing.After(
                constant(1 / jobs.arrivalRate()), constant(jobs.arrivalScv()), Expression.ZERO)
            : new Timing.Rate(Expression.ZERO);
    add(
        single(
            jobs.name() + " arrivals",
            List.of(
                new Transition(
                    0, 0, List.of(), 1, arrives, Expression.ONE, gap, List.of(), location)),
            location));
    Spot arrived = spot(jobClass, OUTSIDE, "(" + jobs.name() + " arriving)", location);
    step(
        outside(jobClass),
        arrived,
        arrives,
        mayArriveAs(jobClass),
        new Timing.Passive(Expression.ONE, false));
    return arrived;
  }

  void add(Automaton automaton) {
    others.add(automaton);
  }

  /** Returns an automaton with one member and one state. */
  static Automaton single(String name, List<Transition> transitions, Location location) {
    return new Automaton(
        name,
        List.of(new Automaton.MemberClass("1", List.of(1))),
        List.of(new Automaton.State("running", 0, location)),
        List.of(),
        transitions,
        Automaton.BOUNDED,
        location);
  }

  /** Returns a state of a place, which is added if it is new. */
  Spot spot(int jobClass, int place, String detail) {
    int subnet = place - network.stations().size();
    Location location =
        subnet < 0
            ? network.stations().get(place).location()
            : network.subnets().get(subnet).location();
    boolean shared = chains.get(automatonOf[jobClass]).classes().size() > 1;
    return spot(
        jobClass,
        place,
        network.nameOf(place)
            + (shared ? "[" + network.classes().get(jobClass).name() + "]" : "")
            + (detail.isEmpty() ? "" : " (" + detail + ")"),
        location);
  }

  private Spot spot(int jobClass, int place, String name, Location location) {
    Map<String, Spot> own = spots.get(automatonOf[jobClass]);
    Spot spot = own.get(place + name);
    if (spot == null) {
      spot = new Spot(automatonOf[jobClass], jobClass, own.size(), name, place, location);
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

  Line line(String name, Queue.Operation put, boolean holdsJobs, Location location) {
    Line line = new Line(event(name + ".join", 1), event(name + ".next", 1), holdsJobs);
    List<Queue.Port> ports =
        List.of(
            new Queue.Port(line.put(), put, List.of(0)),
            new Queue.Port(line.take(), Queue.Operation.TAKE, List.of(0)));
    queues.add(new Queue(name, 1, ports, Queue.UNLIMITED, Expression.ZERO, location));
    return line;
  }

  /** Among steps of one urgency, the lowest rank goes first. */
  static Timing atOnce(Expression weight, Urgency urgency, int rank) {
    return new Timing.Instant(weight, constant(urgency.ordinal() * RANKS - rank));
  }

  void step(
      Spot from, Spot to, Transition.@Nullable EventUse event, Expression guard, Timing timing) {
    transitions
        .get(from.automaton())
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
    step(from, to, line.put(code), Expression.ONE, atOnce(Expression.ONE, Urgency.JOIN, code));
  }

  /** Lets the jobs of some classes at a station start in order of arrival, when there is room. */
  void startInOrder(
      StationService service,
      List<Integer> classes,
      IntFunction<Spot> start,
      Expression room,
      int rank) {
    int s = service.index();
    Line line =
        classes.size() > 1 || follows(s)
            ? line(
                service.lineName(classes),
                Queue.Operation.PUT,
                follows(s),
                service.station().location())
            : null;
    for (int c : classes) {
      Spot waiting = spot(c, s, line == null ? "" : "in line");
      if (line != null) {
        join(spot(c, s, ""), waiting, line, c + 1);
      }
      step(
          waiting,
          start.apply(c),
          line == null ? null : line.take(c + 1),
          room,
          atOnce(Expression.ONE, Urgency.START, rank));
    }
  }

  static Expression count(List<Spot> spots) {
    return sum(
        spots.stream()
            .<Expression>map(
                spot ->
                    new Expression.StateCount(
                        spot.automaton(), spot.state(), null, spot.location()))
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

  /** Returns the states of a place, and of the places in it. */
  Stream<Spot> within(int place) {
    Stream<Spot> own = spotsByPlace.getOrDefault(place, List.of()).stream();
    return Stream.concat(own, network.partsOf(place).stream().flatMap(this::within));
  }

  Components components() {
    List<Automaton> automata = new ArrayList<>();
    for (int c = 0; c < spots.size(); c++) {
      List<JobClass> classes = chains.get(c).members();
      Collection<Spot> own = spots.get(c).values();
      automata.add(
          new Automaton(
              classes.stream().map(JobClass::name).collect(Collectors.joining("+")),
              memberClasses(chains.get(c), own),
              own.stream()
                  .map(spot -> new Automaton.State(spot.name(), 0, spot.location()))
                  .toList(),
              List.of(),
              transitions.get(c).stream().map(this::resolve).toList(),
              classes.stream().anyMatch(JobForm::meetsOutside)
                  ? outside(chains.get(c).lead()).state()
                  : Automaton.BOUNDED,
              classes.get(0).location()));
    }
    automata.addAll(others);
    return new Components(automata, events, queues, List.of());
  }

  private List<Automaton.MemberClass> memberClasses(RoutingChain chain, Collection<Spot> own) {
    return IntStream.rangeClosed(1, Math.max(1, origins(chain).size()))
        .mapToObj(
            number ->
                new Automaton.MemberClass(
                    Integer.toString(number),
                    own.stream()
                        .map(spot -> number == 1 ? initial.getOrDefault(spot, 0) : 0)
                        .toList()))
        .toList();
  }

  private Transition resolve(Transition step) {
    Expression amount = resolve(step.timing().amount());
    Timing timing = new Timing.Rate(amount);
    if (step.timing() instanceof Timing.After after) {
      timing = new Timing.After(amount, after.scv(), after.priority());
    } else if (step.timing() instanceof Timing.Instant instant) {
      timing = new Timing.Instant(amount, instant.priority());
    } else if (step.timing() instanceof Timing.Passive) {
      timing = step.timing();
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
