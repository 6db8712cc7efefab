package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.layered.RandomLayeredModel;
import org.macaw.cli.internal.command.OutputFile;
import org.macaw.composition.Options;

/**
 * The true throughputs of a random layered model. Only those of the reference tasks are solved for.
 * The others follow by flow balance, so a task that is seldom called is known just as well.
 *
 * @param method {@code exact} or {@code simulate}
 * @param uncertainty the widest relative half-width of a 99% interval, or 0 if exact
 * @param throughputs in the order of the model's tasks
 */
record LayeredReference(Method method, double uncertainty, List<Double> throughputs) {
  private static final long MOST_STATES = 30_000;

  /** Solves the model in a file, unless an earlier run left the answer beside it. */
  static LayeredReference of(RandomLayeredModel source, Path file, double precision) {
    String hash =
        Hashing.sha256().hashString(source.text() + precision, StandardCharsets.UTF_8).toString();
    Path cache = file.resolveSibling(hash + ".json");
    ObjectMapper json = new ObjectMapper();
    try {
      if (!Files.exists(cache)) {
        String answer = json.writeValueAsString(solve(source, file, precision));
        OutputFile.write(cache, out -> out.write(answer));
      }
      return json.readValue(cache.toFile(), LayeredReference.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static LayeredReference solve(RandomLayeredModel source, Path file, double precision) {
    List<String> keys = source.referenceTasks().stream().map(LayeredReference::key).toList();
    Model model = Macaw.load(file).model().select(keys);
    try {
      Options options = Options.defaults().withMaxStates(MOST_STATES);
      Result exact = Macaw.solve(model, Method.EXACT, options);
      return new LayeredReference(
          Method.EXACT, 0, source.throughputs(task -> exact.value(key(task))));
    } catch (SolveException tooLarge) {
      return simulate(source, model, precision);
    }
  }

  static LayeredReference simulate(RandomLayeredModel source, Model model, double precision) {
    Result result =
        Macaw.solve(model, Method.SIMULATE, Options.defaults().withPrecision(precision));
    double uncertainty =
        source.referenceTasks().stream()
            .map(task -> result.estimate(key(task)))
            .mapToDouble(value -> value.error().orElseThrow() / value.value().orElseThrow())
            .max()
            .orElseThrow();
    return new LayeredReference(
        Method.SIMULATE, uncertainty, source.throughputs(task -> result.value(key(task))));
  }

  static String key(String task) {
    return "throughput[" + task + "]";
  }
}
