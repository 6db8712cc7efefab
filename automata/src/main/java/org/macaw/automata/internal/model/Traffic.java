package org.macaw.automata.internal.model;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Network.Subnet;
import org.macaw.automata.problem.SolveException;

/** The traffic equations of a network: where the jobs of a class go, and how often. */
public final class Traffic {
  private Traffic() {}

  /**
   * Returns the stations that a class which never switches may reach. A route that reads the state
   * may be taken.
   */
  public static BitSet reached(JobClass jobs) {
    BitSet starts = new BitSet();
    starts.set(jobs.reference());
    for (int s = 0; s < jobs.initial().size(); s++) {
      starts.set(s, starts.get(s) || jobs.initial().get(s) > 0);
    }
    return reachedFrom(jobs, starts);
  }

  private static BitSet reachedFrom(JobClass jobs, BitSet starts) {
    BitSet reached = (BitSet) starts.clone();
    Deque<Integer> open = new ArrayDeque<>(starts.stream().boxed().toList());
    while (!open.isEmpty()) {
      for (Route route : jobs.routes().get(open.pop())) {
        if (route.target() != Network.EXIT && route.possible() && !reached.get(route.target())) {
          reached.set(route.target());
          open.push(route.target());
        }
      }
    }
    return reached;
  }

  /** Returns the stations reached from which no path leads to the exit or back to the reference. */
  public static BitSet traps(JobClass jobs) {
    int end = jobs.open() ? Network.EXIT : jobs.reference();
    BitSet traps = reached(jobs);
    ListMultimap<Integer, Integer> sources = ArrayListMultimap.create();
    for (int s : traps.stream().toArray()) {
      for (Route route : jobs.routes().get(s)) {
        if (route.possible()) {
          sources.put(route.target() == end ? Network.EXIT : route.target(), s);
        }
      }
    }
    Deque<Integer> open = new ArrayDeque<>(List.of(Network.EXIT));
    while (!open.isEmpty()) {
      for (int s : sources.get(open.pop())) {
        if (traps.get(s)) {
          traps.clear(s);
          open.push(s);
        }
      }
    }
    return traps;
  }

  /**
   * Returns the mean visits to each station: for each arrival of an open class, or for each visit
   * of a closed class to its reference. The elimination never subtracts, so rare routes keep their
   * digits.
   *
   * @throws SolveException if a route reads the state, or jobs may never end their cycle
   */
  public static double[] visits(Network network, int jobClass) {
    return visits(network, network.classes().get(jobClass));
  }

  /**
   * Returns the {@link #visits(Network, int)} of the jobs that start in one class of a chain, by
   * the class that they have at the visit and then by station. Only the chain's classes have a row.
   */
  public static double[][] visits(RoutingChain chain, int jobClass) {
    return visits(chain, jobClass, s -> false);
  }

  private static double[][] visits(RoutingChain chain, int jobClass, IntPredicate ends) {
    Network network = chain.network();
    double[] nodes = visits(network, chain.unfolded(jobClass, ends));
    double[][] visits = new double[network.classes().size()][];
    for (int c : chain.classes()) {
      visits[c] =
          Arrays.copyOfRange(nodes, chain.node(c, 0), chain.node(c, network.stations().size()));
    }
    return visits;
  }

