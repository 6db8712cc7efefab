package org.macaw.benchmarks;

import java.io.PrintStream;
import java.util.Locale;

/** Prints Markdown tables a row at a time, so that a long suite shows its progress. */
record MarkdownReport(PrintStream out) {
  void machine() {
    out.printf(
        Locale.ROOT,
        "%d cores, %s %s, Java %s%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.version());
  }

  void table(String title, String... columns) {
    out.println("\n" + title + "\n");
    row(columns);
    out.println("|" + "---|".repeat(columns.length));
  }

  void row(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  static String percent(double fraction) {
    return String.format(Locale.ROOT, fraction < 0.1 ? "%.3f%%" : "%.1f%%", 100 * fraction);
  }

  static String error(double relative) {
    return String.format(Locale.ROOT, "%.1e", relative);
  }

  static String time(double seconds) {
    return seconds < 0.1
        ? String.format(Locale.ROOT, "%.2f ms", 1e3 * seconds)
        : String.format(Locale.ROOT, "%.2f s", seconds);
  }
}
