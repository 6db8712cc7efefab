package org.macaw.formats.internal.jmva;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.check.ParameterValues;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Discipline;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.internal.network.StationMeasures;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.jmva.JmvaFile.Centre;
import org.macaw.formats.internal.jmva.JmvaFile.Customers;
import org.macaw.formats.internal.xml.Element;

/**
 * Makes a network of a file. JMVA knows visits and no routes, and assumes product form. So stations
 * share their servers, and a job goes round them in order, repeating each as often as its visits
 * ask.
 */
final class JmvaNetwork {
  private static final double ROUNDING = 1e-9;

  private final JmvaFile file;
  private final double[] populations;
  private final double[] rates;
  private final double[] servers;
  private final double[][] times;
  private final double[][] visits;

  JmvaNetwork(JmvaFile file, ParameterValues values) {
    this.file = file;
    int classes = file.classes().size();
    int stations = file.stations().size();
    populations = values.row("population", classes);
    rates = values.row("rate", classes);
    servers = values.row("servers", stations);
    times = values.table("time", stations, classes);
    visits = values.table("visits", stations, classes);
  }

  CheckedModel model(String name, List<Percentile> percentiles, List<Diagnostic> warningsOfFile) {
    List<JobClass> classes =
        IntStream.range(0, populations.length).mapToObj(this::jobClass).toList();
    List<Station> stations = IntStream.range(0, servers.length).mapToObj(this::station).toList();
    List<Diagnostic> warnings = new ArrayList<>(warningsOfFile);
    warningOfPriorities().ifPresent(warnings::add);
    for (int s = 0; s < stations.size(); s++) {
      if (Arrays.stream(visits[s]).sum() == 0) {
        warnings.add(
            new Diagnostic(
                "no job reaches station '" + stations.get(s).name() + "'",
                stations.get(s).location()));
      }
    }
    if (!percentiles.isEmpty()) {
      warnings.add(
          new Diagnostic(
              "a JMVA file names no order of service, and percentiles depend on it: these are for exponential service under processor sharing",
              null));
    }
    Network network = new Network(classes, stations, List.of(), new Measures(List.of(), List.of()));
    IntToDoubleFunction cycle =
        c -> classes.get(c).open() ? fewestVisits(c) : visits[classes.get(c).reference()][c];
    return NetworkLowering.withPercentiles(
        NetworkLowering.lower(name, network.with(StationMeasures.of(network, cycle)), warnings),
        percentiles);
  }

  private List<Double> priorities() {
    return Lists.transform(file.classes(), Customers::priority);
  }

  /** Priorities end the product form, and with it the licence to choose any routes. */
  private Optional<Diagnostic> warningOfPriorities() {
    List<Centre> queues = file.stations().stream().filter(centre -> !centre.delay()).toList();
    Optional<Centre> first = queues.stream().filter(Centre::hasPriorities).findFirst();
    if (Set.copyOf(priorities()).size() < 2) {
      return Optional.empty();
    } else if (first.isEmpty()) {
      return Optional.of(
          new Diagnostic(
              "the priorities of the classes have no effect, since no station is a <prsstation> or a <holstation>",
              file.classes().get(0).origin().location()));
    }
    boolean oneRoute =
        servers.length <= 2
            && queues.size() == 1
            && Arrays.stream(visits).flatMapToDouble(Arrays::stream).allMatch(count -> count == 1);
    return oneRoute
        ? Optional.empty()
        : Optional.of(
            new Diagnostic(
                "with priorities the means depend on routes and orders of service, which a JMVA file does not give: these are for jobs that visit the stations in the file's order, and processor sharing at the other queues",
                first.get().origin().location()));
  }

