package org.macaw.composition;

import java.util.List;

/**
 * What a method built for a model, for people to read.
 *
 * @param sections the parts in reading order
 */
public record Explanation(List<Section> sections) {
  /** Copies the sections. */
  public Explanation {
    sections = List.copyOf(sections);
  }

  /**
   * One topic.
   *
   * @param title its heading
   * @param lines plain text, shown first
   * @param table rows of cells under a header row, or no rows at all
   */
  public record Section(String title, List<String> lines, List<List<String>> table) {
    /** Copies the lines and the table. */
    public Section {
      lines = List.copyOf(lines);
      table = table.stream().map(List::copyOf).toList();
    }
  }
}
