package org.macaw.mva.internal.network;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.mva.internal.convolution.Centre;

/**
 * The visits and demands of a network with fixed routes. The classes of a closed chain are solved
 * as one, their lead, which has all their jobs and demands; {@link #byClass} shares out what is
 * found for it.
 */
public final class Demands {
  private final Network network;
  private final int[] population;
  private final double[][] visits;

  /** By class, the arrival rate of its whole chain. */
  private final double[] arrivals;

  /** By class, the class that it is solved as. */
  private final int[] solvedAs;

  private final List<RoutingChain> chains;

  /** Solves the traffic equations, and fails as {@link Traffic#visits} does. */
  public Demands(Network network) {
    this.network = network;
    chains = RoutingChain.byClass(network);
    population = new int[chains.size()];
    arrivals = new double[chains.size()];
    solvedAs = IntStream.range(0, chains.size()).toArray();
    visits = new double[chains.size()][network.stations().size()];
    for (RoutingChain chain : RoutingChain.all(network)) {
      double rate = chain.members().stream().mapToDouble(Network.JobClass::arrivalRate).sum();
      int lead = chain.lead();
      population[lead] = chain.population();
      for (int c : chain.classes()) {
        arrivals[c] = rate;
        solvedAs[c] = rate > 0 ? c : lead;
        if (network.classes().get(c).open()) {
          addVisits(chain, c, network.classes().get(c).arrivalRate() / rate);
        }
      }
      if (population[lead] > 0) {
        addVisits(chain, lead, 1);
      }
    }
    requireNoSpeedWithinChain();
  }

  private void addVisits(RoutingChain chain, int start, double share) {
    double[][] own = Traffic.visits(chain, start);
    for (int c : chain.classes()) {
      Arrays.setAll(visits[c], s -> visits[c][s] + share * own[c][s]);
    }
  }

