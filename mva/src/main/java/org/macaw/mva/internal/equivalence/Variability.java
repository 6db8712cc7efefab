package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.mva.internal.network.Congestion;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.ProductForm;

/**
 * Checks the assumption that an equivalent station is exponential. With product form that does no
 * harm. Otherwise the station gets its true variability if it can, and if not there is a warning
 * wherever the difference may matter.
 */
public final class Variability {
  /** A chain with general equivalents must stay quick, since the exponential ones may need none. */
  private static final long MOST_STATES = 50_000;

  private static final String ADVICE = "; check with the method exact or simulate";

  private final Reduction reduction;
  private final Options options;
  private final Network whole;

  /** By place, the queues whose service is not exponential, though the reduction takes it to be. */
  private final Map<Integer, Queue> queues = new LinkedHashMap<>();

  private final List<String> unchecked = new ArrayList<>();

  private record Queue(Congestion congestion, double scv) {}

  /** Finds where a reduction departs from product form. */
  public Variability(Reduction reduction, Options options) {
    this.reduction = reduction;
    this.options = options;
    whole = reduction.whole();
    if (Networks.fault(whole).isEmpty()) {
      return;
    }
    if (reduction.equivalents().stream().anyMatch(Equivalent::limitBinds)) {
      findLimits();
    }
    if (whole.classes().stream().allMatch(j -> j.hasFixedRoutes() && Traffic.traps(j).isEmpty())) {
      ProductForm.breaches(new Demands(whole)).stream()
          .filter(breach -> breach.place() < whole.stations().size())
          .forEach(this::addStation);
    } else {
      unchecked.add(Networks.fault(whole).orElseThrow());
    }
  }

  private void findLimits() {
    Map<Integer, Map<Integer, Double>> inner = new HashMap<>();
    for (Equivalent equivalent : reduction.equivalents()) {
      double furthest = 1;
      for (int c : equivalent.visitors) {
        Map<Integer, Double> scvs = inner.computeIfAbsent(c, absent -> new HashMap<>());
        double scv = DepartureVariability.scv(equivalent, c, scvs, options.monitor());
        scvs.put(equivalent.region.slot(), scv);
        if (Double.isNaN(scv)) {
          unchecked.add(
              "a route in subnet '%s' reads the state, or a station there may stop"
                  .formatted(equivalent.name()));
        }
        furthest = Math.abs(scv - 1) > Math.abs(furthest - 1) ? scv : furthest;
      }
      int place = equivalent.region.place();
      if (equivalent.limitBinds() && Math.abs(furthest - 1) > 1e-9) {
        queues.put(place, new Queue(new Congestion(place, equivalent.capacity()), furthest));
      }
      if (equivalent.limitBinds() && !whole.open()) {
        checkShape(new Congestion(place, equivalent.capacity()));
      }
    }
  }

  /**
   * Two moments do not describe what a queue behind a full subnet sees, so this checks the shape.
   */
  private void checkShape(Congestion subnet) {
    boolean general =
        whole.stationsOf(subnet.place()).stream()
            .anyMatch(s -> whole.stations().get(s).scvs().stream().anyMatch(scv -> scv != 1));
    if (general && !subnet.others(whole).isEmpty()) {
      unchecked.add(
          "subnet '%s' has a limit and service that is not exponential, and feeds other queues"
              .formatted(whole.nameOf(subnet.place())));
    }
  }

  private void addStation(ProductForm.Breach breach) {
    int s = breach.place();
    Network.Station station = whole.stations().get(s);
    int[] visitors = new Demands(whole).visitors(s);
    boolean alike =
        Arrays.stream(visitors)
                .mapToObj(c -> List.of(station.times().get(c), station.scvs().get(c)))
                .distinct()
                .count()
            == 1;
    Optional<Equivalent> around =
        reduction.equivalents().stream().filter(each -> each.region.holds(s)).findFirst();
    if (around.isEmpty() || !alike) {
      unchecked.add(breach.cause());
      return;
    }
    Congestion queue = Congestion.at(whole, s);
    if (around.get().capacity() > queue.servers()) {
      queues.put(s, new Queue(queue, station.scvs().get(visitors[0])));
    }
  }

