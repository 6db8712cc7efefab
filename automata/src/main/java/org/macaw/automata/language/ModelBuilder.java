package org.macaw.automata.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;

/**
 * Builds a component model in Java. Each call adds one statement of the Macaw language, so names
 * and expressions mean what they mean there and pass the same checks.
 *
 * <pre>{@code
 * ModelSource shop = ModelBuilder.named("shop")
 *     .parameter("think", 3, 7)
 *     .automaton("Client", client -> client
 *         .members(2, 1)
 *         .transition("thinking", "waiting", t -> t.sends("request(self)").after("think[self]"))
 *         .transition("waiting", "thinking", t -> t.hears("reply(self)")))
 *     .queue("Backlog", "request(c)", "start(c)")
 *     .automaton("Server", server -> server
 *         .transition("idle", "busy(c)", t -> t.sends("start(c)"))
 *         .transition("busy(c)", "idle", t -> t.sends("reply(c)").after(1)))
 *     .measureByClass("throughput", "c", "Client", "rate(reply[c])")
 *     .build();
 * }</pre>
 *
 * <p>The name of a variable, a queue, an automaton, an instance or a measure declares a family if
 * it ends in a range, as {@code "Machine[i in 1..n]"} does.
 *
 * <p>A malformed name or expression throws a {@link org.macaw.automata.problem.ModelException} from
 * the call that is given it. Other errors point at a line of {@link #text()}.
 */
public final class ModelBuilder {
  private final Phrases phrases;
  private final List<String> lines = new ArrayList<>();

  private ModelBuilder(String name) {
    this.phrases = new Phrases(name);
  }

  /** Starts a model with the name that messages and results will call it. */
  public static ModelBuilder named(String name) {
    return new ModelBuilder(name);
  }

  /** Adds a parameter that is a number. */
  public ModelBuilder parameter(String name, double value) {
    return parameter(name, phrases.number(value));
  }

  /** Adds a parameter that is an array. For an array of one number, pass a {@code double[]}. */
  public ModelBuilder parameter(String name, double... values) {
    return parameter(
        name,
        Arrays.stream(values)
            .mapToObj(phrases::number)
            .collect(Collectors.joining(", ", "[", "]")));
  }

  /** Adds a parameter whose value is an expression over earlier ones. */
  public ModelBuilder parameter(String name, String expression) {
    return add("param " + phrases.name(name) + " = " + phrases.expression(expression));
  }

  /** Names an expression over the state, for use in transitions and measures. */
  public ModelBuilder formula(String name, String expression) {
    return add("formula " + phrases.name(name) + " = " + phrases.expression(expression));
  }

  /** Adds a shared variable with an inclusive range. */
  public ModelBuilder variable(String name, int low, int high, int initial) {
    return variable(name, phrases.number(low), phrases.number(high), phrases.number(initial));
  }

  /** Adds a shared variable whose range and initial value are expressions over parameters. */
  public ModelBuilder variable(String name, String low, String high, String initial) {
    return add(phrases.variable(name, low, high, initial));
  }

  /** Adds an automaton, which a function fills in. */
  public ModelBuilder automaton(String name, Consumer<AutomatonBuilder> body) {
    AutomatonBuilder automaton = new AutomatonBuilder(phrases, name);
    body.accept(automaton);
    lines.addAll(automaton.lines());
    return this;
  }

  /**
   * Adds an unbounded first-come-first-served queue.
   *
   * @param put the event whose arguments it stores, such as {@code request(c)}
   * @param take the event that it offers them to, such as {@code start(c)}
   */
  public ModelBuilder queue(String name, String put, String take) {
    return queue(name, put, take, queue -> {});
  }

  /** Adds a queue, to which a function gives a capacity, a priority or a way to leave. */
  public ModelBuilder queue(String name, String put, String take, Consumer<QueueBuilder> clauses) {
    QueueBuilder queue = new QueueBuilder(phrases, name, put, take);
    clauses.accept(queue);
    return add(queue.line());
  }

  /** Adds a measure. */
  public ModelBuilder measure(String name, String formula) {
    return add("measure " + phrases.declared(name) + " = " + phrases.expression(formula));
  }

  /**
   * Adds a measure with one value for each class of an automaton.
   *
   * @param variable the name by which the formula reads the class
   */
  public ModelBuilder measureByClass(
      String name, String variable, String automaton, String formula) {
    return add(
        "measure "
            + phrases.declared(name)
            + "["
            + phrases.name(variable)
            + " in "
            + phrases.expression(automaton)
            + "] = "
            + phrases.expression(formula));
  }

  /** Makes the components that come with Macaw available. */
  public ModelBuilder importStandard() {
    return add("import std");
  }

  /** Makes the components of a file available. A relative path starts at the working directory. */
  public ModelBuilder importFile(Path file) {
    String name = file.toAbsolutePath().toString();
    if (name.contains("\"") || !TextFiles.normalize(name).equals(name) || name.contains("\n")) {
      throw new ModelException(
          phrases.origin()
              + ": cannot import "
              + file
              + ", since its name cannot stand in double quotes",
          null);
    }
    return add("import \"" + name + "\"");
  }

  /**
   * Adds a component, whose body a function fills in as it would a model.
   *
   * @param parameters such as {@code "event reply"}, {@code "var level"} or {@code "threads = 1"}
   */
  public ModelBuilder component(String name, List<String> parameters, Consumer<ModelBuilder> body) {
    String header = "component " + phrases.name(name) + phrases.parameters(parameters) + " {";
    ModelBuilder inside = new ModelBuilder(phrases.origin());
    body.accept(inside);
    add(header);
    inside.lines.forEach(line -> add("  " + line));
    return add("}");
  }

  /**
   * Adds an instance of a component.
   *
   * @param arguments first those by position, and then those by name, such as {@code "threads = 4"}
   */
  public ModelBuilder use(String name, String component, String... arguments) {
    return add(
        "use "
            + phrases.declared(name)
            + " = "
            + phrases.name(component)
            + phrases.arguments(List.of(arguments)));
  }

  /** Returns the model so far as the text of a {@code .macaw} file. */
  public String text() {
    return String.join("\n", lines) + "\n";
  }

  /** Returns the model so far. Later calls on this builder do not change it. */
  public ModelSource build() {
    return MacawLanguage.parse(phrases.origin(), text());
  }

  ModelBuilder add(String line) {
    lines.add(line);
    return this;
  }
}
