package org.macaw.automata.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Small pieces of messages. */
public final class Wording {
  private static final int MOST_NAMED = 10;
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e15;

  private Wording() {}

  /** Lists names, or the first few and how many more there are. */
  public static String some(List<String> names) {
    int named = Math.min(names.size(), MOST_NAMED);
    return String.join(", ", names.subList(0, named))
        + (named < names.size() ? " and " + (names.size() - named) + " more" : "");
  }

  /** Writes a number with all its digits, and a whole one without a fraction. */
  public static String number(double value) {
    double magnitude = Math.abs(value);
    return value == 0 || (magnitude >= SMALLEST_PLAIN && magnitude < LARGEST_PLAIN)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Writes a number with at most six digits. */
  public static String rounded(double value) {
    return rounded(value, 6);
  }

  /** Writes a number with at most so many significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? number(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : number(value);
  }

  /** Writes {@code 1 element}, {@code 2 elements} or {@code 2 classes}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Starts a table with its header row. */
  public static List<List<String>> table(String... header) {
    return new ArrayList<>(List.of(List.of(header)));
  }

  /** Returns the cells of a table's row as text. */
  public static List<String> row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).toList();
  }
}
