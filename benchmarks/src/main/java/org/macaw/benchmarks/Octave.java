package org.macaw.benchmarks;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;

/**
 * GNU Octave's package {@code queueing}, timed from inside so that start-up does not count.
 *
 * @param program the executable
 */
record Octave(String program) {
  private static final String SCRIPT =
      "pkg load queueing; %s tic; [U, R, Q, X] = %s; printf('%%.17g %%.17g', toc, X(1, 1));";

  /** How long one call took, and the throughput of the first class. */
  record Run(double seconds, double throughput) {}

  static Optional<Octave> fromEnvironment() {
    return Optional.ofNullable(System.getenv("OCTAVE")).filter(s -> !s.isEmpty()).map(Octave::new);
  }

  Run manyServers(int jobs) {
    return run(
        "N = %s;".formatted(jobs),
        "qncscmva(N, [0.02 0.03 0.05], 1 ./ min(1:N, 16), [1 1 1 1], 10)");
  }

  Run fourClasses(int each) {
    return run(
        "S = 0.01 * (1 + mod(3 * (0:7) + 5 * (0:3)', 7));",
        "qncmmva(%s * ones(1, 4), S, ones(4, 8), ones(1, 8), [1 2 3 4])".formatted(each));
  }

  private Run run(String setUp, String call) {
    List<String> command =
        List.of(
            program,
            "--no-gui",
            "--quiet",
            "--no-history",
            "--eval",
            SCRIPT.formatted(setUp, call));
    List<String> words =
        Splitter.on(' ').splitToList(WholeProcess.measure(1, command).output().strip());
    return new Run(Double.parseDouble(words.get(0)), Double.parseDouble(words.get(1)));
  }
}
