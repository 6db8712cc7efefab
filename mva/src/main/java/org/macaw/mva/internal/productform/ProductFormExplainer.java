package org.macaw.mva.internal.productform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;
import org.macaw.composition.Explanation.Section;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Demands;

/** Describes an exact solution of a network for people to read. */
public final class ProductFormExplainer {
  private static final int CURVE_POINTS = 10;

  private final Solution solution;
  private final Demands demands;
  private final Network network;

  public ProductFormExplainer(Solution solution) {
    this.solution = solution;
    demands = solution.demands();
    network = demands.network();
  }

  public Explanation explain() {
    List<Section> sections = new ArrayList<>(List.of(stations(), demands()));
    if (solution.closed().lattice().size() > 1) {
      sections.add(throughputs());
    }
    return new Explanation(sections);
  }

  private Section stations() {
    List<List<String>> table = Wording.table("station", "solved as", "because");
    for (int s = 0; s < network.stations().size(); s++) {
      table.add(List.of(network.nameOf(s), kind(s), reason(s)));
    }
    return new Section("Stations", List.of(), table);
  }

  private String kind(int s) {
    Speed speed = network.stations().get(s).speed();
    if (solution.generalWait(s).isPresent()) {
      return (network.stations().get(s).priorities().values().isEmpty()
              ? "M/G/1"
              : "M/G/1 with priorities")
          + ", mean wait "
          + number(solution.generalWait(s).orElseThrow());
    } else if (demands.isDelay(s)) {
      return "delay";
    } else if (speed instanceof Speed.Servers servers) {
      return Wording.count(servers.count(), "server");
    }
    return speed instanceof Speed.OfJobs ? "load-dependent" : "class-dependent";
  }

  private String reason(int s) {
    if (solution.generalWait(s).isPresent()) {
      return "its arrivals are Poisson";
    } else if (demands.isDelay(s) || (!demands.isOpen(s) && demands.closedJobs(s) == 1)) {
      return "no job waits";
    }
    return switch (network.stations().get(s).discipline()) {
      case FIFO -> "FIFO with exponential service";
      case PS -> "processor sharing";
      case LIFO -> "preemptive LIFO";
    };
  }

  private Section demands() {
    double[][] flows = demands.flows(solution.closed()::throughput);
    List<List<String>> table =
        Wording.table("station", "class", "visits", "demand", "throughput", "jobs");
    for (int s = 0; s < flows.length; s++) {
      double[] counts = solution.counts(s);
      for (int c : demands.served(s)) {
        table.add(
            List.of(
                network.nameOf(s),
                network.classes().get(c).name(),
                number(demands.visits(s, c)),
                number(demands.demand(s, c)),
                number(flows[s][c]),
                number(counts[c])));
      }
    }
    return new Section(
        "Demands",
        List.of("Visits are for one cycle of a closed class, or one arrival of an open one."),
        table);
  }

  private Section throughputs() {
    Lattice lattice = solution.closed().lattice();
    int[] population = demands.population();
    int[] classes = IntStream.range(0, population.length).filter(c -> population[c] > 0).toArray();
    List<String> header = new ArrayList<>(List.of("jobs"));
    Arrays.stream(classes).forEach(c -> header.add(network.classes().get(c).name()));
    Set<List<String>> table = new LinkedHashSet<>(List.of(header));
    for (int point = 1; point <= CURVE_POINTS; point++) {
      double share = (double) point / CURVE_POINTS;
      int[] jobs =
          Arrays.stream(population)
              .map(n -> (int) Math.max(Math.min(n, 1), Math.round(n * share)))
              .toArray();
      List<String> row = new ArrayList<>();
      row.add(
          Arrays.stream(classes)
              .mapToObj(c -> Integer.toString(jobs[c]))
              .collect(Collectors.joining(", ")));
      Arrays.stream(classes)
          .forEach(c -> row.add(number(solution.closed().throughput(c, lattice.vector(jobs)))));
      table.add(row);
    }
    return new Section(
        "Throughput as the population grows",
        List.of(
            "Cycles in a unit of time, for some of the " + lattice.size() + " populations solved."),
        List.copyOf(table));
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }
}
