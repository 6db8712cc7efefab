package org.macaw.engine.internal.grid;

import com.google.common.base.Preconditions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.problem.ModelException;

/** Evenly spaced numbers. It steps in decimal arithmetic, so {@code 0..0.3:0.1} ends at 0.3. */
public final class Range extends AbstractList<BigDecimal> {
  private static final String NUMBER =
      "\\s*([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*";
  private static final Pattern FORM =
      Pattern.compile(NUMBER + "\\.\\.(?!\\.)" + NUMBER + "(?::" + NUMBER + ")?");

  private final BigDecimal first;
  private final BigDecimal step;
  private final int size;

  private Range(BigDecimal first, BigDecimal step, int size) {
    this.first = first;
    this.step = step;
    this.size = size;
  }

  /** Tells whether a text has the form {@code a..b} or {@code a..b:step}. */
  public static boolean isRange(String text) {
    return FORM.matcher(text).matches();
  }

  /**
   * Reads a text of that form. Beyond the largest {@code int}, the range is cut short.
   *
   * @param wrong makes the error for a cause
   */
  public static Range parse(String text, Function<String, ModelException> wrong) {
    Matcher parts = FORM.matcher(text);
    Preconditions.checkArgument(parts.matches(), "not a range: %s", text);
    BigDecimal first = new BigDecimal(parts.group(1));
    BigDecimal span = new BigDecimal(parts.group(2)).subtract(first);
    BigDecimal step = parts.group(3) == null ? BigDecimal.ONE : new BigDecimal(parts.group(3));
    if (step.signum() == 0) {
      throw wrong.apply(
          "the step of '"
              + text
              + "' must be above 0, or below it to count down"
              + Characters.DECIMAL_POINT);
    } else if (span.signum() * step.signum() < 0) {
      throw wrong.apply("'" + text + "' ends before it begins");
    }
    BigInteger size = span.divideToIntegralValue(step).toBigInteger().add(BigInteger.ONE);
    return new Range(first, step, size.min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue());
  }

  @Override
  public BigDecimal get(int index) {
    return first.add(step.multiply(BigDecimal.valueOf(Objects.checkIndex(index, size))));
  }

  @Override
  public int size() {
    return size;
  }
}
