package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.compare;
import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.ifPositive;
import static org.macaw.automata.internal.expression.Algebra.least;
import static org.macaw.automata.internal.expression.Algebra.minus;
import static org.macaw.automata.internal.expression.Algebra.over;
import static org.macaw.automata.internal.expression.Algebra.sum;
import static org.macaw.automata.internal.expression.Algebra.times;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Discipline;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.text.Wording;

/**
 * How one station serves, in expressions over the counts of jobs. With preemption each level of
 * priority is a service of its own, which has the servers that the higher ones leave.
 */
final class StationService {
  /** What a state must remember of the station's jobs. */
  enum Order {
    /** The state keeps only the number of jobs of each class in each phase. */
    NONE,
    FIRST_COME,
    /** First come, and also the order of those in service, of which the last is preempted. */
    FIRST_COME_RANKED,
    LAST_COME
  }

  private final Network network;
  private final int index;
  private final Station station;
  private final List<Integer> served;

  /** Whether a job is followed here. Its time then depends on the order even among like jobs. */
  private final boolean followed;

  /** The classes that preempt these. */
  private final List<Integer> above;

  /** By class, the jobs that have been served but cannot go on. */
  private final IntFunction<Expression> blocked;

  private StationService(
      Network network,
      int index,
      boolean followed,
      IntPredicate level,
      List<Integer> above,
      IntFunction<Expression> blocked) {
    this.network = network;
    this.index = index;
    this.followed = followed;
    this.above = above;
    this.blocked = blocked;
    station = network.stations().get(index);
    served = network.classesOf(Network.ALL).filter(this::serves).filter(level).boxed().toList();
  }

  static List<StationService> all(Network network) {
    BitSet followed = NetworkTimes.placesFollowed(network);
    return IntStream.range(0, network.stations().size())
        .mapToObj(
            s ->
                new StationService(
                    network, s, followed.get(s), c -> true, List.of(), c -> Expression.ZERO))
        .toList();
  }

  /** Returns the same service where some jobs, given by class, keep their servers. */
  StationService with(IntFunction<Expression> held) {
    return new StationService(network, index, followed, served::contains, above, held);
  }

  /** Returns the classes that spend time here, by falling priority. */
  List<List<Integer>> byPriority() {
    Map<Double, List<Integer>> levels = new TreeMap<>(Comparator.reverseOrder());
    served.forEach(
        c -> levels.computeIfAbsent(station.priorities().of(c), first -> new ArrayList<>()).add(c));
    return List.copyOf(levels.values());
  }

  /** Returns the levels that preempt one another, or just this service. */
  List<StationService> levels() {
    if (!station.priorities().preempt()) {
      return List.of(this);
    }
    List<StationService> levels = new ArrayList<>();
    List<Integer> higher = new ArrayList<>();
    for (List<Integer> level : byPriority()) {
      levels.add(
          new StationService(
              network, index, followed, level::contains, List.copyOf(higher), blocked));
      higher.addAll(level);
    }
    return levels;
  }

  /** Returns the level that serves a class. */
  StationService levelOf(int jobClass) {
    return levels().stream()
        .filter(level -> level.served.contains(jobClass))
        .findAny()
        .orElse(this);
  }

  /** Tells whether jobs of a higher level interrupt these. */
  boolean preempted() {
    return !above.isEmpty();
  }

  /** Returns a name for the line in which some of its classes wait. */
  String lineName(List<Integer> classes) {
    return station.name()
        + (station.priorities().values().isEmpty()
            ? ""
            : " (priority " + Wording.number(station.priorities().of(classes.get(0))) + ")");
  }

  int index() {
    return index;
  }

  Station station() {
    return station;
  }

  /** A route of probability 0 counts, so that a change of probabilities keeps the same states. */
  boolean hosts(int jobClass) {
    return !network.classes().get(jobClass).routes().get(index).isEmpty();
  }

  boolean serves(int jobClass) {
    return hosts(jobClass) && time(jobClass) > 0;
  }

  /** Returns the classes that spend time here. */
  List<Integer> served() {
    return served;
  }

  double time(int jobClass) {
    return station.times().get(jobClass);
  }

  double scv(int jobClass) {
    return station.scvs().get(jobClass);
  }

  boolean exponential() {
    return served.stream().allMatch(c -> scv(c) == 1);
  }

  Order order() {
    boolean queues =
        station.speed() instanceof Speed.Servers || station.speed() instanceof Speed.OfJobs;
    boolean alike = served.size() < (followed ? 1 : 2) && exponential();
    if (!queues || station.discipline() == Discipline.PS || alike) {
      return Order.NONE;
    }
    if (station.discipline() == Discipline.LIFO) {
      return Order.LAST_COME;
    }
    return preempted() && servers() > 1 ? Order.FIRST_COME_RANKED : Order.FIRST_COME;
  }

