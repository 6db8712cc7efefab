package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

class SearchTest {
  /** An M/M/1 queue, whose response is 1 / (speed - load), and three servers of a family. */
  private static final ModelSource QUEUE =
      MacawLanguage.parse(
          "queue",
          """
          param load  = 1
          param speed = 2
          param price = 3 * speed
          class Job : rate load at Server
          station Server : rate speed
          measure response = mean(count(Server)) / load
          measure scaled[i in 0..2] = (i + 1) * response
          """);

  @Test
  void aContinuousRangeIsSearchedToThePrecision() {
    Search search =
        Search.of(QUEUE).vary("load", "0.0..9.0").goal("response <= 7").maximize("load");
    SearchResult found = Macaw.find(search, Method.AUTO, Options.defaults().withPrecision(1e-5));
    assertThat(found.best().orElseThrow().settings()).containsEntry("load", "1.85714");
    assertThat(found.runnerUp().orElseThrow().verdict())
        .startsWith("load=1.85715 misses 'response <= 7'");
    assertThat(found.solves()).isLessThan(25);
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void formulasReadFamiliesAndParametersThatFollow() {
    Search search = Search.of(QUEUE).vary("speed", "1..100").minimize("price");
    assertThat(winner(search.goal("max(scaled) <= 0.1"))).isEqualTo("speed=31");
    assertThat(winner(search.goal("0.1 > scaled[0] and not speed == 12"))).isEqualTo("speed=13");
    assertThat(winner(search.goal("response <= 0.1").goal("price >= 60"))).isEqualTo("speed=20");
    assertThat(winner(search.minimize("price + 300 * response"))).isEqualTo("speed=11");
  }

  @Test
  void twoGoalsLeaveANarrowWindow() {
    Search search =
        Search.of(QUEUE).vary("load", "0.1..5.0").goal("response >= 2").goal("response <= 2.01");
    assertThat(winner(search.maximize("load"))).isEqualTo("load=1.5");
  }

  @Test
  void withoutAWinnerTheNearestIsNamed() {
    Search search = Search.of(QUEUE).goal("response <= 0.01").minimize("speed");
    SearchResult found = Macaw.find(search.vary("speed", "1..51"));
    assertThat(found.best()).isEmpty();
    assertThat(found.summary())
        .containsExactly(
            "no setting meets the goals; at the nearest, speed=51 misses 'response <= 0.01' with 0.02");
    SearchResult overloaded = Macaw.find(search.vary("speed", "0.1..0.9"));
    assertThat(overloaded.summary().get(0)).contains("overloaded");
    assertThat(overloaded.solves()).isLessThan(20);
  }

  @Test
  void wrongFormulasAreErrors() {
    Search search = Search.of(QUEUE).vary("speed", "2..5").minimize("speed");
    Map.of(
            "respons <= 1", "did you mean 'response'",
            "response", "a goal must compare",
            "scaled <= 1", "this is an array",
            "scaled[3] <= 1", "there is no scaled[3]",
            "mean(response) <= 1", "only in a measure",
            "response <=", "expected")
        .forEach(
            (goal, message) ->
                assertThatThrownBy(() -> Macaw.find(search.goal(goal)))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aSettingThatCannotBeSolvedIsNoSilentFailure() {
    ModelSource counter =
        MacawLanguage.parse(
            "counter",
            """
            param room = 1
            var n : 0..room = 0
            automaton Walker {
              on -> on : rate 1  when n < room  do n = n + 1
              on -> on : rate 1  when n > 0  do n = n - 1
            }
            measure level = mean(n)
            """);
    Search search = Search.of(counter).goal("level <= 30").maximize("room");
    Options options = Options.defaults().withMaxStates(21);
    SearchResult found = Macaw.find(search.vary("room", "1..100"), Method.EXACT, options);
    assertThat(found.best().orElseThrow().name()).isEqualTo("room=20");
    assertThat(found.warnings())
        .singleElement()
        .asString()
        .contains("may be better could not be solved");
    assertThatThrownBy(() -> Macaw.find(search.vary("room", "30..100"), Method.EXACT, options))
        .isInstanceOf(SolveException.class);
  }

  @Test
  void aSimulationSaysWhenItCannotTell() {
    Search search =
        Search.of(QUEUE).vary("speed", "2..9").goal("response <= 0.25").minimize("speed");
    SearchResult found =
        Macaw.find(search, Method.SIMULATE, Options.defaults().withPrecision(0.03));
    assertThat(found.best().orElseThrow().name()).isIn("speed=5", "speed=6");
    assertThat(found.warnings())
        .anyMatch(warning -> warning.contains("speed=5") && warning.contains("--precision"));
  }

  @Test
  void aValleyEndsThePruning() {
    Search search =
        function("abs(a - 50) + 100 * (a == 17)").vary("a", "1..90").goal("y >= 100").minimize("a");
    assertThat(winner(search)).isEqualTo("a=17");
    assertThat(Macaw.find(search.withMostSolves(12)).warnings())
        .singleElement()
        .asString()
        .contains("could not rule out");
  }

  /** Each function has at most one peak in the first parameter, and is monotone in any second. */
  @Test
  void randomSearchesAgreeWithEnumeration() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 32; i++) {
      int rows = i % 2 == 0 ? 1 : 12;
      double peak = random.nextDouble(-20, 60);
      double power = random.nextDouble(0.3, 2);
      double slope = random.nextDouble(-3, 3);
      double price = random.nextDouble(-2, 2);
      DoubleBinaryOperator y = (a, b) -> slope * b - Math.pow(Math.abs(a - peak), power);
      double limit = y.applyAsDouble(random.nextDouble(1, 40), random.nextDouble(0, rows + 1));
      boolean measured = i % 4 >= 2;
      double least = Double.POSITIVE_INFINITY;
      for (int point = 0; point < 40 * rows; point++) {
        int a = 1 + point % 40;
        int b = 1 + point / 40;
        if (y.applyAsDouble(a, b) >= limit) {
          least = Math.min(least, measured ? Math.pow(a - 10 * price - b, 2) + b : price * a + b);
        }
      }
      Search search =
          function("%s * b - abs(a - (%s)) ^ %s".formatted(slope, peak, power))
              .vary("a", "1..40")
              .goal("y >= " + limit)
              .minimize(
                  (measured ? "(a - 10 * %s - b) ^ 2 + b + 0 * y" : "%s * a + b").formatted(price));
      SearchResult found = Macaw.find(rows == 1 ? search : search.vary("b", "1.." + rows));
      assertThat(
              found
                  .best()
                  .map(best -> best.objective().orElseThrow())
                  .orElse(Double.POSITIVE_INFINITY))
          .as("search %s", i)
          .isCloseTo(least, within(1e-9));
      assertThat(found.solves()).as("search %s", i).isLessThan(rows == 1 ? 16 : 120);
    }
  }

  private static Search function(String formula) {
    return Search.of(
        MacawLanguage.parse(
            "function",
            """
            param a = 1
            param b = 1
            automaton Clock { on -> on : rate 1 }
            measure y = %s
            """
                .formatted(formula)));
  }

  private static String winner(Search search) {
    SearchResult found = Macaw.find(search);
    assertThat(found.warnings()).isEmpty();
    return found.best().orElseThrow().name();
  }
}
