package org.macaw.automata.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Wording;

/** Checks the routes of a network, and gives each class its own. */
final class RouteChecker {
  private static final Scope READS_STATE = Scope.CONSTANT.at(Scope.Place.TRANSITION);
  private static final MathContext SHOWN_DIGITS = new MathContext(12);

  private record Origin(int jobClass, int station) {}

  private final TermChecker terms;
  private final Problems problems;
  private final Places places;
  private final Map<Origin, List<Route>> declared = new HashMap<>();
  private final boolean inOrder;

  RouteChecker(ModelSyntax syntax, TermChecker terms, Problems problems, Places places) {
    this.terms = terms;
    this.problems = problems;
    this.places = places;
    List<Declaration.OfRoute> statements = syntax.all(Declaration.OfRoute.class);
    inOrder = statements.isEmpty();
    for (Declaration.OfRoute statement : statements) {
      Term.Name name = statement.name();
      Integer station = places.station(name);
      Integer jobClass =
          statement.jobClass() == null
              ? Integer.valueOf(Network.ALL)
              : places.jobClass(statement.jobClass());
      List<Route> routes = routes(statement);
      if (station != null
          && jobClass != null
          && declared.put(new Origin(jobClass, station), routes) != null) {
        problems.error(
            name.location(),
            "there is already a route from "
                + name.quoted()
                + "; list all its targets in one, as in 'route A -> B 0.5, C 0.5'");
      }
    }
  }

  private List<Route> routes(Declaration.OfRoute statement) {
    Map<Integer, Route> routes = new LinkedHashMap<>();
    boolean whole = true;
    for (Declaration.Share share : statement.targets()) {
      Term.Name name = share.state();
      Integer target =
          name.text().equals("exit") ? Integer.valueOf(Network.EXIT) : places.station(name);
      Expression probability = probability(share, statement.targets().size());
      if (target == null || probability == null) {
        whole = false;
      } else {
        routes.merge(target, new Route(target, probability, name.location()), RouteChecker::both);
      }
    }
    if (!whole || !routes.values().stream().allMatch(Route::fixed)) {
      return List.copyOf(routes.values());
    }
    double sum = routes.values().stream().mapToDouble(Route::value).sum();
    if (Math.abs(sum - 1) > Route.TOLERANCE) {
      problems.error(
          statement.name().location(),
          "the probabilities of the routes from station "
              + statement.name().quoted()
              + " must sum to 1, but sum to "
              + Wording.number(
                  Double.isFinite(sum)
                      ? new BigDecimal(sum).round(SHOWN_DIGITS).doubleValue()
                      : sum));
      return List.copyOf(routes.values());
    }
    return routes.values().stream()
        .map(
            route ->
                new Route(
                    route.target(),
                    new Expression.Constant(route.value() / sum + 0.0),
                    route.location()))
        .toList();
  }

  private @Nullable Expression probability(Declaration.Share share, int targets) {
    if (share.count() != null) {
      return terms.expression(
          share.count(), READS_STATE, Requirement.NOT_NEGATIVE, "the probability");
    } else if (targets > 1) {
      problems.error(
          share.state().location(),
          "with several targets, " + share.state().quoted() + " needs a probability");
      return null;
    }
    return Expression.ONE;
  }

  private static Route both(Route first, Route second) {
    Value.Scalar sum =
        Arithmetic.binary(
            BinaryOperation.ADD,
            Value.Scalar.of(first.probability(), List.of()),
            Value.Scalar.of(second.probability(), List.of()));
    return new Route(first.target(), sum.expression(), first.location());
  }

  /** Returns a class's routes from the stations that any route, however unlikely, leads it to. */
  List<List<Route>> of(int jobClass, int reference, Collection<Integer> starts) {
    List<List<Route>> routes =
        new ArrayList<>(Collections.nCopies(places.stations.size(), List.of()));
    Set<Integer> seen = new HashSet<>(starts);
    Deque<Integer> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      int station = open.pop();
      routes.set(station, from(jobClass, station, reference));
      for (Route route : routes.get(station)) {
        if (route.target() != Network.EXIT && seen.add(route.target())) {
          open.push(route.target());
        }
      }
    }
    return routes;
  }

  private List<Route> from(int jobClass, int station, int reference) {
    if (inOrder) {
      int next = (station + 1) % places.stations.size();
      boolean leaves = next == reference && places.classes.get(jobClass).open();
      return List.of(
          new Route(
              leaves ? Network.EXIT : next,
              Expression.ONE,
              places.stations.get(station).name().location()));
    }
    return declared.getOrDefault(
        new Origin(jobClass, station),
        declared.getOrDefault(new Origin(Network.ALL, station), List.of()));
  }

  /** Reports where jobs could not go on, and warns of the stations that none reaches. */
  void checkPaths(List<JobClass> classes) {
    BitSet reached = new BitSet();
    for (int c = 0; c < classes.size(); c++) {
      JobClass jobs = classes.get(c);
      for (int s : Traffic.reached(jobs).stream().toArray()) {
        reached.set(s);
        Term.Name station = places.stations.get(s).name();
        if (!inOrder
            && !declared.containsKey(new Origin(c, s))
            && !declared.containsKey(new Origin(Network.ALL, s))
            && !problems.mayBeUnread(station.text())) {
          problems.error(
              station.location(),
              "jobs of class '"
                  + jobs.name()
                  + "' reach station "
                  + station.quoted()
                  + ", but no route leads on from it");
        }
        for (Route route : jobs.routes().get(s)) {
          if (route.target() == Network.EXIT && route.possible() && !places.classes.get(c).open()) {
            problems.error(
                route.location(),
                "class '"
                    + jobs.name()
                    + "' is closed, so its jobs cannot exit; give it its own route from "
                    + station.quoted());
          }
        }
      }
    }
    for (int s = reached.nextClearBit(0);
        s < places.stations.size();
        s = reached.nextClearBit(s + 1)) {
      Term.Name station = places.stations.get(s).name();
      problems.warn(station.location(), "no job reaches station " + station.quoted());
    }
  }
}