  private void requireNoSpeedWithinChain() {
    for (int s = 0; s < network.stations().size(); s++) {
      if (network.stations().get(s).speed() instanceof Speed.OfClass
          && Arrays.stream(served(s)).anyMatch(c -> solvedAs[c] != c)) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "station '%s' has a speed by class, and closed classes that switch; use the method exact or simulate"
                .formatted(network.nameOf(s)));
      }
    }
  }

  /**
   * Returns the network of a model, or refuses a model of another kind or with other extensions
   * than those taken.
   */
  public static Network networkOf(Model model, Extension... taken) {
    Network network =
        CheckedModel.of(model)
            .network()
            .orElseThrow(
                () ->
                    new SolveException(
                        SolveException.Reason.NOT_APPLICABLE,
                        "the model is not a network of stations; use the method exact, mac or simulate"));
    Extension.requireOnly(network, List.of(taken));
    return network;
  }

  /** Refuses a closed class whose jobs go round in no time. */
  public void requireTimedCycles() {
    for (int c = 0; c < population.length; c++) {
      int jobClass = c;
      if (population[c] > 0
          && IntStream.range(0, network.stations().size()).allMatch(s -> at(s)[jobClass] == 0)) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "the cycle of class '%s' takes no time, so its throughput is infinite"
                .formatted(network.classes().get(c).name()));
      }
    }
  }

  public Network network() {
    return network;
  }

  /**
   * Returns the jobs of each class, with 0 for an open one and for one that is solved as another.
   */
  public int[] population() {
    return population.clone();
  }

  /** Returns the visits in a cycle, or for an arrival. An empty class visits nothing. */
  public double visits(int station, int c) {
    return visits[c][station];
  }

  /** Tells whether jobs arrive from outside, in a class or in one that switches to it. */
  public boolean isOpenClass(int c) {
    return arrivals[c] > 0;
  }

  /** Tells whether a class shares a closed chain with others, so that it is not solved apart. */
  public boolean isPooled(int c) {
    return !isOpenClass(c) && chains.get(c).classes().size() > 1;
  }

  /** Returns the most jobs that may visit some stations, which is infinite for open classes. */
  public double jobsVisiting(BitSet stations) {
    return network
        .classesOf(Network.ALL)
        .filter(c -> stations.stream().anyMatch(s -> visits[c][s] > 0))
        .map(c -> solvedAs[c])
        .distinct()
        .mapToDouble(c -> isOpenClass(c) ? Double.POSITIVE_INFINITY : population[c])
        .sum();
  }

  /** Returns the visits of one class times its mean service time. */
  public double demand(int station, int c) {
    return visits[c][station] * network.stations().get(station).times().get(c);
  }

  /** Returns the demands of the classes that are solved. */
  public double[] at(int station) {
    double[] demands = new double[population.length];
    for (int c = 0; c < demands.length; c++) {
      demands[solvedAs[c]] += demand(station, c);
    }
    return demands;
  }

  /** Shares a station's jobs or busy servers among the classes of each chain, by their demands. */
  public double[] byClass(int station, double[] solved) {
    double[] demands = at(station);
    return network
        .classesOf(Network.ALL)
        .mapToDouble(
            c ->
                demands[solvedAs[c]] > 0
                    ? solved[solvedAs[c]] * (demand(station, c) / demands[solvedAs[c]])
                    : solved[c])
        .toArray();
  }

  /** Returns all classes that spend time at a station, whichever they are solved as. */
  public int[] served(int station) {
    return network.classesOf(Network.ALL).filter(c -> demand(station, c) > 0).toArray();
  }

  /** Returns the work that each open class brings to a station in a unit of time. */
  public double[] openLoads(int station) {
    double[] loads = at(station);
    Arrays.setAll(loads, c -> loads[c] * arrivals[c]);
    return loads;
  }

  /** Returns the classes, of those that are solved, that spend time at a station. */
  public int[] visitors(int station) {
    double[] demands = at(station);
    return IntStream.range(0, demands.length).filter(c -> demands[c] > 0).toArray();
  }

  /** Returns the most closed jobs that a station can hold. */
  public int closedJobs(int station) {
    return Ints.saturatedCast(Arrays.stream(visitors(station)).mapToLong(c -> population[c]).sum());
  }

  /** Tells whether jobs of an open class spend time at a station. */
  public boolean isOpen(int station) {
    return Arrays.stream(openLoads(station)).anyMatch(load -> load > 0);
  }

  /** Tells whether a station has a server for every job that can be there. */
  public boolean isDelay(int station) {
    Speed speed = network.stations().get(station).speed();
    return speed instanceof Speed.Infinite
        || visitors(station).length == 0
        || (speed instanceof Speed.Servers servers
            && !isOpen(station)
            && servers.count() >= closedJobs(station));
  }

  /** Returns the flows by station and class, given the cycles of each closed class in unit time. */
  public double[][] flows(IntToDoubleFunction throughput) {
    double[][] flows = new double[network.stations().size()][population.length];
    for (int c = 0; c < population.length; c++) {
      double rate =
          population[solvedAs[c]] > 0 ? throughput.applyAsDouble(solvedAs[c]) : arrivals[c];
      for (int s = 0; s < flows.length; s++) {
        flows[s][c] = rate * visits[c][s];
      }
    }
    return flows;
  }

  /**
   * Returns a station as its closed classes alone would see it, whether or not it has product form.
   */
  public Centre centre(int station) {
    double[] demands = at(station);
    Speed speed = network.stations().get(station).speed();
    if (isDelay(station) || closedJobs(station) == 0) {
      return Centre.delay(demands);
    } else if (speed instanceof Speed.OfClass || speed instanceof Speed.OfMix) {
      return Centre.general(demands, rates(station));
    }
    int most = speed instanceof Speed.Servers servers ? servers.count() : Integer.MAX_VALUE;
    return Centre.shared(demands, speeds(station, 0, Math.min(most, closedJobs(station))));
  }

  /** Returns the speed that a class gets at a station. */
  public Centre.Rates rates(int station) {
    Speed speed = network.stations().get(station).speed();
    return (lattice, n, c) -> positive(speed.share(c, lattice.jobs(n)), station, lattice.total(n));
  }

  /** Returns the speeds of a station with 1 to {@code most} jobs, all of one class. */
  public double[] speeds(int station, int c, int most) {
    return IntStream.rangeClosed(1, most).mapToDouble(n -> speed(station, c, n)).toArray();
  }

  /** Returns one of those speeds. */
  public double speed(int station, int c, int jobs) {
    return positive(network.stations().get(station).speed().at(c, jobs), station, jobs);
  }

  private double positive(double speed, int station, int jobs) {
    if (speed > 0 && Double.isFinite(speed)) {
      return speed;
    }
    throw new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "station '%s' has the speed %s with %s, and the product form needs a positive one; use the method exact or simulate"
            .formatted(network.nameOf(station), Wording.number(speed), Wording.count(jobs, "job")));
  }
}
