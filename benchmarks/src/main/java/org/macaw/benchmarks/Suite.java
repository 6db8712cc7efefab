package org.macaw.benchmarks;

/** A subcommand of {@code benchmarks/run}. */
interface Suite extends Runnable {
  /** Takes the measurements and prints them. */
  void measure(Report report);

  @Override
  default void run() {
    measure(new Report(System.out));
  }
}
