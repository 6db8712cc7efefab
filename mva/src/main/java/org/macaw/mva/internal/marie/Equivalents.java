package org.macaw.mva.internal.marie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.convolution.ClosedNetwork;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Congestion;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.NetworkMeans;
import org.macaw.mva.internal.network.ProductForm;
import org.macaw.numerics.internal.fixedpoint.FixedPoint;

/**
 * Replaces each general station by an exponential one whose rates depend on its jobs. The rates are
 * the station's throughputs when it is fed as the rest of that network would feed it.
 */
public final class Equivalents {
  private static final String METHOD = "marie";
  private static final double TOLERANCE = 1e-10;
  private static final int MOST_ITERATIONS = 500;

  /** In multiplications, for one station in one iteration. */
  private static final double MOST_WORK = 3e9;

  private final Demands demands;
  private final Network network;
  private final int jobs;
  private final Monitor monitor;
  private final int[] general;
  private final List<CoxianStation> analyses;
  private final List<Centre> centres = new ArrayList<>();
  private final FixedPoint.Solution solution;

  /** Solves a network, or says why the method does not apply. */
  public Equivalents(Model model, Monitor monitor) {
    this.monitor = monitor;
    network = Demands.networkOf(model);
    if (network.open() || network.classes().size() > 1) {
      throw refusal(
          "solves only closed networks of one class; use the method "
              + (network.open() ? "mva" : "exact")
              + " or simulate");
    }
    demands = new Demands(network);
    demands.requireTimedCycles();
    jobs = demands.population()[0];
    general = ProductForm.breaches(demands).stream().mapToInt(this::generalStation).toArray();
    analyses = Arrays.stream(general).mapToObj(this::analysis).toList();
    IntStream.range(0, network.stations().size()).mapToObj(demands::centre).forEach(centres::add);
    double[] start =
        Arrays.stream(general)
            .mapToObj(s -> demands.speeds(s, 0, jobs))
            .flatMapToDouble(Arrays::stream)
            .map(Math::log)
            .toArray();
    solution =
        Numerics.run(
            () ->
                new FixedPoint("the rates of marie", TOLERANCE, MOST_ITERATIONS, monitor::progress)
                    .solve(this::improved, start));
  }

  public int iterations() {
    return solution.iterations();
  }

  public NetworkMeans networkMeans() {
    ClosedNetwork solved = new ClosedNetwork(new Lattice(demands.population()), centres, monitor);
    double[][] counts = new double[centres.size()][];
    Arrays.setAll(counts, s -> new double[] {solved.count(s, 0)});
    NetworkMeans networkMeans =
        new NetworkMeans(network, demands.flows(solved::throughput), counts);
    for (int place = 0; place < centres.size() + network.subnets().size(); place++) {
      networkMeans.marginal(
          place, solved.lattice(), solved.marginal(network.stationsOf(place)::get));
    }
    return networkMeans;
  }

  /**
   * Returns a warning if the departures from a general station may matter to another queue, whose
   * arrivals the method takes for Poisson. With two stations in all, the method is exact.
   */
  public Optional<String> warning(NetworkMeans networkMeans) {
    if (IntStream.range(0, centres.size()).filter(s -> demands.at(s)[0] > 0).count() == 2
        && general.length == 1) {
      return Optional.empty();
    }
    ToDoubleFunction<Statistic> values =
        wanted -> networkMeans.statistic(wanted).orElse(Double.NaN);
    for (int s : general) {
      double scv = network.stations().get(s).scvs().get(0);
      if (Congestion.at(network, s).onwardEffect(network, scv, values) > Congestion.HARMLESS) {
        return Optional.of(
            "marie takes the arrivals at each queue for Poisson, but station '%s' is busy and has the scv %s, so the other queues may be off by several percent or more; check with the method exact or simulate"
                .formatted(network.nameOf(s), Wording.number(scv)));
      }
    }
    return Optional.empty();
  }

  /** Returns, for each general station by name, its equivalent rates with 1, 2, ... jobs. */
  public Map<String, double[]> rates() {
    Map<String, double[]> rates = new LinkedHashMap<>();
    for (int g = 0; g < general.length; g++) {
      rates.put(
          network.nameOf(general[g]),
          MathArrays.scale(1 / time(general[g]), speeds(solution.values(), g)));
    }
    return rates;
  }

  private double[] improved(double[] logSpeeds) {
    for (int g = 0; g < general.length; g++) {
      centres.set(general[g], Centre.shared(demands.at(general[g]), speeds(logSpeeds, g)));
    }
    double[] next = new double[logSpeeds.length];
    for (int g = 0; g < general.length; g++) {
      double[] throughputs = analyses.get(g).throughputs(arrivals(general[g]));
      for (int n = 0; n < jobs; n++) {
        next[g * jobs + n] = Math.log(throughputs[n] * time(general[g]));
      }
    }
    return next;
  }

  private double[] arrivals(int station) {
    List<Centre> others = new ArrayList<>(centres);
    others.remove(station);
    ClosedNetwork rest = new ClosedNetwork(new Lattice(demands.population()), others, monitor);
    return IntStream.range(0, jobs)
        .mapToDouble(n -> demands.visits(station, 0) * rest.throughput(0, jobs - n))
        .toArray();
  }

  private double[] speeds(double[] logSpeeds, int g) {
    return Arrays.stream(logSpeeds, g * jobs, (g + 1) * jobs).map(Math::exp).toArray();
  }

  private double time(int station) {
    return network.stations().get(station).times().get(0);
  }

  private int generalStation(ProductForm.Breach breach) {
    int place = breach.place();
    if (place >= network.stations().size()
        || network.stations().get(place).discipline() != Network.Discipline.FIFO) {
      throw refusal(
          "replaces only FIFO stations, but "
              + breach.cause()
              + "; use the method "
              + breach.instead());
    } else if (network.stations().get(place).scvs().get(0) == 0) {
      throw refusal(
          "has no Coxian fit for the fixed delay (scv 0) of station '"
              + network.nameOf(place)
              + "'; use the method simulate, or a small scv such as 0.1");
    } else if (IntStream.range(0, network.stations().size())
        .noneMatch(s -> s != place && demands.at(s)[0] > 0)) {
      throw refusal("needs a second station at which jobs spend time; use the method exact");
    }
    return place;
  }

  private CoxianStation analysis(int s) {
    Network.Station station = network.stations().get(s);
    int servers = station.speed() instanceof Network.Speed.Servers several ? several.count() : 1;
    double scv = station.scvs().get(0);
    if ((double) jobs * (jobs + Math.pow(CoxianStation.levelSize(servers, scv), 3)) > MOST_WORK) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "marie cannot analyse station '"
              + station.name()
              + "': it has too many jobs, servers and Coxian phases together; use the method simulate");
    }
    return new CoxianStation(
        servers, scv, n -> demands.speed(s, 0, n) / Math.min(n, servers) / time(s));
  }

  private static SolveException refusal(String reason) {
    return new SolveException(SolveException.Reason.NOT_APPLICABLE, METHOD + " " + reason);
  }
}
