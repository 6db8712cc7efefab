package org.macaw.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.hunt.Finding;
import org.macaw.benchmarks.hunt.Finding.Verdict;
import org.macaw.benchmarks.hunt.Hunt;
import org.macaw.benchmarks.hunt.HuntModel;
import org.macaw.composition.Options;

class HuntTest {
  private static final Hunt HUNT = new Hunt(10_000_000, Double.POSITIVE_INFINITY, 0.05);

  /** The lamp is on for a quarter of the time. */
  private static final Model LAMP =
      MacawLanguage.parse(
              "lamp",
              """
              automaton Lamp {
                off -> on  : after 3
                on  -> off : after 1
              }
              measure lit = mean(count(Lamp.on))
              """)
          .model();

  @Test
  void theModelsAreValidAndUseTheWholeLanguage() {
    StringBuilder all = new StringBuilder();
    for (HuntModel model : LongStream.range(1, 120).mapToObj(HuntModel::of).toList()) {
      assertThat(model.model()).isNotNull();
      assertThat(model).isEqualTo(HuntModel.of(model.seed()));
      all.append(model.text());
    }
    assertThat(all)
        .contains(" scv 0\n", " when ", "var ", " priority ", " capacity ", " leave ", "running")
        .contains(" limit ", " block", " preempt", " as ", " speed ", "open-arrival-rate");
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 13, 15, 16, 26, 70})
  void theDefaultCommandIsRight(long seed) {
    Finding finding = HUNT.check(HuntModel.of(seed), Options.defaults());
    assertThat(finding.verdict()).as("%s", finding).isEqualTo(Verdict.PASSED);
  }

  @Test
  void aWrongValueIsAMissUnlessItsErrorOrAWarningSaysSo() {
    assertThat(verdict(answer(0.252, 0))).isEqualTo(Verdict.PASSED);
    assertThat(verdict(answer(0.26, 0.001))).isEqualTo(Verdict.MISS);
    assertThat(verdict(answer(0.26, 0.005))).isEqualTo(Verdict.PASSED);
    assertThat(verdict(answer(0.26, 0.001).warn("it may be far off"))).isEqualTo(Verdict.EXCUSED);
    assertThat(verdict(answer(0.26, 0.001).warn("it can deadlock"))).isEqualTo(Verdict.MISS);
    assertThat(verdict(answer(0.25, 0).warn("this is a defect in Macaw"))).isEqualTo(Verdict.CRASH);
  }

  @Test
  void aRunThatIsStoppedDoesNotPass() {
    Hunt hurried = new Hunt(1, Double.POSITIVE_INFINITY, 0);
    assertThat(hurried.judge(LAMP, answer(0.25, 0).build()).verdict()).isEqualTo(Verdict.UNCHECKED);
  }

  private static Verdict verdict(Result.Builder answer) {
    return HUNT.judge(LAMP, answer.build()).verdict();
  }

  private static Result.Builder answer(double value, double error) {
    return Result.builder("mac", Accuracy.APPROXIMATE)
        .add(
            new Estimate(MeasureKey.of("lit"), OptionalDouble.of(value), OptionalDouble.of(error)));
  }
}
