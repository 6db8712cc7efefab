package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.Observations;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.uniformisation.TransientDistribution;

/** Finds means, variances, rates and rewards at given times. */
public final class TransientStatistics {
  private TransientStatistics() {}

  /** Returns the statistics at each of some rising times. None may be about paths. */
  public static double[][] of(
      List<Statistic> statistics,
      Ingredients ingredients,
      Chain chain,
      double[] times,
      Monitor monitor) {
    Observations observations = chain.observations();
    Tolerance plain = new Tolerance(observations, ingredients.plainModel().measures().statistics());
    Function<double[], double[]> reader =
        ingredients.reader(observations, new double[statistics.size()]);
    double[] largestEarned = new double[statistics.size()];
    for (int s = 0; s < largestEarned.length; s++) {
      if (statistics.get(s) instanceof Statistic.Reward reward) {
        double largest =
            Arrays.stream(ingredients.column(reward, observations)).map(Math::abs).max().orElse(0);
        largestEarned[s] = Double.isFinite(largest) ? largest : Double.MAX_VALUE;
      }
    }
    double[][] values = new double[times.length][];
    Numerics.distributions(
        chain.rates(),
        chain.initial(),
        times,
        (time, distribution) -> {
          values[time] = reader.apply(distribution);
          double bearable = plain.bearable(distribution);
          for (int s = 0; s < largestEarned.length; s++) {
            bearable =
                Math.min(
                    bearable, TransientDistribution.bearable(values[time][s], largestEarned[s]));
          }
          return bearable;
        },
        monitor);
    return values;
  }
}
