package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.compare;
import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.ifPositive;
import static org.macaw.automata.internal.expression.Algebra.over;
import static org.macaw.automata.internal.expression.Algebra.sum;
import static org.macaw.automata.internal.expression.Algebra.times;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Subnet;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.problem.Location;

/**
 * A network as one variable for each station and class, and one command for each route. Its chain
 * is much quicker to build than that of a {@link JobForm}.
 */
final class CountForm implements Form {
  private static final int ABSENT = -1;

  private final Network network;
  private final List<StationService> services;
  private final List<Variable> variables = new ArrayList<>();
  private final int[][] variableOf;

  /** Caches the counts, since the speeds of all classes at a station read the same total. */
  private final Map<Expression.JobCount, Expression> counts = new HashMap<>();

  CountForm(Network network, List<StationService> services) {
    this.network = network;
    this.services = services;
    variableOf = new int[services.size()][network.classes().size()];
    List<RoutingChain> chains = RoutingChain.byClass(network);
    for (int c = 0; c < network.classes().size(); c++) {
      JobClass jobs = network.classes().get(c);
      int population = chains.get(c).population();
      // This constant lets a start from a model with another population be recognised and refused.
      variables.add(
          new Variable(jobs.name() + ".jobs", population, population, population, jobs.location()));
      for (StationService service : services) {
        int s = service.index();
        variableOf[s][c] = service.hosts(c) ? variables.size() : ABSENT;
        if (service.hosts(c)) {
          String name =
              network.nameOf(s) + (network.classes().size() > 1 ? "[" + jobs.name() + "]" : "");
          variables.add(
              new Variable(
                  name, 0, population, jobs.initial().get(s), service.station().location()));
        }
      }
    }
  }

  /** Tells whether the counts at the stations say everything about a state. */
  static boolean suits(Network network, List<StationService> services) {
    for (StationService service : services) {
      long hosted = IntStream.range(0, network.classes().size()).filter(service::hosts).count();
      if (service.levels().stream().anyMatch(level -> level.order() != StationService.Order.NONE)
          || service.station().capacity().limited()
          || !service.exponential()
          || hosted > service.served().size()) {
        return false;
      }
    }
    return NetworkTimes.followed(network).isEmpty()
        && network.classes().stream().noneMatch(JobForm::meetsOutside)
        && network.subnets().stream().noneMatch(Subnet::limited);
  }

  @Override
  public Components components() {
    List<Transition> commands = new ArrayList<>();
    for (StationService service : services) {
      for (int c : service.served()) {
        for (Route route : service.routes(c)) {
          if ((route.target() != service.index() || route.switches())
              && route.possible()
              && services.get(route.target()).hosts(route.classAfter(c))) {
            commands.add(command(service, c, route));
          }
        }
      }
    }
    Location location = network.classes().get(0).location();
    Automaton automaton = ComponentsBuilder.single("Network", commands, location);
    return new Components(List.of(automaton), List.of(), List.of(), variables);
  }

  private Transition command(StationService service, int jobClass, Route route) {
    Expression guard = compare(service.jobs(jobClass), BinaryOperation.GREATER, 0);
    Timing timing =
        new Timing.Rate(resolve(times(completions(service, jobClass), route.probability())));
    List<Transition.Update> updates =
        List.of(
            add(variableOf[service.index()][jobClass], -1, route),
            add(variableOf[route.target()][route.classAfter(jobClass)], 1, route));
    return new Transition(
        0, 0, List.of(), 1, null, resolve(guard), timing, updates, route.location());
  }

  private static Transition.Update add(int variable, int change, Route route) {
    Expression value = sum(List.of(new Expression.SharedVariable(variable), constant(change)));
    return new Transition.Update(true, variable, value, route.location());
  }

  private static Expression completions(StationService service, int jobClass) {
    return over(service.levelOf(jobClass).classSpeed(jobClass), constant(service.time(jobClass)));
  }

  @Override
  public Expression resolve(Expression expression) {
    return Expressions.rewrite(
        expression,
        part ->
            part instanceof Expression.JobCount count
                ? counts.computeIfAbsent(count, this::count)
                : part);
  }

  private Expression count(Expression.JobCount count) {
    List<Expression> terms = new ArrayList<>();
    for (int s : network.stationsOf(count.place()).stream().toArray()) {
      StationService service = services.get(s);
      for (int c : count.jobClass() == Network.ALL ? service.served() : List.of(count.jobClass())) {
        if (service.serves(c)) {
          terms.add(new Expression.SharedVariable(variableOf[s][c]));
        }
      }
    }
    return sum(terms);
  }

  /** A flow is the mean of its rate, so a job that returns to its station needs no transition. */
  @Override
  public List<Statistic> rates(Statistic counted) {
    return counted instanceof Statistic.Flow flow ? flow(flow.place(), flow.jobClass()) : List.of();
  }

  private List<Statistic> flow(int place, int jobClass) {
    BitSet inside = network.stationsOf(place);
    List<Expression> rates = new ArrayList<>();
    for (int s : inside.stream().toArray()) {
      StationService service = services.get(s);
      Expression leaving =
          place == s
              ? Expression.ONE
              : sum(
                  service.routes(jobClass).stream()
                      .filter(route -> !inside.get(route.target()))
                      .map(Route::probability)
                      .toList());
      if (service.hosts(jobClass) && !leaving.equals(Expression.ZERO)) {
        rates.add(
            ifPositive(service.jobs(jobClass), times(completions(service, jobClass), leaving)));
      }
    }
    return rates.isEmpty() ? List.of() : List.of(new Statistic.Mean(sum(rates)));
  }

  @Override
  public Expression busy(int station, int jobClass) {
    return services.get(station).levelOf(jobClass).busy(jobClass);
  }

  @Override
  public Expression blocked(int station, int jobClass) {
    return Expression.ZERO;
  }
}
