package org.macaw.numerics.internal.wide;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** Power series kept as the logarithms of their positive coefficients, which span any range. */
public final class LogSeries {
  /** Terms this far below the largest one add nothing. */
  private static final double NEGLIGIBLE = 25;

  /** Up to this many terms are all looked at. Longer sums are taken to have one peak. */
  private static final int SHORT = 48;

  private LogSeries() {}

  /** Returns the first terms of a product. */
  public static double[] product(double[] a, double[] b, int most) {
    double[] product = new double[Math.min(most, a.length + b.length - 1)];
    int peak = 0;
    for (int n = 0; n < product.length; n++) {
      int least = Math.max(0, n - b.length + 1);
      int greatest = Math.min(n, a.length - 1);
      double depth = greatest - least < SHORT ? Double.POSITIVE_INFINITY : NEGLIGIBLE;
      peak = Math.max(least, Math.min(greatest, peak));
      double top = a[peak] + b[n - peak];
      int low = peak;
      int high = peak;
      for (; high < greatest && a[high] + b[n - high] > top - depth; high++) {
        if (a[high + 1] + b[n - high - 1] > top) {
          peak = high + 1;
          top = a[peak] + b[n - peak];
        }
      }
      for (; low > least && a[low] + b[n - low] > top - depth; low--) {
        if (a[low - 1] + b[n - low + 1] > top) {
          peak = low - 1;
          top = a[peak] + b[n - peak];
        }
      }
      double sum = 1;
      for (int k = low; k <= high; k++) {
        double below = a[k] + b[n - k] - top;
        sum += k != peak && below > -NEGLIGIBLE ? Math.exp(below) : 0;
      }
      product[n] = sum == 1 ? top : top + Math.log(sum);
    }
    return product;
  }

  /** Returns, for each of the first k, the sum over j of {@code weights[k + j] * series[j]}. */
  public static double[] shiftedSums(double[] weights, double[] series, int most) {
    double[] reversed = weights.clone();
    Doubles.reverse(reversed);
    double[] sums = product(reversed, series, weights.length);
    Doubles.reverse(sums);
    return Arrays.copyOf(sums, Math.min(most, sums.length));
  }

  /** Returns, for each factor, the product of all the others. The last row is that of all. */
  public static double[][] withoutEach(List<double[]> factors, int most) {
    double[][] products = new double[factors.size() + 1][];
    products[0] = new double[1];
    for (int i = 0; i < factors.size(); i++) {
      products[i + 1] = product(products[i], factors.get(i), most);
    }
    double[] later = new double[1];
    for (int i = factors.size() - 1; i >= 0; i--) {
      products[i] = product(products[i], later, most);
      later = i == 0 ? later : product(later, factors.get(i), most);
    }
    return products;
  }

  /** Does the same where each factor stands for some copies, of which one is left out. */
  public static double[][] withoutOneOfEach(List<double[]> factors, int[] copies, int most) {
    List<double[]> others = new ArrayList<>();
    List<double[]> powers = new ArrayList<>();
    for (int i = 0; i < copies.length; i++) {
      others.add(power(factors.get(i), copies[i] - 1, most));
      powers.add(copies[i] == 1 ? factors.get(i) : product(others.get(i), factors.get(i), most));
    }
    double[][] products = withoutEach(powers, most);
    for (int i = 0; i < copies.length; i++) {
      products[i] = copies[i] == 1 ? products[i] : product(products[i], others.get(i), most);
    }
    return products;
  }

  private static double[] power(double[] series, int exponent, int most) {
    if (exponent == 0) {
      return new double[1];
    }
    double[] root = power(series, exponent / 2, most);
    double[] square = product(root, root, most);
    return exponent % 2 == 0 ? square : product(square, series, most);
  }

  /** Returns the logarithm of the sum of two numbers, one of which may be zero. */
  public static double sum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  /** Returns the coefficients, scaled to add up to 1. */
  public static double[] probabilities(double[] series) {
    double top = Doubles.max(series);
    double[] weights = new double[series.length];
    Arrays.setAll(weights, n -> Math.exp(series[n] - top));
    return MathArrays.normalizeArray(weights, 1);
  }

  /** Returns the series of the exponential function of {@code exp(logFactor) * x}. */
  public static double[] exponential(double logFactor, int terms) {
    double[] series = new double[terms];
    for (int k = 1; k < terms; k++) {
      series[k] = series[k - 1] + logFactor - Math.log(k);
    }
    return series;
  }
}
