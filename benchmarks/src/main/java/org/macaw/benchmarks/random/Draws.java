package org.macaw.benchmarks.random;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Random numbers, rounded to three digits so that a model's text is easy to read. */
public final class Draws {
  private static final MathContext DIGITS = new MathContext(3);

  private final SplittableRandom random;

  public Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  public double uniform(double low, double high) {
    return round(random.nextDouble(low, high));
  }

  public double logUniform(double low, double high) {
    return round(low * StrictMath.pow(high / low, random.nextDouble()));
  }

  /** Returns a uniform number for each class that a model can have. */
  List<Double> byClass(double low, double high) {
    return Stream.generate(() -> uniform(low, high)).limit(RandomModel.MOST_CLASSES).toList();
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public static double round(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }
}
