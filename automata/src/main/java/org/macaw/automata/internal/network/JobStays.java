package org.macaw.automata.internal.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.network.ComponentsBuilder.Spot;

/** Writes the visits and passages of a network as stays in the states of its jobs. */
final class JobStays {
  private final Network network;
  private final ComponentsBuilder builder;
  private final Departures departures;

  JobStays(Network network, ComponentsBuilder builder, Departures departures) {
    this.network = network;
    this.builder = builder;
    this.departures = departures;
  }

  /** Returns nothing for a time that no job can begin. */
  Optional<Time> of(Time time) {
    List<Time.Place> places =
        (time instanceof Time.Visit visit ? statesOf(visit) : statesOf((Time.Passage) time))
            .toList();
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(new Time.Stay(NetworkTimes.nameOf(network, time), places));
  }

  private Stream<Time.Place> statesOf(Time.Visit visit) {
    return builder
        .within(visit.place())
        .filter(spot -> visit.jobClass() == Network.ALL || visit.jobClass() == spot.jobClass())
        .filter(spot -> spot.place() != visit.place() || !departures.isBetweenVisits(spot))
        .map(spot -> new Time.InState(spot.automaton(), spot.state(), Time.ANY));
  }

  private Stream<Time.Place> statesOf(Time.Passage passage) {
    RoutingChain chain = RoutingChain.byClass(network).get(passage.jobClass());
    if (chain.open() && !chain.arriving().contains(passage.jobClass())) {
      return Stream.empty();
    }
    int origin = builder.origin(passage.jobClass());
    return IntStream.range(0, network.placeOf(network.subnets().size()))
        .boxed()
        .flatMap(builder::within)
        .distinct()
        .filter(spot -> chain.classes().contains(spot.jobClass()))
        .filter(spot -> chain.open() || isAway(spot, chain.reference()))
        .map(spot -> new Time.InState(spot.automaton(), spot.state(), origin));
  }

  private boolean isAway(Spot spot, int station) {
    return spot.place() != station || departures.isBetweenVisits(spot);
  }
}
