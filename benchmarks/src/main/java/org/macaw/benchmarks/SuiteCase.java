package org.macaw.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** One setting of {@code suite.macaw}, the worst case of Petriu and Woodside's test suites. */
record SuiteCase(int classes, int members, double imbalance, double pace) {
  static final String FILE = "benchmarks/models/suite.macaw";
  private static final int MOST_CLIENTS_FOR_EXACT = 7;

  /**
   * The think time is known, so only the response needs to be sampled. That takes far fewer events
   * than counting the replies to a slow class.
   */
  private static final String THROUGHPUT_BY_RESPONSE =
      """
      measure by_response[c in Client] = members / (pace * n * members * size_of[c]
          + (members - mean(count(Client[c].thinking))) / throughput[c])
      """;

  /** Returns the case with an imbalance of 10 and a busy server. */
  static SuiteCase of(int classes, int members) {
    return new SuiteCase(classes, members, 10, 0.7);
  }

  SuiteCase withPace(double value) {
    return new SuiteCase(classes, members, imbalance, value);
  }

  /** Returns the work of a request of a class, counted from 1. */
  double work(int number) {
    return 1 + (imbalance - 1) * (number - 1) / (classes - 1);
  }

  double think(int number) {
    return pace * classes * members * work(number);
  }

  Model model() {
    return Macaw.load(Path.of(FILE)).model(settings());
  }

  Result solve(Method method) {
    return Macaw.solve(model(), method, Options.defaults());
  }

  /** Returns the command line that solves this case and answers in JSON. */
  List<String> command(Method method) {
    List<String> command =
        new ArrayList<>(List.of("./macaw", "solve", FILE, "--json", "--method=" + method));
    settings().forEach((name, value) -> command.add("--set=" + name + "=" + value));
    return command;
  }

  List<Double> throughputs(Result result) {
    return byClass(result, "throughput");
  }

  boolean fitsExact() {
    return classes * members <= MOST_CLIENTS_FOR_EXACT;
  }

  /** Returns the exact throughputs of a small case, or else those simulated to a precision. */
  List<Double> referenceThroughputs(double precision) {
    if (fitsExact()) {
      return throughputs(solve(Method.EXACT));
    }
    Model model =
        MacawLanguage.parse(FILE, TextFiles.read(Path.of(FILE)) + THROUGHPUT_BY_RESPONSE)
            .model(settings())
            .select(List.of("by_response"));
    Result result =
        Macaw.solve(model, Method.SIMULATE, Options.defaults().withPrecision(precision));
    if (!result.warnings().isEmpty()) {
      throw new IllegalStateException("no reference for " + this + ": " + result.warnings());
    }
    return byClass(result, "by_response");
  }

  String label() {
    return members == 1 ? "n = " + classes : classes + " classes of " + members;
  }

  private List<Double> byClass(Result result, String measure) {
    return IntStream.rangeClosed(1, classes)
        .mapToObj(number -> result.value(measure + "[" + number + "]"))
        .toList();
  }

  private Map<String, String> settings() {
    return new TreeMap<>(
        Map.of(
            "n", Integer.toString(classes),
            "members", Integer.toString(members),
            "imbalance", Double.toString(imbalance),
            "pace", Double.toString(pace)));
  }
}
