package org.macaw.cli.internal.output;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Returns a count with its thousands marked. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns a count followed by a noun with a regular plural. */
  public static String counted(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String value(OptionalDouble value) {
    return value.isEmpty() ? "undefined" : significant(value.getAsDouble(), 6);
  }

  static String error(OptionalDouble error) {
    return error.isEmpty() ? "" : significant(error.getAsDouble(), 2);
  }

  static String percent(OptionalDouble fraction) {
    return fraction.isEmpty() || Double.isInfinite(fraction.getAsDouble())
        ? "-"
        : String.format(Locale.ROOT, "%.2f%%", 100 * Math.abs(fraction.getAsDouble()));
  }

  /** A difference that rounds to nothing has no sign, since rounding noise would choose it. */
  static String signedPercent(OptionalDouble fraction) {
    String size = percent(fraction);
    if (fraction.isEmpty() || size.equals("0.00%")) {
      return size;
    }
    return (fraction.getAsDouble() < 0 ? "-" : "+") + size;
  }

  static String time(Duration time) {
    long millis = time.toMillis();
    return millis < 1000
        ? Math.max(1, millis) + " ms"
        : String.format(Locale.ROOT, "%.1f s", millis / 1e3);
  }

  private static String significant(double number, int digits) {
    return number == 0 ? "0" : String.format(Locale.ROOT, "%." + digits + "g", number);
  }
}
