package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.macaw.Comparison;
import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Holds each teaching model to an answer found without Macaw. */
class ModelsTest {
  private static final Path MODELS = Path.of("examples/models");
  private static final Percentage EXACTLY = withinPercentage(1e-6);

  private static Model model(String name) {
    return Macaw.load(MODELS.resolve(name + ".macaw")).model();
  }

  @Test
  void everyModelIsFreeOfWarnings() throws IOException {
    try (Stream<Path> files = Files.list(MODELS)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Macaw.load(file).model().warnings()).isEmpty());
    }
  }

  @Test
  void cmcMatchesItsChainWrittenOut() {
    ServerChain chain =
        new ServerChain(new double[] {4, 4, 10, 25}, new double[] {0.5, 0.5, 2, 6}, new double[4]);
    Result result = Macaw.solve(model("cmc"));
    assertThat(result.value("throughput[1]"))
        .isCloseTo(chain.throughput(0) + chain.throughput(1), EXACTLY);
    assertThat(result.value("throughput[3]")).isCloseTo(chain.throughput(3), EXACTLY);
    assertThat(result.value("wait[1]")).isCloseTo(chain.waitOf(0), EXACTLY);
    assertThat(result.value("utilization")).isCloseTo(chain.utilization(), EXACTLY);
  }

  @Test
  void earlyReplyMatchesItsChainWrittenOut() {
    ServerChain chain =
        new ServerChain(
            new double[] {6, 10, 20, 40, 60},
            new double[] {0.4, 0.8, 1, 3, 2},
            new double[] {0.1, 0.4, 2, 2, 8});
    Result result = Macaw.solve(model("early-reply"));
    List<String> clients = List.of("search", "browse", "order", "report", "backup");
    for (int i = 0; i < clients.size(); i++) {
      assertThat(result.value("throughput[" + clients.get(i) + "]"))
          .isCloseTo(chain.throughput(i), EXACTLY);
      assertThat(result.value("wait[" + clients.get(i) + "]")).isCloseTo(chain.waitOf(i), EXACTLY);
    }
    assertThat(result.value("utilization")).isCloseTo(chain.utilization(), EXACTLY);
  }

  /** With a mechanic who walks in no time, this is the machine-repair queue M/M/1//6. */
  @Test
  void repairMatchesTheMachineRepairFormula() {
    double term = 1;
    double sum = 1;
    for (int running = 6; running > 0; running--) {
      term *= running * 2.0 / 100;
      sum += term;
    }
    Result result =
        Macaw.solve(Macaw.load(MODELS.resolve("repair.sm")).model(Map.of("walk", "1e-9")));
    assertThat(result.value("label[whole]")).isCloseTo(1 / sum, EXACTLY);
    assertThat(result.value("reward[repairs]")).isCloseTo((1 - 1 / sum) / 2, EXACTLY);
  }

  /** Takács's formula for an M/G/1 queue with a finite source. */
  @Test
  void cacheMatchesTheFiniteSourceFormula() {
    int users = 6;
    double think = 10;
    double service = 0.2 + 0.2 * 3;
    DoubleUnaryOperator transform = s -> (0.8 + 0.2 / (1 + 3 * s)) / (1 + 0.2 * s);
    double term = 1;
    double sum = 1;
    for (int k = 1; k < users; k++) {
      term *= (double) (users - k) / k * (1 / transform.applyAsDouble(k / think) - 1);
      sum += term;
    }
    double throughput = (1 - 1 / (1 + users * service / think * sum)) / service;
    Comparison comparison = Macaw.compare(model("cache"), Options.defaults().withPrecision(0.2));
    assertThat(comparison.results())
        .map(Result::method)
        .containsExactly("exact", "mac", "mac-pairs", "simulate");
    assertThat(comparison.reference().value("throughput")).isCloseTo(throughput, EXACTLY);
    assertThat(comparison.reference().value("disk_busy")).isCloseTo(throughput * 0.2 * 3, EXACTLY);
  }

  /** The M/M/1 response time, plus the mean wait that a set-up time adds. */
  @Test
  void coldStartMatchesTheSetUpFormula() {
    double arrivals = 0.5;
    double boot = 4;
    double secondMoment = boot * boot * (1 + 0.25);
    double added = (2 * boot + arrivals * secondMoment) / (2 * (1 + arrivals * boot));
    Result result = Macaw.solve(model("cold-start"));
    assertThat(result.value("response")).isCloseTo(1 / (1 - arrivals) + added, EXACTLY);
    assertThat(result.value("boots")).isCloseTo((1 - arrivals) / (1 / arrivals + boot), EXACTLY);
  }
}
