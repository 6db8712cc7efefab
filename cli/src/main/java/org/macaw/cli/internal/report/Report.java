package org.macaw.cli.internal.report;

import java.util.List;
import org.macaw.automata.result.Accuracy;

/**
 * What a page says about an answer, whichever command gave it.
 *
 * @param subject what was asked, such as "Long-run measures"
 * @param sheets the tables
 * @param domain what the curves run over
 */
public record Report(
    String subject,
    List<Badge> badges,
    List<String> warnings,
    List<String> notes,
    List<Sheet> sheets,
    List<Chart> charts,
    Domain domain) {

  /** A method that ran, how far it can be trusted, and a few words on the run. */
  record Badge(String method, Accuracy accuracy, String detail) {}

  /** A table whose first row is its header. */
  record Sheet(String title, List<List<String>> rows) {}
}
