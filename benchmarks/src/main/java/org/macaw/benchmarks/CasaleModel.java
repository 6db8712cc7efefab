package org.macaw.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.composition.Options;
import org.macaw.mva.Cmva;

/**
 * A random model of Casale's experiments: a delay, 1 to 9 queues and a load-dependent station, with
 * demands and rates uniform on (0, 1]. Each solution is the throughput, then the mean jobs at each
 * queue, then those at the load-dependent station.
 */
final class CasaleModel {
  private static final MathContext DIGITS = new MathContext(50);

  private final int jobs;
  private final double delay;
  private final double[] queues;
  private final double[] rates;

  CasaleModel(SplittableRandom random) {
    jobs = random.nextInt(1, 101);
    delay = 1 - random.nextDouble();
    queues = random.doubles(random.nextInt(1, 10)).map(u -> 1 - u).toArray();
    rates = random.doubles(jobs).map(u -> 1 - u).toArray();
  }

  double[] byCmva() {
    Cmva.Means means = Cmva.oneClass(jobs, delay, queues, rates);
    return DoubleStream.concat(
            DoubleStream.of(means.throughput(0)),
            IntStream.rangeClosed(0, queues.length).mapToDouble(s -> means.count(s, 0)))
        .toArray();
  }

  double[] byMva() {
    StringBuilder text = new StringBuilder("class Job : " + jobs + " at Think\n");
    text.append("station Think : time " + delay + " servers inf\nmeasure x = rate(Think)\n");
    for (int s = 0; s <= queues.length; s++) {
      String service =
          s < queues.length ? Double.toString(queues[s]) : "1 speed " + Arrays.toString(rates);
      text.append(
          "station S%1$s : time %2$s\nmeasure q%1$s = mean(count(S%1$s))\n".formatted(s, service));
    }
    Model model = MacawLanguage.parse("casale.macaw", text.toString()).model(Map.of());
    return Macaw.solve(model, Method.MVA, Options.defaults()).estimates().stream()
        .mapToDouble(estimate -> estimate.value().orElse(Double.NaN))
        .toArray();
  }

  /** Reiser's load-dependent MVA, which finds the idle probability by subtraction. */
  double[] byTextbook() {
    double[] means = new double[queues.length + 2];
    double[] marginal = new double[jobs + 1];
    marginal[0] = 1;
    for (int n = 1; n <= jobs; n++) {
      for (int s = 0; s < queues.length; s++) {
        means[s + 1] = queues[s] * (1 + means[s + 1]);
      }
      means[queues.length + 1] =
          IntStream.rangeClosed(1, n).mapToDouble(k -> k * marginal[k - 1] / rates[k - 1]).sum();
      double throughput = n / (delay + Arrays.stream(means, 1, means.length).sum());
      Arrays.setAll(means, i -> i == 0 ? throughput : throughput * means[i]);
      for (int k = n; k >= 1; k--) {
        marginal[k] = throughput / rates[k - 1] * marginal[k - 1];
      }
      marginal[0] = 1 - Arrays.stream(marginal, 1, n + 1).sum();
    }
    return means;
  }

  /** Sums the product form in decimals of 50 digits. */
  double[] reference() {
    BigDecimal[] others = weights(n -> new BigDecimal(delay).divide(BigDecimal.valueOf(n), DIGITS));
    for (double demand : queues) {
      BigDecimal exact = new BigDecimal(demand);
      for (int n = 1; n <= jobs; n++) {
        others[n] = others[n].add(exact.multiply(others[n - 1], DIGITS), DIGITS);
      }
    }
    BigDecimal[] own = weights(n -> BigDecimal.ONE.divide(new BigDecimal(rates[n - 1]), DIGITS));
    BigDecimal[] constants = new BigDecimal[jobs + 1];
    Arrays.setAll(constants, n -> sum(0, n, k -> own[k].multiply(others[n - k], DIGITS)));
    List<BigDecimal> means = new ArrayList<>(List.of(constants[jobs - 1]));
    for (double demand : queues) {
      BigDecimal[] powers = weights(n -> new BigDecimal(demand));
      means.add(sum(1, jobs, k -> powers[k].multiply(constants[jobs - k], DIGITS)));
    }
    means.add(
        sum(
            1,
            jobs,
            k -> own[k].multiply(others[jobs - k], DIGITS).multiply(BigDecimal.valueOf(k))));
    return means.stream()
        .mapToDouble(mean -> mean.divide(constants[jobs], DIGITS).doubleValue())
        .toArray();
  }

  private BigDecimal[] weights(IntFunction<BigDecimal> factor) {
    BigDecimal[] weights = new BigDecimal[jobs + 1];
    Arrays.setAll(
        weights, n -> n == 0 ? BigDecimal.ONE : weights[n - 1].multiply(factor.apply(n), DIGITS));
    return weights;
  }

  private static BigDecimal sum(int from, int to, IntFunction<BigDecimal> term) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(term)
        .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
  }
}
