package org.macaw.engine.internal.search;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.macaw.automata.problem.ModelException;
import org.macaw.engine.internal.grid.Axis;
import org.macaw.engine.internal.grid.Range;

/** The values of one varied parameter. Numbers rise with their index. */
public final class Scale {
  private static final int MOST_LISTED = 20_000;

  /** A range that reaches 0 has no relative precision there, so it is cut this finely instead. */
  private static final BigDecimal NEAR_ZERO = new BigDecimal("0.001");

  private static final int MOST_DIGITS = 12;

  final String name;
  final long size;

  /** Whether the values are numbers, so that a trend along them means something. */
  final boolean ordered;

  final boolean continuous;
  private final LongFunction<String> values;

  private Scale(
      String name, long size, boolean ordered, boolean continuous, LongFunction<String> values) {
    this.name = name;
    this.size = size;
    this.ordered = ordered;
    this.continuous = continuous;
    this.values = values;
  }

  /**
   * Reads values as a sweep does, except that a range with a decimal point and no step has every
   * number with enough digits for a precision.
   *
   * @throws ModelException if they cannot be read
   */
  public static Scale of(String name, String values, double precision) {
    Axis axis = new Axis(name, values);
    String text = values.strip();
    if (!Range.isRange(text)) {
      return listed(axis);
    }
    List<String> ends = Splitter.on("..").trimResults().splitToList(text);
    if (!text.contains(":")
        && ends.stream().anyMatch(end -> end.contains(".") || end.matches(".*[eE]-.*"))) {
      return continuous(
          axis.name(), new BigDecimal(ends.get(0)), new BigDecimal(ends.get(1)), precision);
    }
    long last = axis.size() - 1;
    boolean falls = Double.parseDouble(axis.value(last)) < Double.parseDouble(axis.value(0));
    return new Scale(axis.name(), axis.size(), true, false, i -> axis.value(falls ? last - i : i));
  }

  String text(long index) {
    return values.apply(index);
  }

  /** Returns the number at an index, or the index where the values are not numbers. */
  double number(long index) {
    return ordered ? Double.parseDouble(text(index)) : index;
  }

  /** Returns some indexes from one to another, whose values are about equal factors apart. */
  LongStream spread(long low, long high, long count) {
    if (count > high - low) {
      return LongStream.rangeClosed(low, high);
    }
    // A continuous scale has such steps already, and one that begins at 0 is taken to begin at 1.
    double start =
        continuous
            ? Double.POSITIVE_INFINITY
            : Math.max(1, Math.abs(number(low)) * (high - low) / (number(high) - number(low)));
    double growth = Math.log1p((high - low) / start);
    return LongStream.range(0, count)
        .mapToDouble(i -> i / (count - 1.0))
        .map(share -> growth > 0 ? Math.expm1(share * growth) / Math.expm1(growth) : share)
        .mapToLong(share -> low + Math.round(share * (high - low)));
  }

  private static Scale listed(Axis axis) {
    if (axis.size() > MOST_LISTED) {
      throw new ModelException(
          "cannot search a list of more than "
              + MOST_LISTED
              + " values of "
              + axis.name()
              + "; give one range",
          null);
    }
    List<String> texts = LongStream.range(0, axis.size()).mapToObj(axis::value).distinct().toList();
    boolean numeric = texts.stream().allMatch(text -> Range.isRange(text + "..0"));
    List<String> sorted =
        numeric
            ? ImmutableSortedSet.copyOf(
                    Comparator.<String>comparingDouble(Double::parseDouble), texts)
                .asList()
            : texts;
    return new Scale(axis.name(), sorted.size(), numeric, false, i -> sorted.get((int) i));
  }

  private static Scale continuous(String name, BigDecimal low, BigDecimal high, double precision) {
    int digits = Math.min(MOST_DIGITS, 1 + (int) Math.ceil(-Math.log10(precision) - 1e-9));
    BigDecimal least =
        low.signum() * high.signum() > 0
            ? low.abs().min(high.abs())
            : high.subtract(low).multiply(NEAR_ZERO);
    Decimals decimals =
        new Decimals(least.precision() - least.scale() - digits, LongMath.pow(10, digits - 1));
    long first = decimals.floor(low);
    long last = -decimals.floor(high.negate());
    return new Scale(
        name,
        last - first + 1,
        true,
        true,
        i -> decimals.at(first + i).max(low).min(high).stripTrailingZeros().toPlainString());
  }

  /**
   * Numbers the decimals of a fixed number of digits, as the bits of a double number those in
   * binary.
   *
   * @param exponent that of ten in the smallest step
   * @param leading the smallest whole number with all the digits
   */
  private record Decimals(int exponent, long leading) {
    BigDecimal at(long index) {
      long decade = Math.max(0, (Math.abs(index) - leading) / (9 * leading));
      long digits = Math.abs(index) - 9 * leading * decade;
      return BigDecimal.valueOf(Long.signum(index) * digits)
          .scaleByPowerOfTen(exponent + (int) decade);
    }

    long floor(BigDecimal number) {
      BigDecimal digits = number.scaleByPowerOfTen(-exponent);
      long skipped = 0;
      while (digits.abs().compareTo(BigDecimal.valueOf(10 * leading)) >= 0) {
        digits = digits.movePointLeft(1);
        skipped += 9 * leading;
      }
      return digits.setScale(0, RoundingMode.FLOOR).longValueExact() + number.signum() * skipped;
    }
  }
}
