package org.macaw.cli.internal.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.text.Wording;

/** The stations, subnets and routes of a queueing network. */
final class NetworkDiagram {
  private static final Box ARRIVALS = new Box(Shape.OUTSIDE, "arrivals", List.of());
  private static final Box EXIT = new Box(Shape.OUTSIDE, "exit", List.of());

  private final Network network;
  private final List<BitSet> reached;
  private final List<Box> stations;

  private NetworkDiagram(Network network) {
    this.network = network;
    List<RoutingChain> chains = RoutingChain.byClass(network);
    reached = network.classesOf(Network.ALL).mapToObj(c -> chains.get(c).reached(c)).toList();
    stations = IntStream.range(0, network.stations().size()).mapToObj(this::station).toList();
  }

  static Diagram of(Network network) {
    return new NetworkDiagram(network).diagram();
  }

  private Diagram diagram() {
    List<Box> boxes = new ArrayList<>(network.open() ? List.of(ARRIVALS, EXIT) : List.of());
    int places = network.placeOf(network.subnets().size());
    BitSet inner = new BitSet();
    IntStream.range(0, places).forEach(place -> network.partsOf(place).forEach(inner::set));
    IntStream.range(0, places)
        .filter(place -> !inner.get(place))
        .mapToObj(this::place)
        .forEach(boxes::add);
    return new Diagram(
        "Network",
        "A route has its probability, unless that is 1. A frame is a subnet.",
        Diagram.Flow.RIGHT,
        boxes,
        arrows());
  }

  private Box place(int place) {
    if (place < stations.size()) {
      return stations.get(place);
    }
    Network.Subnet subnet = network.subnets().get(place - stations.size());
    return new Box(
        Shape.GROUP,
        subnet.name(),
        subnet.limited() ? List.of("limit " + subnet.limit()) : List.of(),
        network.partsOf(place).stream().map(this::place).toList());
  }

  private Box station(int index) {
    Network.Station station = network.stations().get(index);
    boolean delay = station.speed() instanceof Network.Speed.Infinite;
    List<String> details = new ArrayList<>(List.of(delay ? "delay" : service(station)));
    if (station.capacity().limited()) {
      details.add(
          "capacity "
              + station.capacity().jobs()
              + (station.capacity().blocks() ? ", blocks" : ""));
    }
    if (station.priorities().preempt()) {
      details.add("preempts");
    }
    Map<Integer, String> times = new LinkedHashMap<>();
    for (int c : visitors(index)) {
      double scv = station.scvs().get(c);
      times.put(
          c,
          "time "
              + Wording.rounded(station.times().get(c))
              + (scv == 1 ? "" : " scv " + Wording.rounded(scv))
              + (station.priorities().values().isEmpty()
                  ? ""
                  : " priority " + Wording.rounded(station.priorities().of(c))));
    }
    details.addAll(byClass(times, network.classes().size()));
    for (Network.JobClass jobs : network.classes()) {
      if (jobs.initial().get(index) > 0) {
        details.add(jobs.name() + ": " + jobs.initial().get(index) + " at start");
      }
    }
    return new Box(delay ? Shape.COMPONENT : Shape.QUEUE, station.name(), details);
  }

  private static String service(Network.Station station) {
    return station.discipline()
        + ", "
        + (station.speed() instanceof Network.Speed.Servers servers
            ? Wording.count(servers.count(), "server")
            : "speed by load");
  }

  private List<Arrow> arrows() {
    List<Arrow> arrows = new ArrayList<>();
    for (Network.JobClass jobs : network.classes()) {
      if (jobs.open()) {
        String label =
            jobs.name()
                + ": rate "
                + Wording.rounded(jobs.arrivalRate())
                + (jobs.arrivalScv() == 1 ? "" : " scv " + Wording.rounded(jobs.arrivalScv()));
        arrows.add(new Arrow(ARRIVALS, stations.get(jobs.reference()), label, false));
      }
    }
    for (int from = 0; from < stations.size(); from++) {
      for (Map.Entry<Integer, Map<Integer, String>> way : chances(from).entrySet()) {
        Box to = way.getKey() == Network.EXIT ? EXIT : stations.get(way.getKey());
        for (String label : byClass(way.getValue(), visitors(from).size())) {
          arrows.add(
              new Arrow(
                  stations.get(from),
                  to,
                  label.replaceFirst("(^|: )1$", "").replaceFirst("(^|: )1 as ", "$1as "),
                  false));
        }
      }
    }
    return arrows;
  }

  /** Returns, by target and class, the probability of going there from a station. */
  private Map<Integer, Map<Integer, String>> chances(int from) {
    Map<Integer, Map<Integer, String>> chances = new LinkedHashMap<>();
    for (int c : visitors(from)) {
      for (Network.Route route : network.classes().get(c).routes().get(from)) {
        if (route.possible()) {
          chances
              .computeIfAbsent(route.target(), target -> new LinkedHashMap<>())
              .merge(
                  c,
                  (route.fixed() ? Wording.rounded(route.value()) : "by state")
                      + (route.switches()
                          ? " as " + network.classes().get(route.becomes()).name()
                          : ""),
                  (a, b) -> a + " + " + b);
        }
      }
    }
    return chances;
  }

  private List<Integer> visitors(int station) {
    return IntStream.range(0, reached.size())
        .filter(c -> reached.get(c).get(station))
        .boxed()
        .toList();
  }

  /** Names the classes only if they differ, or some of those concerned have no text. */
  private List<String> byClass(Map<Integer, String> texts, int concerned) {
    Set<String> distinct = Set.copyOf(texts.values());
    if (distinct.size() == 1 && texts.size() == concerned) {
      return List.copyOf(distinct);
    }
    return texts.entrySet().stream()
        .map(text -> network.classes().get(text.getKey()).name() + ": " + text.getValue())
        .toList();
  }
}
