package org.macaw.mva.internal.network;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;

/**
 * How much the variability of a queue's service matters. By Allen and Cunneen's rule, the jobs that
 * wait change by (scv - 1) / 2 of themselves, whether the scv is that of service or of arrivals.
 * This gives the size of an effect, and no bound.
 *
 * @param place a station or a subnet
 * @param servers the jobs that it holds before one has to wait
 */
public record Congestion(int place, int servers) {
  /** The share of the jobs at a queue that may be misplaced without a warning. */
  public static final double HARMLESS = 0.02;

  /** Returns the queue of a station. */
  public static Congestion at(Network network, int station) {
    Network.Speed speed = network.stations().get(station).speed();
    return new Congestion(station, speed instanceof Network.Speed.Servers some ? some.count() : 1);
  }

  /** Returns the queues at the stations outside this one, which its departures may reach. */
  public List<Congestion> others(Network network) {
    return IntStream.range(0, network.stations().size())
        .filter(s -> !network.stationsOf(place).get(s))
        .filter(s -> !(network.stations().get(s).speed() instanceof Network.Speed.Infinite))
        .mapToObj(s -> at(network, s))
        .toList();
  }

  /** Returns the statistics of this queue that the effects are computed from. */
  public List<Statistic> statistics() {
    return List.of(
        new Statistic.Mean(new Expression.JobCount(place, Network.ALL)),
        new Statistic.Mean(beyond(servers)),
        new Statistic.Variance(beyond(servers)),
        new Statistic.Mean(beyond(servers - 1)));
  }

  /** Returns the share of its own jobs that moves if its service has this scv instead of 1. */
  public double ownEffect(double scv, ToDoubleFunction<Statistic> values) {
    double[] found = statistics().stream().mapToDouble(values).toArray();
    // A queue that is long only because the population is large moves by no more than its spread.
    double moved = Math.min(found[1], Math.sqrt(found[2]));
    return moved == 0 ? 0 : Math.abs(scv - 1) / 2 * moved / found[0];
  }

  /** Returns the largest such share at the other queues, which see that scv while this is full. */
  public double onwardEffect(Network network, double scv, ToDoubleFunction<Statistic> values) {
    double[] found = statistics().stream().mapToDouble(values).toArray();
    double full = found[3] - found[1];
    return full
        * full
        * others(network).stream().mapToDouble(q -> q.ownEffect(scv, values)).max().orElse(0);
  }

  private Expression beyond(int jobs) {
    Expression count = new Expression.JobCount(place, Network.ALL);
    return new Expression.Binary(
        BinaryOperation.MAX,
        new Expression.Binary(BinaryOperation.SUBTRACT, count, new Expression.Constant(jobs)),
        Expression.ZERO);
  }
}
