package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The cost of a command from start to exit, whether it runs Macaw or a peer. Needs GNU time.
 *
 * @param seconds the median wall-clock time
 * @param megabytes the largest resident size of any run
 * @param output what the last run wrote to standard output
 */
record WholeProcess(double seconds, long megabytes, String output) {
  static WholeProcess measure(int runs, List<String> command) {
    List<WholeProcess> all =
        Stream.generate(
                () ->
                    once(command, 0)
                        .orElseThrow(() -> new IllegalStateException(command + " failed")))
            .limit(runs)
            .toList();
    return new WholeProcess(
        Quantiles.median().compute(all.stream().map(WholeProcess::seconds).toList()),
        all.stream().mapToLong(WholeProcess::megabytes).max().orElseThrow(),
        all.get(runs - 1).output());
  }

  /** Runs a command once, and returns nothing if it fails or takes longer than the limit. */
  static Optional<WholeProcess> attempt(int limitSeconds, List<String> command) {
    return attempt(limitSeconds, command, 0);
  }

  /** Does the same for a command that should end with the given status. */
  static Optional<WholeProcess> attempt(int limitSeconds, List<String> command, int expected) {
    List<String> limited = new ArrayList<>(List.of("timeout", Integer.toString(limitSeconds)));
    limited.addAll(command);
    return once(limited, expected);
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<WholeProcess> once(List<String> command, int expected) {
    try {
      Path peak = Files.createTempFile("macaw-peak", ".txt");
      try {
        return once(command, expected, peak);
      } finally {
        Files.delete(peak);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run " + command + " under GNU time", e);
    }
  }

  private static Optional<WholeProcess> once(List<String> command, int expected, Path peak)
      throws IOException {
    List<String> timed = new ArrayList<>(List.of("time", "-q", "-f", "%M", "-o", peak.toString()));
    timed.addAll(command);
    long began = System.nanoTime();
    Process process =
        new ProcessBuilder(timed).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.onExit().join().exitValue();
    double seconds = (System.nanoTime() - began) / 1e9;
    if (status != expected) {
      return Optional.empty();
    }
    return Optional.of(
        new WholeProcess(seconds, Long.parseLong(Files.readString(peak).strip()) / 1024, output));
  }
}
