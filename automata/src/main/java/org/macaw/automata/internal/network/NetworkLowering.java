package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.sum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.SolveException;

/** Makes the model that methods work on out of a network. */
public final class NetworkLowering {
  private static final Expression UNDEFINED =
      new Expression.Binary(BinaryOperation.DIVIDE, Expression.ZERO, Expression.ZERO);

  private final Network network;
  private final Form form;

  /** Statistics are deduplicated before job counts are expanded, while they are still small. */
  private final Map<Statistic, Integer> statistics = new LinkedHashMap<>();

  private NetworkLowering(Network network) {
    this.network = network;
    List<StationService> services = StationService.all(network);
    form =
        CountForm.suits(network, services)
            ? new CountForm(network, services)
            : new JobForm(network, services);
  }

  /**
   * Returns a network as components. Its measures keep their order, and read new statistics over
   * the components. The work does not grow with the number of jobs.
   */
  public static CheckedModel lower(String name, Network network, List<Diagnostic> warnings) {
    NetworkLowering lowering = new NetworkLowering(NetworkTimes.withMeans(network));
    return new CheckedModel(
        name,
        lowering.form.components(),
        lowering.measures(),
        warnings,
        false,
        Optional.of(lowering.network));
  }

  /** Returns the model of a network with percentiles of each response time after its measures. */
  public static CheckedModel withPercentiles(CheckedModel model, List<Percentile> percentiles) {
    if (percentiles.isEmpty()) {
      return model;
    }
    Network network = model.network().orElseThrow();
    return lower(
            model.name(),
            network.with(StationMeasures.withPercentiles(network, percentiles)),
            model.warnings())
        .withParameters(model.parameters());
  }

  /**
   * Refuses a network that its components do not describe: one in which a service of fixed length
   * may be preempted.
   *
   * @throws SolveException that names the station
   */
  public static void requireRules(Network network) {
    for (StationService service :
        StationService.all(network).stream().flatMap(all -> all.levels().stream()).toList()) {
      boolean lifo = service.order() == StationService.Order.LAST_COME;
      if ((lifo || service.order() == StationService.Order.FIRST_COME_RANKED)
          && service.served().stream().anyMatch(c -> service.scv(c) == 0)) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "station '"
                + service.station().name()
                + "' has a fixed service time (scv 0) "
                + (lifo
                    ? "under lifo; give it a small scv, or use the method mva"
                    : "that is preempted on one of several servers; give it a small scv"));
      }
    }
  }

  /** Returns a model, unless it is a network that is unstable or fails {@link #requireRules}. */
  public static CheckedModel withLongRun(CheckedModel model) {
    model.network().ifPresent(Traffic::requireStable);
    model.network().ifPresent(NetworkLowering::requireRules);
    return model;
  }

  private Measures measures() {
    List<Expression> values = network.measures().statistics().stream().map(this::restate).toList();
    return new Measures(
        statistics.keySet().stream().map(this::resolve).toList(),
        network.measures().reading(values));
  }

  private Expression restate(Statistic statistic) {
    if (statistic instanceof Statistic.Flow flow) {
      return rate(flow.jobClass(), c -> new Statistic.Flow(flow.place(), c));
    } else if (statistic instanceof Statistic.Lost lost) {
      return rate(lost.jobClass(), c -> new Statistic.Lost(lost.station(), c));
    } else if (statistic instanceof Statistic.Admitted admitted) {
      return rate(admitted.jobClass(), Statistic.Admitted::new);
    } else if (statistic instanceof Statistic.Blocked blocked) {
      return mean(form.blocked(blocked.station(), blocked.jobClass()));
    } else if (statistic instanceof Statistic.Busy busy) {
      return mean(
          sum(
              network
                  .classesOf(busy.jobClass())
                  .mapToObj(c -> form.busy(busy.station(), c))
                  .toList()));
    } else if (statistic instanceof Statistic.OfTime asked) {
      return lowered(asked.time())
          .map(time -> valueOf(new Statistic.OfTime(time, asked.summary())))
          .orElse(UNDEFINED);
    } else if (statistic instanceof Statistic.Variance) {
      return valueOf(statistic);
    }
    return mean(((Statistic.Mean) statistic).of());
  }

  private Optional<Time> lowered(Time time) {
    return time instanceof Time.Until until
        ? Optional.of(new Time.Until(form.resolve(until.goal())))
        : ((JobForm) form).stay(time);
  }

  private Expression rate(int jobClass, IntFunction<Statistic> ofClass) {
    return sum(
        network
            .classesOf(jobClass)
            .mapToObj(ofClass)
            .flatMap(counted -> form.rates(counted).stream())
            .map(this::valueOf)
            .toList());
  }

  private Expression mean(Expression of) {
    Expression resolved = form.resolve(of);
    return resolved instanceof Expression.Constant ? resolved : valueOf(new Statistic.Mean(of));
  }

  private Statistic resolve(Statistic statistic) {
    if (statistic instanceof Statistic.Mean mean) {
      return new Statistic.Mean(form.resolve(mean.of()));
    }
    return statistic instanceof Statistic.Variance variance
        ? new Statistic.Variance(form.resolve(variance.of()))
        : statistic;
  }

  private Expression valueOf(Statistic statistic) {
    statistics.putIfAbsent(statistic, statistics.size());
    return new Expression.StatisticValue(Objects.requireNonNull(statistics.get(statistic)));
  }
}
