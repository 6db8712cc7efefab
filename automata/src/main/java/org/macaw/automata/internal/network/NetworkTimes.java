package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.minus;
import static org.macaw.automata.internal.expression.Algebra.sum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;

/** What the visits and passages of a network mean, and which means follow from Little's law. */
public final class NetworkTimes {
  private final Network network;
  private final Map<Statistic, Integer> statistics = new LinkedHashMap<>();

  private NetworkTimes(Network network) {
    this.network = network;
  }

  /** Returns the network with each mean time written as a count over a flow, where there is one. */
  static Network withMeans(Network network) {
    if (!network.measures().hasTimes()) {
      return network;
    }
    NetworkTimes times = new NetworkTimes(network);
    List<Measure> measures =
        network
            .measures()
            .reading(network.measures().statistics().stream().map(times::restate).toList());
    return network.with(new Measures(List.copyOf(times.statistics.keySet()), measures));
  }

  /** Returns the visits and passages through which a job must be followed. */
  static List<Time> followed(Network network) {
    return TimeQuestion.all(network.measures()).stream()
        .map(TimeQuestion::time)
        .filter(time -> !(time instanceof Time.Until))
        .toList();
  }

  /** Returns the places that those lead through, where it matters which job is which. */
  static BitSet placesFollowed(Network network) {
    BitSet places = new BitSet();
    for (Time time : followed(network)) {
      if (time instanceof Time.Visit visit) {
        addWithParts(network, visit.place(), places);
      } else if (time instanceof Time.Passage passage) {
        RoutingChain chain = RoutingChain.byClass(network).get(passage.jobClass());
        IntStream.range(0, network.placeOf(network.subnets().size()))
            .filter(place -> chain.open() || place != chain.reference())
            .forEach(places::set);
      }
    }
    return places;
  }

  private static void addWithParts(Network network, int place, BitSet places) {
    places.set(place);
    network.partsOf(place).forEach(part -> addWithParts(network, part, places));
  }

  /** Returns a visit or a passage as users write it. */
  public static String nameOf(Network network, Time time) {
    if (time instanceof Time.Visit visit) {
      String index =
          visit.jobClass() == Network.ALL
              ? ""
              : "[" + network.classes().get(visit.jobClass()).name() + "]";
      return "time(" + network.nameOf(visit.place()) + index + ")";
    }
    return "time(" + network.classes().get(((Time.Passage) time).jobClass()).name() + ")";
  }

  private Expression restate(Statistic statistic) {
    Optional<Expression> mean = Optional.empty();
    if (statistic instanceof Statistic.OfTime asked && asked.summary().equals(Summary.MEAN)) {
      if (asked.time() instanceof Time.Visit visit) {
        mean = meanOf(visit);
      } else if (asked.time() instanceof Time.Passage passage) {
        mean = meanOf(passage);
      }
    }
    return mean.orElseGet(() -> valueOf(statistic));
  }

  /** No flow counts the jobs that end a stay in a subnet by changing their class inside it. */
  private Optional<Expression> meanOf(Time.Visit visit) {
    if (visit.jobClass() != Network.ALL && visit.place() >= network.stations().size()) {
      BitSet inside = network.stationsOf(visit.place());
      List<List<Network.Route>> routes = network.classes().get(visit.jobClass()).routes();
      if (inside.stream()
          .boxed()
          .flatMap(station -> routes.get(station).stream())
          .anyMatch(route -> route.switches() && inside.get(route.target()))) {
        return Optional.empty();
      }
    }
    return Optional.of(
        ratio(
            count(visit.place(), visit.jobClass()),
            valueOf(new Statistic.Flow(visit.place(), visit.jobClass()))));
  }

  /** No count tells in which class a job arrived, if it may since have joined another's. */
  private Optional<Expression> meanOf(Time.Passage passage) {
    RoutingChain chain = RoutingChain.byClass(network).get(passage.jobClass());
    if (chain.open() && !chain.arriving().equals(List.of(passage.jobClass()))) {
      return Optional.empty();
    }
    List<Expression> jobs = new ArrayList<>();
    List<Expression> flows = new ArrayList<>();
    for (int c : chain.classes()) {
      for (int place : outermostPlaces()) {
        if (chain.open() || !network.stationsOf(place).get(chain.reference())) {
          jobs.add(count(place, c));
        } else if (place != chain.reference()) {
          jobs.add(minus(count(place, c), count(chain.reference(), c)));
        }
      }
      if (!chain.open()) {
        flows.add(valueOf(new Statistic.Flow(chain.reference(), c)));
      }
    }
    return Optional.of(ratio(sum(jobs), chain.open() ? admitted(passage.jobClass()) : sum(flows)));
  }

  private Expression admitted(int jobClass) {
    Network.JobClass jobs = network.classes().get(jobClass);
    return network.stations().get(jobs.reference()).capacity().limited()
        ? valueOf(new Statistic.Admitted(jobClass))
        : constant(jobs.arrivalRate());
  }

  private int[] outermostPlaces() {
    int places = network.placeOf(network.subnets().size());
    BitSet inner = new BitSet();
    IntStream.range(0, places).forEach(place -> network.partsOf(place).forEach(inner::set));
    return IntStream.range(0, places).filter(place -> !inner.get(place)).toArray();
  }

  private Expression count(int place, int jobClass) {
    return valueOf(new Statistic.Mean(new Expression.JobCount(place, jobClass)));
  }

  private static Expression ratio(Expression jobs, Expression rate) {
    return new Expression.Binary(BinaryOperation.DIVIDE, jobs, rate);
  }

  private Expression valueOf(Statistic statistic) {
    return new Expression.StatisticValue(
        statistics.computeIfAbsent(statistic, first -> statistics.size()));
  }
}
