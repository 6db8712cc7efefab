package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.network.Formulas.constant;
import static org.macaw.automata.internal.network.Formulas.ifPositive;
import static org.macaw.automata.internal.network.Formulas.least;
import static org.macaw.automata.internal.network.Formulas.over;
import static org.macaw.automata.internal.network.Formulas.sum;
import static org.macaw.automata.internal.network.Formulas.times;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Discipline;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Network.Station;

/** How one station serves, in expressions over the counts of jobs. */
final class Service {
  /** What a state must remember of the station's jobs. */
  enum Order {
    /** Only how many there are of each class, in each phase. */
    NONE,
    FIRST_COME,
    LAST_COME
  }

  private final Network network;
  private final int index;
  private final Station station;
  private final List<Integer> served;

  Service(Network network, int index) {
    this.network = network;
    this.index = index;
    station = network.stations().get(index);
    served = IntStream.range(0, network.classes().size()).filter(this::serves).boxed().toList();
  }

  static List<Service> all(Network network) {
    return IntStream.range(0, network.stations().size())
        .mapToObj(s -> new Service(network, s))
        .toList();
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
    if (!queues || station.discipline() == Discipline.PS || (served.size() < 2 && exponential())) {
      return Order.NONE;
    }
    return station.discipline() == Discipline.FIFO ? Order.FIRST_COME : Order.LAST_COME;
  }

  /** A station with a speed is one server. */
  int servers() {
    return station.speed() instanceof Speed.Servers servers ? servers.count() : 1;
  }

  /** Returns the speed of one server of a station that keeps order. */
  Expression serverSpeed() {
    return station.speed() instanceof Speed.OfJobs speed
        ? bind(speed.formula(), jobs(Network.ALL), 0)
        : Expression.ONE;
  }

  /** Returns the speed of all jobs of a class together, if there is one and order is no matter. */
  Expression classSpeed(int jobClass) {
    Speed speed = station.speed();
    Expression all = jobs(Network.ALL);
    if (speed instanceof Speed.Infinite) {
      return jobs(jobClass);
    } else if (speed instanceof Speed.OfMix mix) {
      return lookUp(mix, jobClass);
    } else if (speed instanceof Speed.OfClass own) {
      return times(bind(own.formula(), jobs(jobClass), jobClass), share(jobClass));
    }
    return times(
        speed instanceof Speed.Servers ? least(all, servers()) : serverSpeed(), share(jobClass));
  }

  /** Returns the servers that work for all classes, or for one if order is no matter. */
  Expression busy(int jobClass) {
    if (station.speed() instanceof Speed.Infinite) {
      return jobs(jobClass);
    }
    Expression all = least(jobs(Network.ALL), servers());
    return jobClass == Network.ALL ? all : ifPositive(jobs(jobClass), times(all, share(jobClass)));
  }

  Expression jobs(int jobClass) {
    return new Expression.JobCount(index, jobClass);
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
      checked.add(new Route(route.target(), over(probability, total), route.location()));
    }
    return checked;
  }

  private Expression share(int jobClass) {
    return served.equals(List.of(jobClass))
        ? Expression.ONE
        : over(jobs(jobClass), jobs(Network.ALL));
  }

  private Expression lookUp(Speed.OfMix mix, int jobClass) {
    List<Expression> position = new ArrayList<>(List.of(Expression.ONE));
    int stride = 1;
    for (int c = 0; c < mix.most().size(); c++) {
      position.add(times(constant(stride), jobs(c)));
      stride *= mix.most().get(c) + 1;
    }
    List<Expression> speeds = mix.speeds().get(jobClass).stream().map(Formulas::constant).toList();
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
