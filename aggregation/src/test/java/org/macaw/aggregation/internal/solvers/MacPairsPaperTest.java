package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;

/** The derived equations against the printed ones. */
class MacPairsPaperTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void equalsThePrintedEquationsOnRandomModels(boolean earlyReply) {
    Random random = new Random(earlyReply ? 1 : 2);
    for (int trial = 0; trial < 25; trial++) {
      int classes = 2 + random.nextInt(3);
      int[] members = random.ints(classes, 1, 4).toArray();
      int clients = Arrays.stream(members).sum();
      double[] think = random.doubles(classes, clients, 8.0 * clients).toArray();
      double[] first = random.doubles(classes, 0.2, 3).toArray();
      double[] second =
          random
              .doubles(classes, 0.2, 3)
              .map(time -> earlyReply && random.nextInt(4) > 0 ? time : 0)
              .toArray();

      Result result = Models.pairs(Models.earlyReply(members, think, first, second));

      double[] expected =
          PaperEquations.throughputs(
              listed(members, think), listed(members, first), listed(members, second));
      int client = 0;
      for (int c = 0; c < classes; c++) {
        assertThat(result.value("throughput[" + (c + 1) + "]"))
            .isCloseTo(members[c] * expected[client], withinPercentage(1e-6));
        client += members[c];
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.5",
    "0.05, 0.5",
    "0.01, 0.5",
    "0.001, 0.5",
    "0.00001, 0.5",
    "0.2, 0",
    "0.01, 0",
    "0.0001, 0"
  })
  void staysCloseToTheChainAtSaturation(double pace, double late) {
    Model model = Models.suite(4, 1, pace, late);
    Result result = Models.pairs(model);
    for (Estimate exact : Models.exact(model).estimates()) {
      assertThat(result.value(exact.key().toString()))
          .isCloseTo(exact.value().orElseThrow(), withinPercentage(Math.min(20, 400 * pace)));
    }
  }

  @Test
  void convergesFromIdleToOverloadedOnRandomModels() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      int classes = 2 + random.nextInt(5);
      int[] members = random.ints(classes, 0, 4).map(i -> new int[] {1, 2, 5, 200}[i]).toArray();
      double[] first = random.doubles(classes, -1, 1).map(x -> Math.pow(10, x)).toArray();
      double[] second = random.doubles(classes, -1, 1).map(x -> Math.pow(10, x)).toArray();
      double[] think = random.doubles(classes, -1, 1).map(x -> Math.pow(10, x)).toArray();
      double load =
          IntStream.range(0, classes)
              .mapToDouble(c -> members[c] * (first[c] + second[c]) / think[c])
              .sum();
      double wanted = Math.pow(10, random.nextDouble(-2, 3));

      Result result =
          Models.pairs(
              Models.earlyReply(members, MathArrays.scale(load / wanted, think), first, second));

      double busy =
          IntStream.range(0, classes)
              .mapToDouble(
                  c -> result.value("throughput[" + (c + 1) + "]") * (first[c] + second[c]))
              .sum();
      assertThat(busy).isBetween(0.99 * wanted / (1 + wanted), 1.01 * Math.min(1, wanted));
    }
  }

  @Test
  void saysWhenOnlyThePooledEquationsHold() {
    assertThat(Models.pairs(Models.suite(7, 1, 0.001, 0.5)).warnings())
        .anyMatch(warning -> warning.contains("summed over its partners"));
    assertThat(Models.pairs(Models.suite(7, 1, 0.7, 0.5)).warnings()).isEmpty();
  }

  @Test
  void explainsThePapersPartitions() {
    Explanation explanation =
        new MacPairsSolver().explain(Models.suite(3, 1, 0.7, 0.5), Options.defaults());

    assertThat(column(explanation, "Partition Gj: 7 states", 5))
        .hasSize(7)
        .contains(
            "(mu[j,phase1] + lambda[i]) P1 = (F[j] - B[i,j] F[i])",
            "mu[j,phase1] P2 = B[i,j] F[i] + lambda[i] P1");
    assertThat(column(explanation, "Partition Gk: 10 states", 5))
        .hasSize(10)
        .contains("(mu[k,phase2] + lambda[i] + lambda[j]) P6 = mu[k,phase1] P1");
    // Equation 27, with a think time of 2.1 and a second phase of 0.5.
    assertThat(column(explanation, "Arrival-instant probabilities", 3).get(0))
        .isEqualTo("phase1 0, phase2 0.192308");
  }

  private static List<String> column(Explanation explanation, String title, int column) {
    return explanation.sections().stream()
        .filter(section -> section.title().equals(title))
        .flatMap(section -> section.table().stream().skip(1))
        .map(row -> row.get(column))
        .toList();
  }

  private static double[] listed(int[] members, double[] byClass) {
    return IntStream.range(0, members.length)
        .boxed()
        .flatMapToDouble(c -> DoubleStream.generate(() -> byClass[c]).limit(members[c]))
        .toArray();
  }
}
