package org.macaw.mva.internal.network;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.mva.internal.convolution.Centre;

/** The visits and demands of a network with fixed routes. */
public final class Demands {
  private final Network network;
  private final int[] population;
  private final double[][] visits;

  /** Solves the traffic equations, and fails as {@link Traffic#visits} does. */
  public Demands(Network network) {
    this.network = network;
    population = network.classes().stream().mapToInt(Network.JobClass::population).toArray();
    visits = new double[population.length][network.stations().size()];
    for (int c = 0; c < population.length; c++) {
      if (population[c] > 0 || network.classes().get(c).open()) {
        visits[c] = Traffic.visits(network, c);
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

  /** Returns the jobs of each class, with 0 for an open one. */
  public int[] population() {
    return population.clone();
  }

  /** Returns the visits in a cycle, or for an arrival. An empty class visits nothing. */
  public double visits(int station, int c) {
    return visits[c][station];
  }

  /** Returns the visits times the mean service time, by class. */
  public double[] at(int station) {
    double[] demands = new double[population.length];
    Arrays.setAll(
        demands, c -> visits[c][station] * network.stations().get(station).times().get(c));
    return demands;
  }

  /** Returns the work that each open class brings to a station in a unit of time. */
  public double[] openLoads(int station) {
    double[] loads = at(station);
    Arrays.setAll(loads, c -> loads[c] * network.classes().get(c).arrivalRate());
    return loads;
  }

  /** Returns the classes that spend time at a station. */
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
          population[c] > 0 ? throughput.applyAsDouble(c) : network.classes().get(c).arrivalRate();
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