  /** A station with a speed is one server. */
  int servers() {
    return station.speed() instanceof Speed.Servers servers ? servers.count() : 1;
  }

  /** Returns the servers that neither a blocked job nor a higher level has. */
  Expression available() {
    Expression held =
        sum(network.classesOf(Network.ALL).filter(this::serves).mapToObj(blocked).toList());
    Expression taken = sum(List.of(held, sum(above.stream().map(this::jobs).toList())));
    return minus(constant(servers()), least(taken, constant(servers())));
  }

  /** Returns 1 while some server is available, and otherwise 0. */
  Expression running() {
    return station.speed() instanceof Speed.Infinite
        ? Expression.ONE
        : compare(available(), BinaryOperation.GREATER, 0);
  }

  /** Returns the speed of one server of a station that keeps order. */
  Expression serverSpeed() {
    return station.speed() instanceof Speed.OfJobs speed
        ? bind(speed.formula(), jobs(Network.ALL), 0)
        : Expression.ONE;
  }

  /**
   * Returns the total speed of a class that has a job here, where the order of jobs is irrelevant.
   */
  Expression classSpeed(int jobClass) {
    Speed speed = station.speed();
    Expression all = peers();
    if (speed instanceof Speed.Infinite) {
      return jobs(jobClass);
    } else if (speed instanceof Speed.OfMix mix) {
      return lookUp(mix, jobClass);
    } else if (speed instanceof Speed.OfClass own) {
      return times(
          times(bind(own.formula(), jobs(jobClass), jobClass), available()), share(jobClass));
    }
    return times(
        speed instanceof Speed.Servers
            ? least(all, available())
            : times(serverSpeed(), available()),
        share(jobClass));
  }

  /** Returns the servers that work for a class, where the order of jobs is irrelevant. */
  Expression busy(int jobClass) {
    if (station.speed() instanceof Speed.Infinite) {
      return jobs(jobClass);
    } else if (!serves(jobClass)) {
      return Expression.ZERO;
    }
    Expression all = least(peers(), available());
    return ifPositive(jobs(jobClass), times(all, share(jobClass)));
  }

  /** Returns the jobs of a class, or of all, that are not blocked. */
  Expression jobs(int jobClass) {
    return minus(
        new Expression.JobCount(index, jobClass),
        sum(network.classesOf(jobClass).mapToObj(blocked).toList()));
  }

  private Expression peers() {
    return station.priorities().preempt()
        ? sum(served.stream().map(this::jobs).toList())
        : jobs(Network.ALL);
  }

  /** Returns the routes of a class. Those that read the state are checked whenever they do. */
  List<Route> routes(int jobClass) {
    List<Route> routes = network.classes().get(jobClass).routes().get(index);
    if (routes.stream().allMatch(Route::fixed)) {
      return routes;
    }
    String from = " from station '" + station.name() + "'";
    Expression total =
        new Expression.Within(
            sum(routes.stream().map(Route::probability).toList()),
            1 - Route.TOLERANCE,
            1 + Route.TOLERANCE,
            "the probabilities of the routes" + from + " must sum to 1, but sum to ",
            routes.get(0).location());
    List<Route> checked = new ArrayList<>();
    for (Route route : routes) {
      Expression probability =
          new Expression.Within(
              route.probability(),
              0,
              Double.MAX_VALUE,
              "the probability of a route" + from + " must lie between 0 and 1, but is ",
              route.location());
      checked.add(route.with(over(probability, total)));
    }
    return checked;
  }

  private Expression share(int jobClass) {
    return served.equals(List.of(jobClass)) ? Expression.ONE : over(jobs(jobClass), peers());
  }

  private Expression lookUp(Speed.OfMix mix, int jobClass) {
    List<Expression> position = new ArrayList<>(List.of(Expression.ONE));
    int stride = 1;
    for (int c = 0; c < mix.most().size(); c++) {
      position.add(times(constant(stride), jobs(c)));
      stride *= mix.most().get(c) + 1;
    }
    List<Expression> speeds = mix.speeds().get(jobClass).stream().map(Algebra::constant).toList();
    return new Expression.Element("speed", speeds, sum(position), station.location());
  }

  private static Expression bind(Expression formula, Expression jobs, int jobClass) {
    return Expressions.rewrite(
        formula,
        part ->
            part.equals(Speed.JOBS)
                ? jobs
                : part.equals(Speed.CLASS) ? constant(jobClass + 1) : part);
  }
}