  private JobClass jobClass(int c) {
    Customers customers = file.classes().get(c);
    Location location = customers.origin().location();
    List<Integer> visited =
        IntStream.range(0, servers.length).filter(s -> visits[s][c] > 0).boxed().toList();
    if (visited.isEmpty()
        || (!customers.open() && visited.stream().allMatch(s -> times[s][c] == 0))) {
      throw customers
          .origin()
          .error("class '" + customers.name() + "' spends no time at any station");
    }
    double fewest = fewestVisits(c);
    List<List<Route>> routes = new ArrayList<>(Collections.nCopies(servers.length, List.of()));
    for (int i = 0; i < visited.size(); i++) {
      int s = visited.get(i);
      int next =
          i + 1 < visited.size()
              ? visited.get(i + 1)
              : customers.open() ? Network.EXIT : visited.get(0);
      double onward = fewest / visits[s][c];
      Route on = new Route(next, new Expression.Constant(onward), location);
      routes.set(
          s,
          onward == 1
              ? List.of(on)
              : List.of(on, new Route(s, new Expression.Constant(1 - onward), location)));
    }
    List<Integer> initial = new ArrayList<>(Collections.nCopies(servers.length, 0));
    if (customers.open()) {
      return new JobClass(
          customers.name(), initial, visited.get(0), rates[c] * fewest, routes, location);
    }
    int reference =
        visited.stream()
            .filter(s -> file.stations().get(s).name().equals(customers.reference()))
            .findFirst()
            .orElse(visited.get(0));
    initial.set(
        reference,
        whole(
            populations[c],
            0,
            "the population of class '" + customers.name() + "'",
            customers.origin()));
    return new JobClass(customers.name(), initial, reference, 0, routes, location);
  }

  private double fewestVisits(int c) {
    return Arrays.stream(visits)
        .mapToDouble(row -> row[c])
        .filter(value -> value > 0)
        .min()
        .orElse(1);
  }

  private Station station(int s) {
    Centre centre = file.stations().get(s);
    Speed speed = new Speed.Infinite();
    if (centre.loadDependent()) {
      speed = Speed.OfJobs.table(speeds(s), centre.origin().location());
    } else if (!centre.delay()) {
      speed =
          new Speed.Servers(
              whole(
                  servers[s],
                  1,
                  "the number of servers of '" + centre.name() + "'",
                  centre.origin()));
    }
    boolean favours = centre.hasPriorities() && Set.copyOf(priorities()).size() > 1;
    return new Station(
        centre.name(),
        favours && !centre.preempts() ? Discipline.FIFO : Discipline.PS,
        Arrays.stream(times[s]).boxed().toList(),
        Collections.nCopies(populations.length, 1.0),
        speed,
        Network.Capacity.UNLIMITED,
        favours
            ? new Network.Priorities(List.copyOf(priorities()), centre.preempts())
            : Network.Priorities.NONE,
        centre.origin().location());
  }

  /** Returns the speeds relative to that with one job, on which all classes must agree. */
  private List<Double> speeds(int s) {
    Centre centre = file.stations().get(s);
    String station = "the load-dependent station '" + centre.name() + "'";
    if (servers[s] != 1) {
      throw centre.origin().error(station + " cannot also have several servers");
    }
    int length = centre.times().stream().mapToInt(List::size).max().orElse(1);
    List<Double> speeds = new ArrayList<>();
    for (int c = 0; c < populations.length; c++) {
      List<Double> own = centre.times().get(c);
      boolean served = visits[s][c] > 0 && own.stream().anyMatch(time -> time > 0);
      for (int n = 0; served && n < length; n++) {
        double speed = own.get(0) / own.get(Math.min(n, own.size() - 1));
        if (!(speed > 0 && Double.isFinite(speed))) {
          throw centre
              .origin()
              .error(station + " has a service time of 0 for some numbers of jobs only");
        } else if (n == speeds.size()) {
          speeds.add(speed);
        } else if (Math.abs(speed / speeds.get(n) - 1) > ROUNDING) {
          throw centre.origin().error(station + " must speed up or slow down all classes alike");
        }
      }
    }
    return speeds.isEmpty() ? List.of(1.0) : speeds;
  }

  private static int whole(double value, int least, String what, Element origin) {
    double nearest = Math.rint(value);
    if (Math.abs(value - nearest) > ROUNDING * value || nearest < least || nearest > Limits.JOBS) {
      throw origin.error(
          what
              + " is "
              + Wording.number(value)
              + ", but must be a whole number from "
              + least
              + " to "
              + Limits.JOBS);
    }
    return (int) nearest;
  }
}
