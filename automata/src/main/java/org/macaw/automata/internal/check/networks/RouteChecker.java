package org.macaw.automata.internal.check.networks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Arithmetic;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;

/** Checks the routes of a network, and gives each class its own. */
final class RouteChecker {
  private static final TermScope READS_STATE = TermScope.CONSTANT.at(TermScope.Place.TRANSITION);

  private record Origin(int jobClass, int station) {}

  private final TermChecker terms;
  private final Problems problems;
  private final NetworkNames places;
  private final Map<Origin, List<Route>> declared = new HashMap<>();
  private final boolean inOrder;

  RouteChecker(ModelSyntax syntax, TermChecker terms, Problems problems, NetworkNames places) {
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
    Map<Origin, Route> routes = new LinkedHashMap<>();
    boolean whole = true;
    for (Declaration.Destination share : statement.targets()) {
      Term.Name name = share.station();
      Integer target =
          name.text().equals("exit") ? Integer.valueOf(Network.EXIT) : places.station(name);
      Expression probability = probability(share, statement.targets().size());
      Integer becomes =
          share.becomes() == null
              ? Integer.valueOf(Route.SAME_CLASS)
              : places.jobClass(share.becomes());
      if (share.becomes() != null && name.text().equals("exit")) {
        problems.error(
            share.becomes().location(), "a job that exits has no class; leave out the 'as'");
        becomes = Route.SAME_CLASS;
      }
      if (target == null || probability == null || becomes == null) {
        whole = false;
      } else {
        routes.merge(
            new Origin(becomes, target),
            new Route(target, probability, becomes, name.location()),
            RouteChecker::both);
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
              + Wording.rounded(sum, 12));
      return List.copyOf(routes.values());
    }
    return routes.values().stream()
        .map(route -> route.with(new Expression.Constant(route.value() / sum + 0.0)))
        .toList();
  }

  private @Nullable Expression probability(Declaration.Destination share, int targets) {
    if (share.probability() != null) {
      return terms.expression(
          share.probability(), READS_STATE, Requirement.NOT_NEGATIVE, "the probability");
    } else if (targets > 1) {
      problems.error(
          share.station().location(),
          "with several targets, " + share.station().quoted() + " needs a probability");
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
    return first.with(sum.expression());
  }

  /**
   * Gives each class its routes from the stations that any route, however unlikely, leads it to.
   */
  List<JobClass> routed(List<JobClass> classes) {
    List<List<List<Route>>> routes = new ArrayList<>();
    classes.forEach(
        jobs ->
            routes.add(new ArrayList<>(Collections.nCopies(places.stations.size(), List.of()))));
    Set<Origin> seen = new HashSet<>();
    Deque<Origin> open = new ArrayDeque<>();
    for (int c = 0; c < classes.size(); c++) {
      for (Declaration.Share start : places.classes.get(c).starts()) {
        int jobClass = c;
        places.knownStation(start.state()).ifPresent(s -> open.add(new Origin(jobClass, s)));
      }
    }
    while (!open.isEmpty()) {
      Origin at = open.pop();
      if (at.station() != Network.EXIT && seen.add(at)) {
        int c = at.jobClass();
        List<Route> onward =
            from(c, at.station(), classes.get(c).reference()).stream()
                .map(
                    route ->
                        route.becomes() == c
                            ? new Route(route.target(), route.probability(), route.location())
                            : route)
                .toList();
        routes.get(c).set(at.station(), onward);
        onward.forEach(route -> open.push(new Origin(route.classAfter(c), route.target())));
      }
    }
    List<JobClass> routed = new ArrayList<>();
    for (JobClass jobs : classes) {
      routed.add(
          new JobClass(
              jobs.name(),
              jobs.initial(),
              jobs.reference(),
              jobs.arrivalRate(),
              jobs.arrivalScv(),
              routes.get(routed.size()),
              jobs.location()));
    }
    return routed;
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
  void checkPaths(Network network, List<RoutingChain> chains) {
    List<JobClass> classes = network.classes();
    BitSet reached = new BitSet();
    for (int c = 0; c < classes.size(); c++) {
      JobClass jobs = classes.get(c);
      boolean open = chains.get(c).classes().stream().anyMatch(k -> places.classes.get(k).open());
      if (open && jobs.population() > 0) {
        problems.error(
            jobs.location(),
            "class '"
                + jobs.name()
                + "' is closed, but routes with 'as' join it to an open class; jobs switch only among open classes or among closed ones");
      } else if (c == chains.get(c).lead()
          && chains.get(c).members().stream().mapToLong(JobClass::population).sum() > Limits.JOBS) {
        problems.error(
            jobs.location(),
            "classes that routes with 'as' join may have at most " + Limits.JOBS + " jobs in all");
      }
      for (int s : chains.get(c).reached(c).stream().toArray()) {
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
          if (route.target() == Network.EXIT && route.possible() && !open) {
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
