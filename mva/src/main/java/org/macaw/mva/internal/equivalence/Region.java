package org.macaw.mva.internal.equivalence;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.mva.internal.network.Distribution;

/** A subnet whose inner subnets are already aggregated, and what lies inside it. */
final class Region {
  private final Network network;
  private final int index;
  private final BitSet inside = new BitSet();

  Region(Network network, int index) {
    this.network = network;
    this.index = index;
    collect(subnet());
  }

  private void collect(Network.Subnet subnet) {
    subnet.stations().forEach(inside::set);
    for (int inner : subnet.inner()) {
      inside.set(network.placeOf(inner));
      collect(network.subnets().get(inner));
    }
  }

  Network network() {
    return network;
  }

  Network.Subnet subnet() {
    return network.subnets().get(index);
  }

  int place() {
    return network.placeOf(index);
  }

  /** Tells whether a station or another subnet lies inside. The exit does not. */
  boolean holds(int place) {
    return place != Network.EXIT && inside.get(place);
  }

  int[] stations() {
    return network.stationsOf(place()).stream().toArray();
  }

  /** Returns the station whose number the equivalent takes over, so that no other changes. */
  int slot() {
    return inside.nextSetBit(0);
  }

  /** Returns the counts of inner places that an expression reads. */
  List<Expression.JobCount> innerCounts(Expression expression) {
    return Distribution.countsIn(expression).stream()
        .filter(count -> holds(count.place()))
        .toList();
  }

  /** Tells whether a statistic is the flow or the busy servers of an inner place. */
  boolean isInnerWork(Statistic statistic) {
    return (statistic instanceof Statistic.Flow flow && holds(flow.place()))
        || (statistic instanceof Statistic.Busy busy && holds(busy.station()));
  }

  /** Returns the tightest limit of the subnets around this one. */
  int outerLimit() {
    return IntStream.range(0, network.subnets().size())
        .filter(other -> new Region(network, other).holds(place()))
        .map(other -> network.subnets().get(other).limit())
        .min()
        .orElse(Network.Subnet.UNLIMITED);
  }

  SolveException refusal(String cause) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "fes cannot aggregate subnet '%s': %s; change the subnet, or use the method exact or simulate"
            .formatted(subnet().name(), cause));
  }
}
