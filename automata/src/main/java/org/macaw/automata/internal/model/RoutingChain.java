package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;

/**
 * Classes between which jobs switch, or one class that keeps its jobs. It is the chain that is open
 * or has a fixed population, and not each of its classes.
 *
 * @param classes in the order declared
 */
public record RoutingChain(Network network, List<Integer> classes) {
  /** Returns each class's chain. A route of probability 0 joins classes too. */
  public static List<RoutingChain> byClass(Network network) {
    int[] first = IntStream.range(0, network.classes().size()).toArray();
    for (int c = 0; c < first.length; c++) {
      for (List<Route> routes : network.classes().get(c).routes()) {
        for (Route route : routes) {
          int low = Math.min(first[c], first[route.classAfter(c)]);
          int high = Math.max(first[c], first[route.classAfter(c)]);
          for (int k = high; low < high && k < first.length; k++) {
            first[k] = first[k] == high ? low : first[k];
          }
        }
      }
    }
    Map<Integer, List<Integer>> members = new TreeMap<>();
    for (int c = 0; c < first.length; c++) {
      members.computeIfAbsent(first[c], key -> new ArrayList<>()).add(c);
    }
    return IntStream.of(first)
        .mapToObj(c -> new RoutingChain(network, members.getOrDefault(c, List.of())))
        .toList();
  }

  /** Returns each chain once. */
  public static List<RoutingChain> all(Network network) {
    List<RoutingChain> chains = byClass(network);
    return IntStream.range(0, chains.size())
        .filter(c -> chains.get(c).classes.get(0) == c)
        .mapToObj(chains::get)
        .toList();
  }

  /** Returns its classes. */
  public List<JobClass> members() {
    return classes.stream().map(network.classes()::get).toList();
  }

  /** Tells whether jobs arrive from outside. */
  public boolean open() {
    return members().stream().anyMatch(JobClass::open);
  }

  /** Returns those of its classes whose jobs arrive from outside. */
  public List<Integer> arriving() {
    return classes.stream().filter(c -> network.classes().get(c).open()).toList();
  }

  /** Returns the jobs of a closed chain. */
  public int population() {
    return members().stream().mapToInt(JobClass::population).sum();
  }

  /** Returns the first class that has jobs of its own, or else the first. */
  public int lead() {
    return classes.stream().filter(this::hasJobs).findFirst().orElse(classes.get(0));
  }

  /** Returns the station at which the cycles of a closed chain are counted. */
  public int reference() {
    return network.classes().get(lead()).reference();
  }

  private boolean hasJobs(int jobClass) {
    return network.classes().get(jobClass).open()
        || network.classes().get(jobClass).population() > 0;
  }

  /** Returns the stations at which jobs may be while they belong to one of its classes. */
  public BitSet reached(int jobClass) {
    int stations = network.stations().size();
    BitSet nodes = new BitSet();
    for (int c : classes) {
      if (hasJobs(c) || c == lead()) {
        nodes.or(Traffic.reached(unfolded(c, s -> false)));
      }
    }
    return nodes.get(node(jobClass, 0), node(jobClass, stations));
  }

  /** Numbers the pairs of a class and a station. */
  int node(int jobClass, int station) {
    return classes.indexOf(jobClass) * network.stations().size() + station;
  }

  /**
   * Returns the jobs that start in one class as a class that never switches, whose stations are the
   * {@link #node}s.
   *
   * @param ends the stations at which a job counts as gone
   */
  JobClass unfolded(int jobClass, IntPredicate ends) {
    JobClass jobs = network.classes().get(jobClass);
    List<Integer> initial = new ArrayList<>();
    List<List<Route>> routes = new ArrayList<>();
    for (int c : classes) {
      initial.addAll(network.classes().get(c).initial());
      for (List<Route> own : network.classes().get(c).routes()) {
        routes.add(
            own.stream()
                .map(
                    route ->
                        new Route(
                            route.target() == Network.EXIT || ends.test(route.target())
                                ? Network.EXIT
                                : node(route.classAfter(c), route.target()),
                            route.probability(),
                            route.location()))
                .toList());
      }
    }
    return new JobClass(
        jobs.name(),
        initial,
        node(jobClass, jobs.reference()),
        jobs.arrivalRate(),
        routes,
        jobs.location());
  }
}
