package org.macaw.mva.internal.cmva;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.NetworkMeans;
import org.macaw.mva.internal.network.ProductForm;

/** A closed network as CMVA solves it: delays, queues and at most one load-dependent station. */
public final class ConditionalMeans {
  private static final String METHOD = "cmva";
  private static final int NONE = -1;

  /** In updates of one class at one station. */
  private static final double MOST_WORK = 5e9;

  private final Demands demands;
  private final Network network;
  private final List<Integer> queues = new ArrayList<>();
  private final CmvaRecursion recursion;
  private int loadDependent = NONE;

  /** Solves a network, or says why the method does not apply. */
  public ConditionalMeans(Network network, Monitor monitor) {
    this.network = network;
    for (Network.JobClass jobs : network.classes()) {
      if (jobs.open()) {
        throw refusal("solves only closed networks, but class '" + jobs.name() + "' is open");
      }
    }
    demands = new Demands(network);
    ProductForm.require(demands, METHOD);
    demands.requireTimedCycles();
    int[] population = demands.population();
    double[] delays = new double[population.length];
    List<double[]> rows = new ArrayList<>();
    for (int s = 0; s < network.stations().size(); s++) {
      if (demands.isDelay(s)) {
        delays = MathArrays.ebeAdd(delays, demands.at(s));
      } else if (hasFixedSpeed(s)) {
        queues.add(s);
        rows.add(MathArrays.scale(1 / speeds(s)[0], demands.at(s)));
      } else if (loadDependent == NONE) {
        loadDependent = s;
      } else {
        throw refusal(
            "takes one load-dependent station, but the speeds of '%s' and '%s' both depend on their jobs"
                .formatted(network.nameOf(loadDependent), network.nameOf(s)));
      }
    }
    rows.add(loadDependent == NONE ? new double[population.length] : demands.at(loadDependent));
    boolean byClass = loadDependent != NONE && goesByClass(loadDependent);
    requireFeasible(population, rows.size(), byClass);
    recursion =
        new CmvaRecursion(
                population, delays, rows.toArray(double[][]::new), rates(byClass), byClass)
            .solve(monitor);
  }

  private boolean hasFixedSpeed(int station) {
    return !goesByClass(station) && speeds(station).length == 1;
  }

  private boolean goesByClass(int station) {
    return network.stations().get(station).speed() instanceof Network.Speed.OfClass
        && demands.visitors(station).length > 1;
  }

  private double[] speeds(int station) {
    Network.Speed speed = network.stations().get(station).speed();
    int most = speed instanceof Network.Speed.Servers servers ? servers.count() : Integer.MAX_VALUE;
    return Centre.settled(
        demands.speeds(
            station, demands.visitors(station)[0], Math.min(most, demands.closedJobs(station))));
  }

  private double[][] rates(boolean byClass) {
    if (!byClass) {
      return new double[][] {loadDependent == NONE ? new double[] {1} : speeds(loadDependent)};
    }
    double[][] rates = new double[network.classes().size()][];
    Arrays.fill(rates, new double[] {1});
    for (int c : demands.visitors(loadDependent)) {
      rates[c] = demands.speeds(loadDependent, c, demands.population()[c]);
    }
    return rates;
  }

  private static void requireFeasible(int[] population, int stations, boolean byClass) {
    double vectors = Lattice.size(population);
    double shifts = byClass ? vectors : Arrays.stream(population).asDoubleStream().sum();
    double layers = byClass ? 1 + vectors / (population[population.length - 1] + 1.0) : 2;
    double bytes = Double.BYTES * layers * vectors * (2.0 * population.length + stations);
    if (vectors * shifts / 2 * population.length * stations > MOST_WORK
        || bytes > Math.min(Runtime.getRuntime().maxMemory() / 2, Integer.MAX_VALUE)) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          String.format(
              Locale.ROOT,
              "cmva would have to solve %.3g populations for each of %.3g shifts of the rates, which needs too much time or memory; use the method mva or amva",
              vectors,
              shifts));
    }
  }

  /** Returns the flows and the mean jobs. */
  public NetworkMeans networkMeans() {
    double[][] counts = new double[network.stations().size()][];
    Arrays.setAll(counts, this::counts);
    return new NetworkMeans(network, demands.flows(c -> recursion.throughputs()[c]), counts);
  }

  private double[] counts(int station) {
    int row = station == loadDependent ? queues.size() : queues.indexOf(station);
    double[] residences = row < 0 ? demands.at(station) : recursion.responses()[row];
    return MathArrays.ebeMultiply(residences, recursion.throughputs());
  }

  /** Returns each station with its part in the recursion. */
  public List<List<String>> table() {
    List<List<String>> rows = Wording.table("station", "treated as");
    IntStream.range(0, network.stations().size())
        .forEach(s -> rows.add(List.of(network.nameOf(s), role(s))));
    return rows;
  }

  private String role(int station) {
    if (station == loadDependent) {
      return "the load-dependent station" + (goesByClass(station) ? ", with rates by class" : "");
    }
    return queues.contains(station) ? "a queue with one speed" : "a delay";
  }

  private static SolveException refusal(String reason) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE, METHOD + " " + reason + "; use the method mva");
  }
}
