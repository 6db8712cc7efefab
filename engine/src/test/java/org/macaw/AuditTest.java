package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.macaw.Scripted.begin;
import static org.macaw.Scripted.scripted;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.simulation.Interval;
import org.macaw.composition.internal.simulation.ShortRun;

class AuditTest {
  /** An M/M/1 queue, which holds load / (1 - load) jobs. */
  private static final String QUEUE =
      """
      param load = 0.8
      param start = 0
      var jobs : 0..1000000 = start
      automaton Station {
        on -> on : rate load do jobs = jobs + 1
        on -> on : rate 1 when jobs > 0 do jobs = jobs - 1
      }
      measure length = mean(jobs)
      """;

  private static final Model MODEL = queue(Map.of());
  private static final Options OPTIONS = Options.defaults();

  @Test
  void aWrongAnswerGetsAnErrorThatCoversTheTruth() {
    Result result = stating(Method.MAC, 2.5, 0.01).solve(MODEL, OPTIONS);
    assertThat(result.value("length")).isEqualTo(2.5);
    assertThat(result.estimate("length").error().orElseThrow()).isBetween(1.5, 2.2);
    assertThat(result.warnings()).singleElement().asString().contains("disagrees", "widened");
  }

  @Test
  void aRightAnswerKeepsItsError() {
    for (int seed = 1; seed <= 5; seed++) {
      Result result = stating(Method.MAC, 4, 0.001).solve(MODEL, OPTIONS.withSeed(seed));
      assertThat(result.estimate("length").error()).hasValue(0.001);
      assertThat(result.warnings()).isEmpty();
    }
  }

  @Test
  void aMethodWithoutAnEstimateIsGivenOne() {
    Result result = stating(Method.MARIE, 3.95, Double.NaN).solve(MODEL, OPTIONS);
    assertThat(result.estimate("length").error().orElseThrow()).isBetween(0.05, 0.7);
    assertThat(result.warnings()).singleElement().asString().contains("cannot confirm");
  }

  @Test
  void aRunThatHasNotSettledWidensNothing() {
    Model draining = queue(Map.of("start", "900000"));
    Result result = stating(Method.MAC, 4, 0.001).solve(draining, OPTIONS);
    assertThat(result.estimate("length").error()).hasValue(0.001);
    assertThat(result.warnings()).singleElement().asString().contains("had not settled");
  }

  @Test
  void autoMovesOnFromAContradictedAnswerAndExplainsTheNext() {
    AutoSolver auto =
        new AutoSolver(
            model -> List.of(stating(Method.AMVA, 2.5, 0.001), stating(Method.MAC, 4, 0.001)));
    assertThat(auto.solve(MODEL, OPTIONS).reason())
        .contains("auto chose mac: a short simulation disagrees with amva");
    assertThat(auto.explain(MODEL, OPTIONS).sections())
        .extracting(Explanation.Section::title)
        .contains("The audit");
    assertThat(auto.solve(MODEL, OPTIONS.withAudit(false)).method()).isEqualTo("amva");
  }

  @Test
  void autoMovesOnFromASuspectAnswerWithoutWideningIt() {
    Model light = queue(Map.of("load", "0.6"));
    Interval seen = ShortRun.of(light, OPTIONS).intervals().get(0);
    Candidate suspect = stating(Method.MAC, seen.value() + seen.error(), 0.001);
    assertThat(suspect.solve(light, OPTIONS).estimate("length").error()).hasValue(0.001);
    AutoSolver auto =
        new AutoSolver(model -> List.of(suspect, stating(Method.SIMULATE, 1.5, 0.01)));
    assertThat(auto.solve(light, OPTIONS).reason())
        .contains("auto chose simulate: a short simulation casts doubt on mac");
  }

  @Test
  void aWrongPercentileIsContradictedAndOneTooFarOutIsLeftAlone() {
    ModelSource kiln =
        MacawLanguage.parse(
            "kiln",
            """
            param share = 0.9
            automaton Potter { on -> on : bring!  rate 0.5 }
            queue Shelf : bring -> load
            automaton Kiln {
              empty  -> firing : load!
              firing -> empty  : after 1
            }
            measure length = quantile(time(Shelf), share)
            """);
    double truth = 2 * Math.log(5);
    assertThat(stating(Method.MAC, truth, 0.001).solve(kiln.model(), OPTIONS).warnings()).isEmpty();
    Result wrong = stating(Method.MAC, 2.5, 0.001).solve(kiln.model(), OPTIONS);
    assertThat(wrong.estimate("length").error().orElseThrow()).isBetween(truth - 2.5, 1.2);
    Model far = kiln.model(Map.of("share", "0.9999999"));
    assertThat(stating(Method.MAC, 30, 0.001).solve(far, OPTIONS).estimate("length").error())
        .hasValue(0.001);
  }

  private static Model queue(Map<String, String> settings) {
    return MacawLanguage.parse("queue", QUEUE).model(settings);
  }

  private static Candidate stating(Method method, double value, double error) {
    Estimate estimate =
        new Estimate(
            MeasureKey.of("length"),
            OptionalDouble.of(value),
            Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error));
    return scripted(method, () -> begin(method).add(estimate).build());
  }
}
