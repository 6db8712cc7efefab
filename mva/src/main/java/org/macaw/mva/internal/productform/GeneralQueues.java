package org.macaw.mva.internal.productform;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.Distribution;
import org.macaw.mva.internal.network.ProductForm;

/**
 * The M/G/1 stations of a network that otherwise has product form. The jobs that leave a
 * product-form part for good are Poisson streams. Those that leave an M/G/1 station are not, so
 * they may only go on to delays, whose means do not depend on how jobs arrive.
 */
final class GeneralQueues {
  private record Visit(int jobClass, int station) {}

  private final Demands demands;
  private final Map<Integer, GeneralQueue> queues = new HashMap<>();
  private final BitSet affected = new BitSet();

  /** Refuses a network that has any other breach of the product form. */
  GeneralQueues(Demands demands) {
    this.demands = demands;
    for (ProductForm.Breach breach : ProductForm.breaches(demands)) {
      int s = breach.place();
      if (s >= demands.network().stations().size() || !isOneOpenServer(s)) {
        throw breach.refusal("mva");
      }
      queues.put(s, new GeneralQueue(demands, s));
      affected.set(s);
      for (int c : demands.visitors(s)) {
        followDepartures(breach, c);
      }
    }
  }

  private boolean isOneOpenServer(int s) {
    Network.Station station = demands.network().stations().get(s);
    return station.discipline() == Network.Discipline.FIFO
        && demands.closedJobs(s) == 0
        && (station.speed().equals(new Speed.Servers(1))
            || (station.speed() instanceof Speed.OfJobs speed
                && speed.formula() instanceof Expression.Constant));
  }

  private void followDepartures(ProductForm.Breach breach, int c) {
    Network network = demands.network();
    Set<Visit> seen = new HashSet<>();
    Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(c, breach.place())));
    while (!open.isEmpty()) {
      Visit from = open.pop();
      for (Network.Route route :
          network.classes().get(from.jobClass()).routes().get(from.station())) {
        int next = route.target();
        Visit visit = new Visit(route.classAfter(from.jobClass()), next);
        if (next == Network.EXIT || route.value() == 0 || !seen.add(visit)) {
          continue;
        }
        open.push(visit);
        if (demands.demand(next, visit.jobClass()) > 0) {
          if (!demands.isDelay(next)) {
            String cause =
                "%s, so the jobs that it sends to station '%s' do not arrive as a Poisson stream"
                    .formatted(breach.cause(), network.nameOf(next));
            throw new ProductForm.Breach(next, cause, "simulate").refusal("mva");
          }
          affected.set(next);
        }
      }
    }
  }

  Optional<GeneralQueue> at(int station) {
    return Optional.ofNullable(queues.get(station));
  }

  /** Tells whether the product form fails to describe one of these stations. */
  boolean affect(BitSet stations) {
    return affected.intersects(stations);
  }

  /** Returns the mean of an expression that reads only the total of one M/G/1 station. */
  OptionalDouble mean(Expression expression) {
    List<Expression.JobCount> counts = Distribution.countsIn(expression);
    int s = demands.network().stationsOf(counts.get(0).place()).nextSetBit(0);
    GeneralQueue queue = queues.get(s);
    if (queue == null || !counts.stream().allMatch(count -> isTotal(count, s))) {
      return OptionalDouble.empty();
    }
    return Truncation.limit(
        bound -> {
          double[] probabilities = queue.probabilities(bound.toDouble());
          return probabilities.length == 0
              ? OptionalDouble.empty()
              : OptionalDouble.of(
                  IntStream.range(0, probabilities.length)
                      .mapToDouble(
                          n -> probabilities[n] * Expressions.evaluate(expression, leaf -> n))
                      .sum());
        });
  }

  private boolean isTotal(Expression.JobCount count, int s) {
    BitSet stations = demands.network().stationsOf(count.place());
    return stations.cardinality() == 1
        && stations.get(s)
        && (count.jobClass() == Network.ALL
            || Arrays.equals(demands.visitors(s), new int[] {count.jobClass()}));
  }
}
