package org.macaw.composition.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.composition.Options;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.numerics.internal.matrix.RateMatrix;

class ChainGeneratorTest {
  private static final int VARIABLES = 6;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void rememberedMovesGiveTheChainThatSteppingGives(int seed) {
    CheckedModel model = parse(flatModel(new Random(seed)));
    assertThat(FlatStates.isFlat(model.components())).isTrue();
    Chain remembered = generate(model, 3, FlatStates::new);
    Chain stepped = generate(model, 1, PackedStates::new);
    assertThat(stepped.states().size()).isGreaterThan(1);
    assertThat(byDescription(remembered)).isEqualTo(byDescription(stepped));
    double[] even = new double[stepped.states().size()];
    Arrays.fill(even, 1);
    assertThat(remembered.observations().statistics(even))
        .containsExactly(stepped.observations().statistics(even), within(1e-6));
  }

  @Test
  void statesGetTheSameNumbersOnAnyNumberOfThreads() {
    CheckedModel model =
        parse(
            """
        automaton Client[[1, 1, 1, 1, 1, 2]] {
          thinking -> waiting  : request(self)! after self
          waiting  -> thinking : reply(self)?
        }
        queue Backlog : request(c) -> start(c)
        automaton Server {
          idle    -> busy(c) : start(c)!
          busy(c) -> idle    : reply(c)! after 1 / c
        }
        """);
    assertThat(rows(generate(model, 5, PackedStates::new)))
        .hasSizeGreaterThan(5000)
        .isEqualTo(rows(generate(model, 1, PackedStates::new)));
  }

  @Test
  void aFaultInAFlatModelShowsItsStateAndPath() {
    CheckedModel model =
        parse(
            """
        var x : 0..2 = 0
        var y : 0..1 = 1
        automaton A { s -> s : rate 1 do x = x + 1 }
        """);
    assertThatThrownBy(() -> generate(model, 2, FlatStates::new))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("sets x to 3", "x = 2, y = 1", "timed steps so far");
  }

  /** Wide ranges spread some states over several words. */
  private static String flatModel(Random random) {
    StringBuilder text = new StringBuilder();
    for (int v = 0; v < VARIABLES; v++) {
      text.append("var x%d : -1..%d = 0\n".formatted(v, random.nextBoolean() ? 2 : 1 << 29));
    }
    for (int owner = 0; owner < VARIABLES / 2; owner++) {
      text.append("automaton A%d {\n".formatted(owner));
      for (int command = 0; command < 5; command++) {
        String timing = command == 0 && owner > 0 ? "e? weight" : command == 0 ? "e! rate" : "rate";
        int own = 2 * owner + random.nextInt(2);
        text.append(
            "s -> s : %s 2 + x%d when x%d != %d do x%d = mod(x%d + %d, 4) - 1\n"
                .formatted(
                    timing,
                    random.nextInt(VARIABLES),
                    random.nextInt(VARIABLES),
                    1 + random.nextInt(2),
                    own,
                    own,
                    random.nextInt(4)));
      }
      text.append("}\n");
    }
    return text + "measure flow = rate(e)\nmeasure level = mean(x0 * x3 + count(A1.s))\n";
  }

  private static CheckedModel parse(String text) {
    return CheckedModel.of(MacawLanguage.parse("test.macaw", text).model());
  }

  private static Chain generate(
      CheckedModel model, int threads, Function<Rules, StateStore> store) {
    Rules rules = Rules.of(model.components());
    return new ChainGenerator(
            model.measures().statistics(),
            Options.defaults(),
            Double.POSITIVE_INFINITY,
            work -> threads,
            new StateSpace(rules, store.apply(rules)))
        .run(Start.DECLARED);
  }

  private static List<Map<Integer, Double>> rows(Chain chain) {
    RateMatrix rates = chain.rates();
    return IntStream.range(0, rates.states())
        .mapToObj(
            state ->
                IntStream.range(rates.rowStart(state), rates.rowEnd(state))
                    .boxed()
                    .collect(Collectors.toMap(rates::target, rates::rate)))
        .toList();
  }

  private static Map<String, Double> byDescription(Chain chain) {
    List<String> names =
        IntStream.range(0, chain.states().size()).mapToObj(chain.states()::describe).toList();
    List<Map<Integer, Double>> rows = rows(chain);
    Map<String, Double> rates = new HashMap<>();
    for (int state = 0; state < rows.size(); state++) {
      String source = names.get(state);
      rows.get(state)
          .forEach((target, rate) -> rates.put(source + " to " + names.get(target), rate));
    }
    return rates;
  }
}
