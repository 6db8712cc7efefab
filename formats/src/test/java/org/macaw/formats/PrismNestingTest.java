package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** Bounds, filters and nested operators, several initial states, and systems. */
class PrismNestingTest {
  /** A gambler with 1 to 3 coins, who wins at rate 2, loses at rate 1 and waits at rate 1. */
  private static final String GAMBLER =
      """
      ctmc
      module Gambler
        x : [0..4] %s;
        [bet] x>0 & x<4 -> 2 : (x'=x+1) + 1 : (x'=x-1) + 1 : true;
      endmodule
      rewards "bets" [bet] true : 1; endrewards
      rewards "rich" x=4 : 1; endrewards
      %s
      """;

  private static final String FROM_ONE = GAMBLER.formatted("init 1", "");

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          filter(state, P=? [ F x=4 ], x=2)                      # 12/15
          filter(sum, P=? [ F x=4 ])                             # (8+12+14+15)/15
          filter(avg, S=? [ x=0 ], x>0)                          # (7+3+1)/60
          filter(first, P=? [ x>1 U x=4 ], x>1)                  # 4/7
          P=? [ F x=4 {x>0 & x<4}{min} ]                         # 8/15
          filter(count, P>0.9 [ F x=4 ])                         # 2
          filter(forall, P>=1 [ F x=0 | x=4 ])                   # 1
          filter(exists, P>=1 [ F<=1000 x=0 | x=4 ], x>0 & x<4)  # 0
          filter(max, x, filter(argmax, P=? [ X x=2 ]))          # 1
          P=? [ X x=1 ]                                          # 1/4
          filter(state, P=? [ X x=4 ], x=4)                      # 1
          P=? [ F P>0.75 [ F x=4 ] ]                             # 2/3
          P=? [ x>0 W false ]                                    # 8/15
          P=? [ x>0 W x=2 ]                                      # 2/3
          P=? [ x=2 R x>0 ]                                      # 2/3
          P=? [ x=1 ]                                            # 1
          R{"bets"}=? [ C ]                                      # 4 * (4*8/15 - 1)
          R{"rich"}>1000000 [ C ]                                # 1
          filter(state, R{"rich"}=? [ C ], x=0)                  # 0
          """)
  void aPropertyHasItsClosedForm(String property, String expected) {
    assertThat(value(FROM_ONE, property)).isCloseTo(value(FROM_ONE, expected), within(1e-9));
  }

  /** The sum is found backwards for all states at once, and its terms forwards from each. */
  @Test
  void allStartsAtOnceAgreeWithEachAlone() {
    List<String> properties =
        List.of(
            "P=? [ F<=0.7 x=5 ]",
            "P=? [ x>1 U[0.2,0.9] x>5 ]",
            "P=? [ G>=0.5 x!=2 ]",
            "P=? [ x>0 W<=1 x=7 ]",
            "P=? [ x!=3 U x=6 ]",
            "S=? [ x<4 ]",
            "R=? [ S ]",
            "R=? [ I=0.4 ]",
            "R=? [ C<=2 ]",
            "R=? [ F x>3 ]");
    for (long seed = 0; seed < 6; seed++) {
      String text = randomChain(new SplittableRandom(seed));
      for (String property : properties) {
        double sum =
            IntStream.range(0, 8).mapToDouble(x -> value(text.formatted("x=" + x), property)).sum();
        double atOnce = value(text.formatted("true"), "filter(sum, " + property + ")");

        assertThat(atOnce == sum || Math.abs(atOnce - sum) < 1e-8 * sum)
            .as("%s is %s and not %s in%n%s", property, atOnce, sum, text)
            .isTrue();
      }
    }
  }

  private static String randomChain(SplittableRandom random) {
    StringBuilder text = new StringBuilder("ctmc module M x : [0..7];\n");
    for (int i = 0; i < 16; i++) {
      text.append(
          "[a] x=%d -> %d : (x'=%d);\n"
              .formatted(random.nextInt(8), random.nextInt(1, 6), random.nextInt(8)));
    }
    return text + "endmodule init %s endinit rewards x>2 : x; [a] x<5 : 2; endrewards";
  }

  @Test
  void severalInitialStatesGiveARange() {
    String text = GAMBLER.formatted("", "init x=1 | x=2 endinit");

    Result result =
        solve(
            text,
            "\"win\": P=? [ F x=4 ]; \"fair\": \"win\" > 0.6; \"mean\": filter(avg, \"win\", \"init\")");

    assertThat(result.value("win[min]")).isCloseTo(8.0 / 15, within(1e-9));
    assertThat(result.value("win[max]")).isCloseTo(12.0 / 15, within(1e-9));
    assertThat(result.value("fair")).isZero();
    assertThat(result.value("mean")).isCloseTo(10.0 / 15, within(1e-9));
  }

  @Test
  void aTieAndAnAmbiguousFilterAreReported() {
    Result result = solve(FROM_ONE, "\"tie\": P>=8/15 [ F x=4 ]; \"two\": filter(state, x, x<2)");

    assertThat(result.value("tie")).isOne();
    assertThat(result.estimate("two").value()).isEmpty();
    assertThat(String.join("\n", result.warnings()))
        .contains("within rounding", "2 reachable states");
  }

  @Test
  void aRefusedPropertyLeavesTheOthers() {
    Model model =
        PrismModel.parse("test.sm", FROM_ONE)
            .withProperty(
                "\"ltl\": P=? [ F G x=4 ]; \"half\": \"ltl\" / 2; \"next\": P=? [ X x=2 ]")
            .model();

    Result result = new ExactSolver().solve(model, Options.defaults());

    assertThat(result.value("next")).isEqualTo(0.5);
    assertThat(result.estimate("half").value()).isEmpty();
    assertThat(model.warnings()).hasSize(2).allMatch(warning -> warning.message().contains("LTL"));
    assertThatThrownBy(() -> model.select(List.of("ltl"))).isInstanceOf(ModelException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          M || N || O               # 2 * 3 * 5
          M ||| N ||| O             # 2 + 3 + 5
          (M ||| N) |[a]| O         # (2 + 3) * 5
          (M || N) / {a} || O       # 5
          (M{a<-b} |[a]| N) ||| O   # 5
          M{a<-b} || N{a<-b} || O   # 5
          """)
  void aSystemSaysWhichModulesMeet(String system, String rate) {
    String text =
        """
        ctmc
        module M [a] true -> 2 : true; endmodule
        module N [a] true -> 3 : true; endmodule
        module O [a] true -> 5 : true; endmodule
        system %s endsystem
        rewards [a] true : 1; endrewards
        """
            .formatted(system);

    assertThat(value(text, "R=? [ S ]")).isCloseTo(value(text, rate), within(1e-9));
  }

  private static Result solve(String text, String properties) {
    Model model = PrismModel.parse("test.sm", text).withProperty(properties).model();
    return new ExactSolver().solve(model, Options.defaults());
  }

  private static double value(String text, String property) {
    return solve(text, property).estimates().get(0).value().orElseThrow();
  }
}
