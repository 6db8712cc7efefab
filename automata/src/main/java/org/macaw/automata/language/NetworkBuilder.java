package org.macaw.automata.language;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.macaw.automata.ModelSource;

/**
 * Builds a queueing network in Java. Like {@link ModelBuilder}, each call adds one statement of the
 * Macaw language, and errors point at a line of {@link #text()}.
 *
 * <pre>{@code
 * ModelSource office = NetworkBuilder.named("office")
 *     .closedClass("Job", 10, "Think")
 *     .station("Think", s -> s.time(3).infiniteServers())
 *     .station("Cpu", s -> s.time(0.05))
 *     .route("Think", "Cpu")
 *     .route("Cpu", r -> r.to("Cpu", 0.9).to("Think", 0.1))
 *     .build();
 * }</pre>
 */
public final class NetworkBuilder {
  private final Phrases phrases;
  private final ModelBuilder model;

  private NetworkBuilder(String name) {
    phrases = new Phrases(name);
    model = ModelBuilder.named(name);
  }

  /** Starts a network with the name that messages and results will call it. */
  public static NetworkBuilder named(String name) {
    return new NetworkBuilder(name);
  }

  /** Adds a parameter that is a number. */
  public NetworkBuilder parameter(String name, double value) {
    return parameter(name, phrases.number(value));
  }

  /** Adds a parameter whose value is an expression over earlier ones, or an array. */
  public NetworkBuilder parameter(String name, String expression) {
    model.parameter(name, expression);
    return this;
  }

  /** Names an expression over the state, for use in routes and measures. */
  public NetworkBuilder formula(String name, String expression) {
    model.formula(name, expression);
    return this;
  }

  /** Adds a closed class whose jobs start at its reference station. */
  public NetworkBuilder closedClass(String name, int jobs, String station) {
    return closedClass(name, phrases.number(jobs), station);
  }

  /** Adds a closed class whose population is an expression over parameters. */
  public NetworkBuilder closedClass(String name, String jobs, String station) {
    return closedClass(name, starts -> starts.at(station, jobs));
  }

  /** Adds a closed class whose jobs start at several stations. The first is its reference. */
  public NetworkBuilder closedClass(String name, Consumer<Starts> stations) {
    Starts starts = new Starts();
    stations.accept(starts);
    return add("class " + phrases.name(name) + " : " + starts.list);
  }

  /** Adds an open class with Poisson arrivals at a station. */
  public NetworkBuilder openClass(String name, double rate, String station) {
    return openClass(name, phrases.number(rate), station);
  }

  /** Adds an open class whose arrival rate is an expression over parameters. */
  public NetworkBuilder openClass(String name, String rate, String station) {
    return arrivals(name, phrases.expression(rate), station);
  }

  /** Adds an open class whose times between arrivals have a squared coefficient of variation. */
  public NetworkBuilder openClass(String name, double rate, double scv, String station) {
    return openClass(name, phrases.number(rate), phrases.number(scv), station);
  }

  /** Does the same with expressions over parameters. */
  public NetworkBuilder openClass(String name, String rate, String scv, String station) {
    return arrivals(name, phrases.expression(rate) + " scv " + phrases.expression(scv), station);
  }

  /** Adds a station, to which a function gives at least a time or a rate. */
  public NetworkBuilder station(String name, Consumer<StationBuilder> clauses) {
    StationBuilder station = new StationBuilder(phrases, name);
    clauses.accept(station);
    return add(station.line());
  }

  /** Sends all jobs from a station to another, or to {@code exit}. */
  public NetworkBuilder route(String from, String to) {
    return add("route " + phrases.name(from) + " -> " + phrases.name(to));
  }

  /** Sends all jobs from a station to the targets that a function lists. */
  public NetworkBuilder route(String from, Consumer<Targets> targets) {
    return add("route " + routes(from, targets));
  }

  /** Gives one class its own routes from a station. */
  public NetworkBuilder route(String jobClass, String from, Consumer<Targets> targets) {
    return add("route " + phrases.name(jobClass) + " : " + routes(from, targets));
  }

  /** Groups stations and other subnets. */
  public NetworkBuilder subnet(String name, String... parts) {
    return add(group(name, parts));
  }

  /** Adds a subnet that holds at most so many jobs. */
  public NetworkBuilder limitedSubnet(String name, int limit, String... parts) {
    return limitedSubnet(name, phrases.number(limit), parts);
  }

  /** Adds a subnet whose limit is an expression over parameters. */
  public NetworkBuilder limitedSubnet(String name, String limit, String... parts) {
    return add(group(name, parts) + " limit " + phrases.expression(limit));
  }

  /** Adds a measure. */
  public NetworkBuilder measure(String name, String formula) {
    model.measure(name, formula);
    return this;
  }

  /** Adds a measure with one value for each class, which the formula reads as {@code variable}. */
  public NetworkBuilder measureByClass(String name, String variable, String formula) {
    model.measureByClass(name, variable, "class", formula);
    return this;
  }

  /** Returns the network so far as the text of a {@code .macaw} file. */
  public String text() {
    return model.text();
  }

  /** Returns the network so far. Later calls on this builder do not change it. */
  public ModelSource build() {
    return model.build();
  }

  private NetworkBuilder arrivals(String name, String timing, String station) {
    return add(
        "class " + phrases.name(name) + " : rate " + timing + " at " + phrases.name(station));
  }

  private String routes(String from, Consumer<Targets> listing) {
    Targets targets = new Targets();
    listing.accept(targets);
    return phrases.name(from) + " -> " + targets.list;
  }

  private String group(String name, String... parts) {
    return "subnet "
        + phrases.name(name)
        + " : "
        + Arrays.stream(parts).map(phrases::name).collect(Collectors.joining(", "));
  }

  private NetworkBuilder add(String line) {
    model.add(line);
    return this;
  }

  /** Where the jobs of a closed class start. */
  public final class Starts {
    private final StringJoiner list = new StringJoiner(", ");

    private Starts() {}

    /** Starts some jobs at a station. */
    public Starts at(String station, int jobs) {
      return at(station, phrases.number(jobs));
    }

    /** Does the same with an expression over parameters. */
    public Starts at(String station, String jobs) {
      list.add("(" + phrases.expression(jobs) + ") at " + phrases.name(station));
      return this;
    }
  }

  /** Where jobs go from a station. */
  public final class Targets {
    private final StringJoiner list = new StringJoiner(", ");

    private Targets() {}

    /** Adds a station, or {@code exit}. */
    public Targets to(String station, double probability) {
      return to(station, phrases.number(probability));
    }

    /** Does the same with an expression, which may read the state. */
    public Targets to(String station, String probability) {
      return to(station, probability, "");
    }

    /** Adds a station at which the job arrives as one of another class. */
    public Targets toAs(String station, String jobClass, double probability) {
      return toAs(station, jobClass, phrases.number(probability));
    }

    /** Does the same with an expression, which may read the state. */
    public Targets toAs(String station, String jobClass, String probability) {
      return to(station, probability, " as " + phrases.name(jobClass));
    }

    private Targets to(String station, String probability, String switching) {
      list.add(phrases.name(station) + " " + phrases.expression(probability) + switching);
      return this;
    }
  }
}
