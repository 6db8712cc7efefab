package org.macaw.benchmarks;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Runs the suites named on the command line, from the project's root. */
public final class Benchmarks {
  private static final Map<String, Consumer<Report>> SUITES =
      ImmutableMap.of("core", CoreSuite::run);

  private Benchmarks() {}

  /** Prints each suite's tables, after a line about the machine. */
  public static void main(String[] args) {
    if (args.length == 0 || !SUITES.keySet().containsAll(List.of(args))) {
      System.err.println("usage: benchmarks/run SUITE..., from " + SUITES.keySet());
      System.exit(2);
    }
    Report report = new Report(System.out);
    report.machine();
    for (String name : args) {
      Objects.requireNonNull(SUITES.get(name)).accept(report);
    }
  }
}
