package org.macaw.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Lays out cells under a header: text to the left, numbers to the right with points in line. */
public final class Table {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d[\\d,]*(\\.\\d+)?([eE][-+]?\\d+)?(%| m?s)?");
  private static final String GAP = "  ";

  /** The cells under one header. */
  public record Column(String header, List<String> cells) {
    /** Tells whether it holds numbers, and so belongs on the right. */
    public boolean numeric() {
      return cells.stream().anyMatch(Table::isNumber);
    }
  }

  private Table() {}

  /** Takes the header as the first row. A column that is empty below its header is left out. */
  public static List<Column> columns(List<List<String>> rows) {
    List<Column> columns = new ArrayList<>();
    int columnCount = rows.stream().mapToInt(List::size).max().orElse(0);
    for (int index = 0; index < columnCount; index++) {
      List<String> cells = column(rows, index);
      if (cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
        columns.add(new Column(cells.get(0), cells.subList(1, cells.size())));
      }
    }
    return columns;
  }

  static String of(List<List<String>> rows) {
    List<List<String>> columns = columns(rows).stream().map(Table::layOut).toList();
    StringBuilder text = new StringBuilder();
    for (int line = 0; !columns.isEmpty() && line < columns.get(0).size(); line++) {
      text.append(String.join(GAP, column(columns, line)).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static List<String> column(List<List<String>> rows, int index) {
    return rows.stream().map(row -> index < row.size() ? row.get(index) : "").toList();
  }

  private static List<String> layOut(Column column) {
    boolean numeric = column.numeric();
    List<String> lines = new ArrayList<>(numeric ? alignPoints(column.cells()) : column.cells());
    lines.add(0, column.header());
    int width = lines.stream().mapToInt(Table::width).max().orElse(0);
    lines.add(1, "-".repeat(width));
    lines.replaceAll(
        line -> {
          String padding = " ".repeat(width - width(line));
          return numeric ? padding + line : line + padding;
        });
    return lines;
  }

  private static List<String> alignPoints(List<String> cells) {
    int longest =
        cells.stream().filter(Table::isPlainNumber).mapToInt(Table::fractionWidth).max().orElse(0);
    return cells.stream()
        .map(cell -> isPlainNumber(cell) ? cell + " ".repeat(longest - fractionWidth(cell)) : cell)
        .toList();
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  private static boolean isPlainNumber(String cell) {
    return isNumber(cell) && Character.isDigit(cell.charAt(cell.length() - 1));
  }

  private static int fractionWidth(String number) {
    int point = number.indexOf('.');
    return point < 0 ? 0 : number.length() - point;
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
