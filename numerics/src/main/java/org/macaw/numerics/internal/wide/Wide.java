package org.macaw.numerics.internal.wide;

/**
 * A number that is not negative and neither overflows nor underflows: {@code mantissa * 2^(480 *
 * scale)}. The mantissa is 0 or within about 2^±480, so two of them multiply safely.
 */
public record Wide(double mantissa, int scale) {
  public static final Wide ZERO = new Wide(0, 0);
  public static final Wide ONE = new Wide(1, 0);
  public static final double SMALLEST_MANTISSA = 0x1p-480;

  private static final int BITS_PER_SCALE = 480;
  private static final double LARGEST_MANTISSA = 0x1p480;

  /** Numbers this many scales apart do not affect each other's sum. */
  private static final int NEGLIGIBLE_SCALES = 4;

  public static Wide of(double value) {
    return normalized(value, 0);
  }

  /** Returns the number with any finite mantissa. */
  public static Wide normalized(double mantissa, int scale) {
    double m = mantissa;
    int s = scale;
    while (m < SMALLEST_MANTISSA && m > 0) {
      m *= LARGEST_MANTISSA;
      s--;
    }
    while (m > LARGEST_MANTISSA && m < Double.POSITIVE_INFINITY) {
      m *= SMALLEST_MANTISSA;
      s++;
    }
    return new Wide(m, m == 0 ? 0 : s);
  }

  public boolean isZero() {
    return mantissa == 0;
  }

  public Wide times(Wide other) {
    return normalized(mantissa * other.mantissa, scale + other.scale);
  }

  public Wide over(Wide other) {
    return normalized(mantissa / other.mantissa, scale - other.scale);
  }

  public Wide plus(Wide other) {
    int common = isZero() ? other.scale : other.isZero() ? scale : Math.max(scale, other.scale);
    return normalized(mantissaAt(common) + other.mantissaAt(common), common);
  }

  /** Returns the nearest double, which may be 0 or infinite. */
  public double toDouble() {
    return mantissaAt(0);
  }

  private double mantissaAt(int otherScale) {
    if (scale == otherScale) {
      return mantissa;
    }
    int apart = Math.min(scale - otherScale, NEGLIGIBLE_SCALES);
    return apart <= -NEGLIGIBLE_SCALES ? 0 : Math.scalb(mantissa, BITS_PER_SCALE * apart);
  }
}
