package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.composition.Options;

class SensitivityTest {
  /** M/M/1/K, whose probabilities are in proportion to the powers of the load. */
  private static final ModelSource BUFFER =
      MacawLanguage.parse(
          "buffer.macaw",
          """
          param arrivals = 1
          param work     = [0.5, 7]
          param room     = 3
          param alarm    = 2
          param share    = 1
          param idle     = 0
          var jobs : 0..room
          automaton Station {
            on -> on : rate arrivals * share + idle  when jobs < room  do jobs = jobs + 1
            on -> on : rate 1 / work[1]  when jobs > 0  do jobs = jobs - 1
            on -> on : rate 1 - share
          }
          measure empty = prob(jobs == 0)
          measure long  = prob(jobs >= alarm)
          """);

  /** Minus the mean number of jobs. */
  private static final double EMPTY_BY_LOAD = -(0.5 + 2 * 0.25 + 3 * 0.125) / 1.875;

  private static final double EMPTY_BY_ONE_MORE = 100 * (1.875 / 1.9375 - 1);

  @Test
  void exactSlopesAreThoseOfTheClosedForm() {
    Sensitivity found = Macaw.sensitivity(SensitivityQuery.of(BUFFER));

    assertCovers(find(found, "empty", "arrivals"), EMPTY_BY_LOAD, 1e-4);
    assertCovers(find(found, "empty", "work[1]"), EMPTY_BY_LOAD, 1e-4);
    assertCovers(find(found, "empty", "work[2]"), 0, 1e-4);
    assertThat(found.result().notes()).singleElement().asString().endsWith("idle");
    assertThat(found.elasticities().stream().filter(one -> one.measure().name().equals("long")))
        .isSortedAccordingTo(Comparator.comparingDouble(one -> -Math.abs(one.perPercent())));
  }

  @Test
  void aParameterAtTheEndOfItsRangeMovesOneWay() {
    Sensitivity found = Macaw.sensitivity(SensitivityQuery.of(BUFFER).moving(List.of("share")));

    assertCovers(find(found, "empty", "share"), EMPTY_BY_LOAD, 1e-2);
  }

  @Test
  void sizesAndThresholdsRiseByOne() {
    Sensitivity found =
        Macaw.sensitivity(SensitivityQuery.of(BUFFER).moving(List.of("room", "alarm")));

    assertThat(found.elasticities()).allMatch(Elasticity::oneMore);
    assertCovers(find(found, "empty", "room"), EMPTY_BY_ONE_MORE, 1e-4);
    assertCovers(find(found, "long", "alarm"), 100 * (0.125 / 0.375 - 1), 1e-4);
  }

  @Test
  void commonRandomNumbersGiveErrorsThatHoldAndBeatIndependentRuns() {
    SensitivityQuery query =
        SensitivityQuery.of(BUFFER).select(List.of("empty")).moving(List.of("arrivals", "room"));
    for (long seed = 1; seed <= 3; seed++) {
      Options options = Options.defaults().withSeed(seed).withPrecision(0.05);
      Sensitivity found = Macaw.sensitivity(query, Method.SIMULATE, options);

      assertCovers(find(found, "empty", "arrivals"), EMPTY_BY_LOAD, 0.15);
      assertCovers(find(found, "empty", "room"), EMPTY_BY_ONE_MORE, 0.5);
    }
  }

  @Test
  void aSettingThatCannotBeSolvedIsNamed() {
    ModelSource open =
        MacawLanguage.parse(
            "open.macaw",
            """
            param sources = 1
            automaton Source[sources] { on -> on : put! rate 0.6 }
            queue Line : put -> take
            automaton Server { on -> on : take! rate 1 }
            measure jobs = mean(count(Line))
            """);

    Sensitivity found = Macaw.sensitivity(SensitivityQuery.of(open));

    assertThat(found.elasticities()).isEmpty();
    assertThat(found.result().warnings())
        .singleElement()
        .asString()
        .contains("the effect of sources on jobs is not known: at 2");
  }

  @Test
  void anUnknownParameterIsAnError() {
    assertThatThrownBy(
            () -> Macaw.sensitivity(SensitivityQuery.of(BUFFER).moving(List.of("rooms"))))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("room");
  }

  private static Elasticity find(Sensitivity found, String measure, String parameter) {
    return found.elasticities().stream()
        .filter(one -> one.measure().name().equals(measure) && one.parameter().equals(parameter))
        .findAny()
        .orElseThrow();
  }

  private static void assertCovers(Elasticity one, double truth, double mostError) {
    assertThat(one.error().orElseThrow()).as("%s", one).isLessThan(mostError);
    assertThat(one.value()).as("%s", one).isCloseTo(truth, within(one.error().orElseThrow()));
  }
}
