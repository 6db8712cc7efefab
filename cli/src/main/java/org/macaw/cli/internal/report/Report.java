package org.macaw.cli.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.result.Accuracy;
import org.macaw.cli.internal.diagram.ViewDiagrams;
import org.macaw.composition.Explanation;

/**
 * What a page says about an answer, whichever command gave it.
 *
 * @param subject what was asked, such as "Long-run measures"
 * @param sheets the tables
 * @param domain what the curves run over
 * @param views the diagrams of the local views of {@code mac}
 */
public record Report(
    String subject,
    List<Badge> badges,
    List<String> warnings,
    List<String> notes,
    List<Sheet> sheets,
    List<Chart> charts,
    Domain domain,
    List<Diagram> views) {

  /** Makes a report that shows no views. */
  Report(
      String subject,
      List<Badge> badges,
      List<String> warnings,
      List<String> notes,
      List<Sheet> sheets,
      List<Chart> charts,
      Domain domain) {
    this(subject, badges, warnings, notes, sheets, charts, domain, List.of());
  }

  /** Adds the tables of what the method built, and its local views if it has any. */
  public Report explained(Model model, Explanation explanation) {
    Stream<Sheet> tables =
        explanation.sections().stream()
            .filter(section -> section.table().size() > 1)
            .map(section -> new Sheet(section.title(), section.table()));
    return new Report(
        subject,
        badges,
        warnings,
        notes,
        Stream.concat(sheets.stream(), tables).toList(),
        charts,
        domain,
        ViewDiagrams.of(model, explanation));
  }

  /** A method that ran, how far it can be trusted, and a few words on the run. */
  record Badge(String method, Accuracy accuracy, String detail) {}

  /** A table whose first row is its header. */
  record Sheet(String title, List<List<String>> rows) {}
}
