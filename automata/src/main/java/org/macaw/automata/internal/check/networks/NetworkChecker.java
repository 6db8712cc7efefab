package org.macaw.automata.internal.check.networks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.FormulaChecker;
import org.macaw.automata.internal.check.terms.MeasureChecker;
import org.macaw.automata.internal.check.terms.ParameterChecker;
import org.macaw.automata.internal.check.terms.StatisticTable;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.model.Network.Subnet;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.internal.network.StationMeasures;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.Diagnostic;

/** Checks a model of classes, stations, routes and subnets. */
public final class NetworkChecker {
  /** Each level of nesting counts as this much work, which bounds how deeply subnets nest. */
  private static final int WORK_PER_LEVEL = 20;

  private final ModelSyntax syntax;
  private final Problems problems;
  private final Symbols symbols;
  private final ParameterChecker parameters;
  private final FormulaChecker formulas;
  private final MeasureChecker measures;
  private final NetworkNames places;
  private final StatisticTable statistics = new StatisticTable();
  private final TermChecker terms;

  public NetworkChecker(ModelSyntax syntax) {
    this.syntax = syntax;
    problems = new Problems(syntax);
    symbols = new Symbols(problems);
    parameters = new ParameterChecker(syntax, problems, symbols);
    formulas = new FormulaChecker();
    formulas
        .declare(syntax, symbols)
        .forEach(formula -> formulas.add(symbols, formula, symbols.scope()));
    measures = new MeasureChecker(syntax, problems, symbols);
    places = new NetworkNames(syntax, problems, symbols);
    terms = new TermChecker(problems, symbols, statistics, places::observedBy);
  }

  public CheckedModel check(Map<String, String> settings) {
    requireOnlyNetwork();
    parameters.define(settings, terms);
    formulas.define(terms);
    StationChecker stationChecker =
        new StationChecker(terms, problems, symbols, places.classes.size());
    List<Station> stations = places.stations.stream().map(stationChecker::check).toList();
    RouteChecker routes = new RouteChecker(syntax, terms, problems, places);
    List<JobClass> classes = new ArrayList<>();
    for (int c = 0; c < places.classes.size(); c++) {
      jobClass(c, stationChecker).ifPresent(classes::add);
    }
    if (classes.size() == places.classes.size()) {
      classes = routes.routed(classes);
    }
    Network network =
        new Network(
            classes,
            stations,
            subnets(stationChecker),
            statistics.with(measures.check(terms, new ArrayList<>())));
    if (classes.size() == places.classes.size()) {
      List<RoutingChain> chains = RoutingChain.byClass(network);
      routes.checkPaths(network, chains);
      new CapacityChecker(network, chains, problems).check();
      for (int s = 0; s < stations.size(); s++) {
        stationChecker.checkSpeed(network, chains, s);
      }
    }
    if (problems.hasErrors()) {
      throw problems.failure();
    } else if (network.measures().measures().isEmpty()) {
      network = network.with(StationMeasures.of(network, c -> 1));
    }
    return NetworkLowering.lower(syntax.name(), network, problems.warnings())
        .withParameters(ParameterChecker.numbers(syntax, symbols));
  }

  private void requireOnlyNetwork() {
    for (Declaration declaration : syntax.declarations()) {
      if (declaration instanceof Declaration.OfAutomaton
          || declaration instanceof Declaration.OfQueue
          || declaration instanceof Declaration.OfInstance
          || declaration instanceof Declaration.OfVariable) {
        problems.error(
            declaration.name().location(),
            "a model is either components or a network, so "
                + declaration.name().quoted()
                + " cannot stand beside classes, stations and routes");
      }
    }
    if (syntax.all(Declaration.OfClass.class).isEmpty() && problems.sawWholeText()) {
      problems.error(
          new Diagnostic(
              syntax.name()
                  + " declares no class of jobs; add one, as in 'class Job : 10 at Station'",
              null));
    }
  }

  private Optional<JobClass> jobClass(int index, StationChecker numbers) {
    Declaration.OfClass jobs = places.classes.get(index);
    List<Integer> initial = new ArrayList<>(Collections.nCopies(places.stations.size(), 0));
    List<Integer> starts = new ArrayList<>();
    double rate = 0;
    for (Declaration.Share start : jobs.starts()) {
      Integer station = places.station(start.state());
      Term amount = Objects.requireNonNull(start.count());
      int count = jobs.open() ? 0 : jobsAt(amount, initial);
      if (jobs.open()
          && terms.expression(
                  amount, TermScope.CONSTANT, Requirement.NOT_NEGATIVE, "the arrival rate")
              instanceof Expression.Constant constant) {
        rate = constant.value();
      }
      if (station != null) {
        starts.add(station);
        initial.set(station, initial.get(station) + count);
      }
    }
    double scv = jobs.scv() == null ? 1 : numbers.arrivalScv(jobs.scv());
    if (starts.isEmpty()) {
      return Optional.empty();
    }
    int reference = starts.get(0);
    return Optional.of(
        new JobClass(
            jobs.name().text(), initial, reference, rate, scv, List.of(), jobs.name().location()));
  }

  private int jobsAt(Term term, List<Integer> earlier) {
    Integer count = terms.integer(term, TermScope.CONSTANT, "the number of jobs");
    if (count == null) {
      return 0;
    } else if (count < 0) {
      problems.error(
          term.location(), Requirement.NOT_NEGATIVE.complaint("the number of jobs", count));
    } else if (count + earlier.stream().mapToLong(Integer::longValue).sum() > Limits.JOBS) {
      problems.error(term.location(), "a class may have at most " + Limits.JOBS + " jobs");
    } else {
      return count;
    }
    return 0;
  }

  private List<Subnet> subnets(StationChecker numbers) {
    int first = places.stations.size();
    Map<Integer, Integer> parents = new HashMap<>();
    List<Subnet> subnets = new ArrayList<>();
    for (Declaration.OfSubnet subnet : places.subnets) {
      List<Integer> stations = new ArrayList<>();
      List<Integer> inner = new ArrayList<>();
      for (Term.Name name : subnet.parts()) {
        Integer part = places.place(name);
        if (part != null && adopt(first + subnets.size(), part, name, parents)) {
          (part < first ? stations : inner).add(part < first ? part : part - first);
        }
      }
      int limit =
          subnet.limit() == null
              ? Subnet.UNLIMITED
              : numbers.atLeastOne(subnet.limit(), "the limit");
      subnets.add(
          new Subnet(subnet.name().text(), stations, inner, limit, subnet.name().location()));
    }
    return subnets;
  }

  private boolean adopt(int subnet, int part, Term.Name name, Map<Integer, Integer> parents) {
    Integer other = parents.get(part);
    if (other != null) {
      problems.error(
          name.location(),
          name.quoted()
              + " is already in subnet "
              + places.subnets.get(other - places.stations.size()).name().quoted()
              + "; subnets may be nested, by naming one in another, but cannot overlap");
      return false;
    }
    for (Integer around = subnet; around != null; around = parents.get(around)) {
      problems.spend(WORK_PER_LEVEL, name.location());
      if (around == part) {
        problems.error(name.location(), "subnet " + name.quoted() + " would be inside itself");
        return false;
      }
    }
    parents.put(part, subnet);
    return true;
  }
}
