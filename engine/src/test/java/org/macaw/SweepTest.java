package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.composition.Options;

class SweepTest {
  private static final Sweep LAMP =
      Sweep.of(
          MacawLanguage.parse(
              "lamp.macaw",
              """
              param life = 1
              param repair = [1, 1]
              automaton Lamp {
                on  -> off : after life
                off -> on  : after repair[2]
              }
              measure lit = prob(count(Lamp.on) == 1)
              """));

  @Test
  void everyCombinationIsSolvedWithTheLastMovingFastest() {
    List<SweepPoint> points = Macaw.sweep(LAMP.vary("life", "1..20").vary("repair[2]", "1,3"));
    assertThat(points).hasSize(40);
    for (int i = 0; i < points.size(); i++) {
      int life = 1 + i / 2;
      int repair = 1 + 2 * (i % 2);
      assertThat(points.get(i).settings())
          .containsExactly(Map.entry("life", "" + life), Map.entry("repair[2]", "" + repair));
      assertThat(((SweepPoint.Solved) points.get(i)).result().value("lit"))
          .isCloseTo((double) life / (life + repair), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0..0.3:0.1          | 0 0.1 0.2 0.3
      1, 2, 10..35:10     | 1 2 10 20 30
      3..1:-1             | 3 2 1
      −1..1               | -1 0 1
      1e-3..2e-3:5e-4,1/3 | 0.001 0.0015 0.002 1/3
      [1,2],[2,4]         | [1,2] [2,4]
      max(1,2),1==2       | max(1,2) 1==2
      """)
  void valuesAreListsOfExpressionsAndRanges(String values, String expected) {
    assertThat(LAMP.vary("life", values).points())
        .map(point -> point.get("life"))
        .containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,5..1,5:0,5 | written with a point
      0,5..2       | written with a point
      0,5;1,5      | written with a point
      0,5, 1,5     | written with a point
      0,05         | written with a point
      1 2 3        | a comma separates
      1;repair=2   | a --vary of its own
      1-5          | write a range as 1..5
      1–5          | write a range as 1..5
      1:2:9        | write a range as 1..5
      1...5        | write a range as 1..5
      –1           | a plain '-'
      1..n         | not a range of numbers
      5..1         | ends before it begins
      1,,2         | a value is missing
      [1,2         | brackets do not match
      1..1e9       | more than 1,000,000 points
      0..1:1e-999  | more than 1,000,000 points
      """)
  void valuesThatCouldBeMisreadAreRefused(String values, String cause) {
    assertThatThrownBy(() -> LAMP.vary("life", values).points())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aWrongValueFailsAloneButAWrongNameFailsTheSweep() {
    assertThat(Macaw.sweep(LAMP.vary("life", "-1,1")))
        .hasExactlyElementsOfTypes(SweepPoint.Failed.class, SweepPoint.Solved.class);
    assertThatThrownBy(() -> Macaw.sweep(LAMP.vary("lief", "1..1000")))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("did you mean 'life'");
  }

  @Test
  void aMonitorStopsTheSweep() {
    Options options =
        Options.defaults()
            .withMonitor(
                (stage, done) -> {
                  if (done >= 3) {
                    throw new CancellationException();
                  }
                });
    List<SweepPoint> points = new ArrayList<>();
    assertThatThrownBy(
            () -> Macaw.sweep(LAMP.vary("life", "1..1000000"), Method.EXACT, options, points::add))
        .isInstanceOf(CancellationException.class);
    assertThat(points).hasSize(3);
  }
}
