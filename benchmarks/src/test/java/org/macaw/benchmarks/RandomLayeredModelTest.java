package org.macaw.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.layered.RandomLayeredModel;
import org.macaw.composition.Options;
import org.macaw.formats.LqnModel;

class RandomLayeredModelTest {
  @Test
  void everySizeAndLoadIsASoundModel() {
    for (int seed = 1; seed <= RandomLayeredModel.PERIOD; seed++) {
      RandomLayeredModel model = new RandomLayeredModel(seed);
      assertThat(LqnModel.parse("random.lqnx", model.text()).parameters())
          .containsAll(model.tasks().stream().map(task -> "threads_" + task).toList());
      assertThat(model.throughputs(task -> 1)).allMatch(throughput -> throughput > 0);
      assertThat(model.text()).isEqualTo(new RandomLayeredModel(seed).text());
    }
  }

  @Test
  void theReferenceBalancesFlowsAsTheChainDoes(@TempDir Path directory) throws IOException {
    RandomLayeredModel model = new RandomLayeredModel(14);
    Path file = Files.writeString(directory.resolve("random.lqnx"), model.text());
    Result exact = Macaw.solve(Macaw.load(file).model(), Method.EXACT, Options.defaults());
    LayeredReference reference = LayeredReference.of(model, file, 0.01);
    assertThat(reference.throughputs())
        .zipSatisfy(
            model.tasks(),
            (throughput, task) ->
                assertThat(throughput)
                    .isCloseTo(exact.value(LayeredReference.key(task)), withinPercentage(1e-4)));
    Model users =
        Macaw.load(file)
            .model()
            .select(model.referenceTasks().stream().map(LayeredReference::key).toList());
    LayeredReference simulated = LayeredReference.simulate(model, users, 0.03);
    assertThat(simulated.uncertainty()).isLessThanOrEqualTo(0.03);
    assertThat(simulated.throughputs())
        .zipSatisfy(
            reference.throughputs(),
            (value, truth) ->
                assertThat(value)
                    .isCloseTo(truth, withinPercentage(150 * simulated.uncertainty())));
    Files.delete(file);
    assertThat(LayeredReference.of(model, file, 0.01)).isEqualTo(reference);
  }
}
