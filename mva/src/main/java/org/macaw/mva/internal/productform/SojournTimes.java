package org.macaw.mva.internal.productform;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.internal.network.NetworkTimes;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.time.PhaseType;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.Extension;
import org.macaw.mva.internal.network.NetworkMeans;
import org.macaw.mva.internal.network.ProductForm;

/**
 * The distributions of times that have a closed form. By the arrival theorem a job finds a station
 * as it is in the long run without that job, and at a FIFO station nothing later can delay it. On a
 * path where no job can overtake another, the visits of an open job are independent.
 */
public final class SojournTimes {
  private final Demands demands;
  private final Network network;
  private final Monitor monitor;
  private final double[][] flows;
  private final List<RoutingChain> chains;

  /** By the lead of a closed chain, the network with one job fewer in it. */
  private final Map<Integer, Solution> withoutOne = new HashMap<>();

  /** Refuses a network whose measures need a distribution that has no closed form. */
  public SojournTimes(Solution solution, Monitor monitor) {
    this.monitor = monitor;
    demands = solution.demands();
    network = demands.network();
    flows = demands.flows(solution.closed()::throughput);
    chains = RoutingChain.byClass(network);
    for (TimeQuestion question : TimeQuestion.all(network.measures())) {
      if (!hasClosedForm(question.time())) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            Extension.needOf(network, question)
                + ", for which mva has no closed form; use the method exact or simulate");
      }
    }
  }

  /** Adds the statistics of the times to the means, and their tails to a result. */
  public void addTo(NetworkMeans means, Result.Builder result) {
    List<Statistic> statistics = network.measures().statistics();
    double[] values = new double[statistics.size()];
    for (TimeQuestion asked : TimeQuestion.all(network.measures())) {
      TimeQuestion question =
          new TimeQuestion(
              asked.time(),
              NetworkTimes.nameOf(network, asked.time()),
              asked.summaries(),
              asked.statistics());
      Optional<PhaseType> time = distribution(question.time());
      question.answer(summary -> time.isPresent() ? time.get().value(summary) : Double.NaN, values);
      time.flatMap(known -> known.tail(question, values)).ifPresent(result::tail);
      question.statistics().forEach(s -> means.known(statistics.get(s), values[s]));
    }
  }

  private boolean hasClosedForm(Time time) {
    if (time instanceof Time.Visit visit) {
      return visit.place() < flows.length
          && visitors(visit).allMatch(c -> hasClosedForm(visit.place(), c));
    }
    return time instanceof Time.Passage passage
        && path(passage.jobClass())
            .filter(path -> path.stream().allMatch(s -> hasClosedForm(s, passage.jobClass())))
            .filter(path -> path.size() == 1 || isOvertakeFree(path))
            .isPresent();
  }

  private boolean hasClosedForm(int s, int c) {
    Network.Station station = network.stations().get(s);
    if (station.times().get(c) == 0) {
      return true;
    } else if (demands.isDelay(s)) {
      return station.scvs().get(c) > 0;
    }
    return station.discipline() == Network.Discipline.FIFO
        && station.speed() instanceof Speed.Servers
        && (!demands.isOpen(s) || demands.closedJobs(s) == 0)
        && ProductForm.breaches(demands).isEmpty();
  }

  private IntStream visitors(Time.Visit visit) {
    return network.classesOf(visit.jobClass()).filter(c -> flows[visit.place()][c] > 0);
  }

  /** Returns the stations of a passage, if every job of the class takes the same ones. */
  private Optional<List<Integer>> path(int c) {
    JobClass jobs = network.classes().get(c);
    if (chains.get(c).classes().size() > 1 || flows[jobs.reference()][c] == 0) {
      return Optional.empty();
    }
    List<Integer> path = new ArrayList<>(List.of(jobs.reference()));
    while (true) {
      List<Route> routes =
          jobs.routes().get(Iterables.getLast(path)).stream().filter(Route::possible).toList();
      int next = routes.get(0).target();
      if (routes.size() > 1) {
        return Optional.empty();
      } else if (next == Network.EXIT || path.contains(next)) {
        return Optional.of(jobs.open() ? path : path.subList(1, path.size()));
      }
      path.add(next);
    }
  }

  /** Only open jobs come, all go on along the path or leave, and its inner stations keep order. */
  private boolean isOvertakeFree(List<Integer> path) {
    for (int i = 0; i < path.size(); i++) {
      int s = path.get(i);
      int next = i + 1 < path.size() ? path.get(i + 1) : Network.EXIT;
      boolean inner = i > 0 && next != Network.EXIT;
      Network.Station station = network.stations().get(s);
      if (inner && !station.speed().equals(new Speed.Servers(1))) {
        return false;
      }
      for (int c : visitors(new Time.Visit(s, Network.ALL)).toArray()) {
        boolean strays =
            network.classes().get(c).routes().get(s).stream()
                .filter(Route::possible)
                .anyMatch(route -> route.target() != next && route.target() != Network.EXIT);
        if (strays || !demands.isOpenClass(c) || station.times().get(c) == 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns nothing for a visit that no job makes. */
  private Optional<PhaseType> distribution(Time time) {
    Phases phases = new Phases();
    Map<Integer, Double> start = new TreeMap<>();
    if (time instanceof Time.Visit visit) {
      for (int c : visitors(visit).toArray()) {
        Phases.mix(start, flows[visit.place()][c], visit(visit.place(), c, phases, Phases.ENDED));
      }
    } else {
      int c = ((Time.Passage) time).jobClass();
      start = Phases.ENDED;
      for (int s : Lists.reverse(path(c).orElseThrow())) {
        start = visit(s, c, phases, start);
      }
    }
    return start.isEmpty() ? Optional.empty() : Optional.of(phases.from(start, monitor));
  }

  private Map<Integer, Double> visit(int s, int c, Phases phases, Map<Integer, Double> next) {
    Network.Station station = network.stations().get(s);
    double time = station.times().get(c);
    if (time == 0) {
      return next;
    }
    double scv = station.scvs().get(c);
    Map<Integer, Double> service = next;
    for (int phase = Coxian.phases(scv) - 1; phase >= 0; phase--) {
      service =
          phases.before(
              Coxian.rate(scv, phase) / time,
              Phases.either(Coxian.ending(scv, phase), next, service));
    }
    if (demands.isDelay(s)) {
      return service;
    }
    int servers = ((Speed.Servers) station.speed()).count();
    if (demands.isOpen(s)) {
      double load = Arrays.stream(demands.openLoads(s)).sum();
      return Phases.either(
          erlangC(servers, load), phases.before((servers - load) / time, service), service);
    }
    Map<Integer, Double> start = new TreeMap<>();
    Map<Integer, Double> rest = service;
    double[] found = withoutOne.computeIfAbsent(chains.get(c).lead(), this::withoutOne).jobsAt(s);
    for (int jobs = 0; jobs < found.length; jobs++) {
      rest = jobs < servers ? rest : phases.before(servers / time, rest);
      Phases.mix(start, found[jobs], rest);
    }
    return start;
  }

  /** Returns the probability that an arrival at an M/M/c station must wait. */
  private static double erlangC(int servers, double load) {
    double blocking = 1;
    for (int n = 1; n <= servers && blocking > 0; n++) {
      blocking = load * blocking / (n + load * blocking);
    }
    return blocking / (1 - load / servers * (1 - blocking));
  }

  private Solution withoutOne(int lead) {
    JobClass jobs = network.classes().get(lead);
    List<Integer> initial = new ArrayList<>(jobs.initial());
    int at = Iterables.indexOf(initial, count -> count > 0);
    initial.set(at, initial.get(at) - 1);
    List<JobClass> classes = new ArrayList<>(network.classes());
    classes.set(
        lead,
        new JobClass(jobs.name(), initial, jobs.reference(), 0, jobs.routes(), jobs.location()));
    return new Solution(
        new Network(classes, network.stations(), network.subnets(), network.measures()), monitor);
  }
}
