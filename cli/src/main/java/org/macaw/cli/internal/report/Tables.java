package org.macaw.cli.internal.report;

import static org.macaw.cli.internal.markup.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import org.macaw.cli.internal.markup.Markup;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.cli.internal.output.Table;

/** Tables in HTML, with the columns that they have in text. */
final class Tables {
  /** A browser is slow to lay out more. */
  private static final int MOST_CELLS = 30_000;

  private Tables() {}

  /** Takes the header as the first row. */
  static Markup of(List<List<String>> rows) {
    int all = rows.size() - 1;
    int shown = Math.min(all, Math.max(1, MOST_CELLS / rows.get(0).size()));
    List<Table.Column> columns = Table.columns(rows.subList(0, shown + 1));
    List<Markup.Tag> cells = columns.stream().map(column -> cell("td", column)).toList();
    List<Markup> body = new ArrayList<>();
    for (int row = 0; row < shown; row++) {
      List<Markup> line = new ArrayList<>();
      for (int c = 0; c < columns.size(); c++) {
        line.add(cells.get(c).text(columns.get(c).cells().get(row)));
      }
      body.add(tag("tr").around(line));
    }
    List<Markup> header =
        columns.stream()
            .map(column -> cell("th", column).text(column.header().replace("+/-", "±")))
            .toList();
    Markup table =
        tag("table")
            .around(tag("thead").around(tag("tr").around(header)), tag("tbody").around(body));
    return Markup.join(List.of(tag("div", "scroll").around(table), omission(shown, all, "row")));
  }

  /** Says so if only the first of some things are shown. */
  static Markup omission(int shown, int all, String noun) {
    return shown == all
        ? Markup.NONE
        : tag("p", "aside")
            .text(
                "Shown: the first "
                    + Numbers.count(shown)
                    + " of "
                    + Numbers.counted(all, noun)
                    + ".");
  }

  private static Markup.Tag cell(String name, Table.Column column) {
    return column.numeric() ? tag(name, "number") : tag(name);
  }
}