  private static double[] visits(Network network, JobClass jobs) {
    requireCycles(network, jobs);
    int size = jobs.routes().size();
    // The last row and column stand for the start and the end of a cycle.
    double[][] flow = new double[size + 1][size + 1];
    flow[size][jobs.reference()] = 1;
    BitSet reached = reached(jobs);
    for (int s : reached.stream().toArray()) {
      for (Route route : jobs.routes().get(s)) {
        boolean ends = route.target() == (jobs.open() ? Network.EXIT : jobs.reference());
        flow[s][ends || route.target() == Network.EXIT ? size : route.target()] += route.value();
      }
    }
    double[] leaving = new double[size];
    for (int s : reached.stream().toArray()) {
      leaving[s] = Arrays.stream(flow[s], s + 1, size + 1).sum();
      for (int from = s + 1; from <= size; from++) {
        double share = flow[from][s] / leaving[s];
        for (int to = s + 1; share > 0 && to <= size; to++) {
          flow[from][to] += share * flow[s][to];
        }
      }
    }
    double[] visits = new double[size];
    for (int s = reached.length() - 1; s >= 0; s = reached.previousSetBit(s - 1)) {
      double entering = flow[size][s];
      for (int from = s + 1; from < size; from++) {
        entering += visits[from] * flow[from][s];
      }
      visits[s] = entering / leaving[s];
    }
    return visits;
  }

  private static void requireCycles(Network network, JobClass jobs) {
    int stations = network.stations().size();
    for (int s : reached(jobs).stream().toArray()) {
      if (!jobs.routes().get(s).stream().allMatch(Route::fixed)) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "the routes from station '%s' read the state; use the method exact or simulate"
                .formatted(network.nameOf(s % stations)));
      }
    }
    BitSet traps = traps(jobs);
    if (!traps.isEmpty()) {
      String trap = network.nameOf((traps.length() - 1) % stations);
      throw jobs.open()
          ? new SolveException(
              SolveException.Reason.UNSTABLE,
              "the network is unstable: jobs of class '%s' that reach station '%s' never leave"
                  .formatted(jobs.name(), trap))
          : new SolveException(
              SolveException.Reason.NOT_APPLICABLE,
              "jobs of class '%s' that reach station '%s' never return to '%s'; use the method exact or simulate"
                  .formatted(jobs.name(), trap, network.nameOf(jobs.reference() % stations)));
    }
  }

  /**
   * Refuses a network in which the open classes bring a station as much work as it can do, or more.
   * Classes whose routes read the state are left out, and so are jobs from the first station on
   * that may lose them, so passing does not prove stability.
   *
   * @throws SolveException that names the station and its load
   */
  public static void requireStable(Network network) {
    double[] load = new double[network.stations().size()];
    for (RoutingChain chain : RoutingChain.all(network)) {
      if (chain.members().stream().allMatch(JobClass::hasFixedRoutes)) {
        chain.classes().forEach(c -> addLoad(chain, c, load));
      }
    }
    for (int s = 0; s < load.length; s++) {
      if (load[s] >= 1 - 1e-12) {
        throw new SolveException(
            SolveException.Reason.UNSTABLE,
            String.format(
                Locale.ROOT,
                "the network is unstable: station '%s' has a load of %.4g, so its queue grows without bound; the load must be below 1",
                network.nameOf(s),
                load[s]));
      }
    }
  }

  private static void addLoad(RoutingChain chain, int arriving, double[] load) {
    Network network = chain.network();
    JobClass jobs = network.classes().get(arriving);
    if (!jobs.open() || network.stations().get(jobs.reference()).capacity().limited()) {
      return;
    }
    double[][] visits = visits(chain, arriving, s -> network.stations().get(s).capacity().loses());
    for (int c : chain.classes()) {
      for (int s = 0; s < load.length; s++) {
        double work = jobs.arrivalRate() * visits[c][s] * network.stations().get(s).times().get(c);
        load[s] += work > 0 ? work / topSpeed(network, s, c) : 0;
      }
    }
  }

  /** Returns the speed with a very long queue, or the best one that a limit allows. */
  private static double topSpeed(Network network, int station, int jobClass) {
    Speed speed = network.stations().get(station).speed();
    int most = network.roomAt(station);
    if (most == Subnet.UNLIMITED
        || speed instanceof Speed.Servers
        || speed instanceof Speed.Infinite) {
      return speed.at(jobClass, most);
    }
    return IntStream.rangeClosed(1, most).mapToDouble(n -> speed.at(jobClass, n)).max().orElse(0);
  }
}
