package org.macaw.numerics.internal.wide;

import org.jspecify.annotations.Nullable;

/** A vector of {@link Wide} numbers, as small and fast as doubles until one needs a scale. */
public final class WideVector {
  private final double[] mantissas;
  private int @Nullable [] scales;

  public WideVector(int size) {
    mantissas = new double[size];
  }

  public static WideVector of(double[] values) {
    WideVector vector = new WideVector(values.length);
    for (int i = 0; i < values.length; i++) {
      vector.set(i, Wide.of(values[i]));
    }
    return vector;
  }

  public int size() {
    return mantissas.length;
  }

  public Wide get(int index) {
    return new Wide(mantissas[index], scale(index));
  }

  public WideVector copy() {
    WideVector copy = new WideVector(size());
    System.arraycopy(mantissas, 0, copy.mantissas, 0, size());
    copy.scales = scales == null ? null : scales.clone();
    return copy;
  }

  public void set(int index, Wide value) {
    mantissas[index] = value.mantissa();
    if (scales == null && value.scale() != 0) {
      scales = new int[mantissas.length];
    }
    if (scales != null) {
      scales[index] = value.scale();
    }
  }

  public void add(int index, Wide value) {
    set(index, get(index).plus(value));
  }

  /** Adds a multiple of an entry of another vector, in plain doubles where the scales agree. */
  public void addProduct(int index, Wide factor, WideVector other, int otherIndex) {
    double product = factor.mantissa() * other.mantissas[otherIndex];
    int scale = factor.scale() + other.scale(otherIndex);
    double sum = mantissas[index] + product;
    if (scale == scale(index)
        && sum >= Wide.SMALLEST_MANTISSA
        && sum <= 1 / Wide.SMALLEST_MANTISSA) {
      mantissas[index] = sum;
    } else if (product > 0) {
      add(index, Wide.normalized(product, scale));
    }
  }

  private int scale(int index) {
    return scales == null ? 0 : scales[index];
  }

  /** Scales the entries from an index on so that they add up to 1, and returns their old sum. */
  public Wide normalizeFrom(int from) {
    Wide sum = Wide.ZERO;
    for (int i = from; i < size(); i++) {
      sum = sum.plus(get(i));
    }
    for (int i = from; i < size(); i++) {
      set(i, get(i).over(sum));
    }
    return sum;
  }

  /** Returns a lower bound on the positive entries from an index on, at most 1. */
  public double leastPositiveFrom(int from) {
    if (scales != null) {
      return 0;
    }
    double least = 1;
    for (int i = from; i < size(); i++) {
      if (mantissas[i] > 0 && mantissas[i] < least) {
        least = mantissas[i];
      }
    }
    return least;
  }

  /**
   * Adds a multiple of another vector from an index on.
   *
   * @param least the other's {@link #leastPositiveFrom}, which tells whether doubles will do
   */
  public void addMultiple(Wide factor, WideVector other, int from, double least) {
    double plain = factor.mantissa();
    double[] source = other.mantissas;
    if (scales == null && factor.scale() == 0 && plain * least >= Wide.SMALLEST_MANTISSA) {
      for (int i = from; i < mantissas.length; i++) {
        mantissas[i] += plain * source[i];
      }
      return;
    }
    for (int i = from; i < mantissas.length; i++) {
      if (source[i] != 0) {
        add(i, factor.times(other.get(i)));
      }
    }
  }

  public double[] toDoubles() {
    double[] values = new double[size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(i).toDouble();
    }
    return values;
  }
}