  /** Adds the long run and its warnings to a result, and returns the states that it took. */
  public long solve(Result.Builder result) {
    Result found = withGeneralLocks().orElseGet(() -> solved(reduction.reduced(), options));
    found.estimates().forEach(result::add);
    found.omitted().forEach(result::omit);
    found.warnings().forEach(result::warn);
    warnings().forEach(result::warn);
    return found.states().orElse(0);
  }

  private static Result solved(Network network, Options options) {
    Result.Builder result = Result.builder("fes", Accuracy.APPROXIMATE);
    long states = Networks.solve(network, options, result);
    return (states > 0 ? result.states(states) : result).build();
  }

  /** A subnet that admits one job of one class is one FIFO server, whose scv is known exactly. */
  private Optional<Result> withGeneralLocks() {
    Network reduced = reduction.reduced();
    List<Network.Station> stations = new ArrayList<>(reduced.stations());
    List<Queue> locks = new ArrayList<>();
    for (Equivalent equivalent : reduction.outermost()) {
      Queue queue = queues.get(equivalent.region.place());
      if (queue != null && equivalent.capacity() == 1 && equivalent.visitors.length == 1) {
        locks.add(queue);
        Network.Station old = stations.get(equivalent.region.slot());
        int classes = reduced.classes().size();
        stations.set(
            equivalent.region.slot(),
            new Network.Station(
                old.name(),
                Network.Discipline.FIFO,
                Collections.nCopies(classes, 1 / equivalent.rate(equivalent.visitors[0], 1)),
                Collections.nCopies(classes, queue.scv()),
                new Network.Speed.Servers(1),
                old.location()));
      }
    }
    if (locks.isEmpty()) {
      return Optional.empty();
    }
    Network general =
        new Network(reduced.classes(), stations, reduced.subnets(), reduced.measures());
    long mostStates = Math.min(MOST_STATES, options.maxStates().orElse(MOST_STATES));
    Optional<Result> found = attempt(() -> solved(general, options.withMaxStates(mostStates)));
    if (found.isPresent()) {
      queues.values().removeAll(locks);
    }
    return found;
  }

  /** Gives a result if it has every measure, and nothing if its network is beyond the solvers. */
  private static Optional<Result> attempt(Supplier<Result> solution) {
    try {
      return Optional.of(solution.get()).filter(result -> result.omitted().isEmpty());
    } catch (SolveException e) {
      if (e.reason() == SolveException.Reason.NOT_APPLICABLE
          || e.reason() == SolveException.Reason.LIMIT) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Queue> varied = List.copyOf(queues.values());
    double[] effects = varied.isEmpty() ? new double[0] : effects(varied);
    for (int i = 0; i < effects.length; i++) {
      Queue queue = varied.get(i);
      if (!(effects[i] <= Congestion.HARMLESS)) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "fes takes the departures from '%s' for exponential, but their scv is about %.2f, so %s%s",
                whole.nameOf(queue.congestion().place()),
                queue.scv(),
                Double.isNaN(effects[i])
                    ? "the values may be far off"
                    : String.format(
                        Locale.ROOT,
                        "the jobs at a queue may be off by about %.0f%%, and rare events by more",
                        100 * effects[i]),
                ADVICE));
      }
    }
    if (!unchecked.isEmpty()) {
      warnings.add(
          "fes keeps too little of how the departures from a subnet vary, and cannot tell how much that matters when "
              + unchecked.get(0)
              + ADVICE);
    }
    return warnings;
  }

  /** Returns the share of each queue's jobs that may be at the wrong station, or NaN if unknown. */
  private double[] effects(List<Queue> varied) {
    List<Statistic> statistics =
        varied.stream()
            .map(Queue::congestion)
            .flatMap(own -> Stream.concat(Stream.of(own), own.others(whole).stream()))
            .flatMap(queue -> queue.statistics().stream())
            .distinct()
            .toList();
    Network probed = whole.with(Measures.of(statistics));
    Optional<Result> found =
        attempt(() -> solved(Reduction.of(probed, options).reduced(), options));
    ToDoubleFunction<Statistic> values =
        statistic ->
            found.isEmpty()
                ? Double.NaN
                : found
                    .get()
                    .estimates()
                    .get(statistics.indexOf(statistic))
                    .value()
                    .orElse(Double.NaN);
    return varied.stream()
        .mapToDouble(
            queue ->
                Math.max(
                    queue.congestion().ownEffect(queue.scv(), values),
                    queue.congestion().onwardEffect(whole, queue.scv(), values)))
        .toArray();
  }
}
