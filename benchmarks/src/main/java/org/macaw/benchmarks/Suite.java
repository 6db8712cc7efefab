package org.macaw.benchmarks;

/** A subcommand of {@code benchmarks/run}. */
interface Suite extends Runnable {
  /** Takes the measurements and prints them. */
  void measure(MarkdownReport report);

  @Override
  default void run() {
    measure(new MarkdownReport(System.out));
  }
}
