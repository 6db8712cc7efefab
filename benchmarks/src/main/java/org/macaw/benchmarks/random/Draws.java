package org.macaw.benchmarks.random;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Random numbers, rounded to three digits so that a model's text is easy to read. */
final class Draws {
  private static final MathContext DIGITS = new MathContext(3);

  private final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double uniform(double low, double high) {
    return round(random.nextDouble(low, high));
  }

  double logUniform(double low, double high) {
    return round(low * StrictMath.pow(high / low, random.nextDouble()));
  }

  /** Returns a uniform number for each class that a model can have. */
  List<Double> byClass(double low, double high) {
    return Stream.generate(() -> uniform(low, high)).limit(RandomModel.MOST_CLASSES).toList();
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static double round(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }
}
