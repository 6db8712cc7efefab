package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class PrismModelTest {
  private static final String FLIP =
      """
      ctmc
      module Flip
        on : bool;
        [up] !on -> 1 : (on'=true);
        []   on  -> 3 : (on'=false);
      endmodule
      """;

  private static Result solve(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }

  private static Model model(String text, String property) {
    return PrismModel.parse("test.sm", text).withProperty(property).model();
  }

  private static void assertValue(String text, String property, double expected) {
    assertThat(solve(model(text, property)).value(property))
        .as(property)
        .isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      7/2; 3.5
      10-4-3; 3
      1+2*3; 7
      2^3^2; 512
      -2^2; 4
      pow(9.0, -.5)*3; 1
      mod(-7, 3); 2
      mod(floor(7.9), ceil(3.1)); 3
      round(-1.5) + round(2.5); 2
      log(8, 2); 3
      min(3, 1, 2) + max(4) + func(max, 1, 2e1); 25
      !1=2 & true ? 1 : 0; 1
      true | false & false ? 1 : 0; 1
      false => false => false ? 1 : 0; 1
      false <=> 1<0 ? 1 : 0; 1
      false ? 1 : true ? 2 : 3; 2
      true ? 1 : mod(1, 0); 1
      on ? 1 : 2; 2
      """)
  void expressionsMeanWhatTheyDoInPrism(String expression, double expected) {
    assertValue(FLIP, expression, expected);
  }

  /** Three modules drive one birth-death chain, whose long run is a product of rate ratios. */
  @Test
  void synchronisedRatesMultiplyAndUpdatesAdd() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      int room = 1 + random.nextInt(8);
      int[] rates = random.ints(4, 1, 6).toArray();
      String text =
          """
          stochastic
          module Source [put] true -> %d : true + %d : true; endmodule
          module Store
            n : [0..room];
            [put] n<room -> 1/(n+1) : (n'=n+1);
            [take] n>0 -> %d : (n'=n-1);
          endmodule
          module Gate [put] true -> true; [take] true -> %d : true; [take] n>1 -> true; endmodule
          const room = %d;
          """
              .formatted(rates[0], rates[1], rates[2], rates[3], room);
      double term = 1;
      double sum = 1;
      for (int n = 1; n <= room; n++) {
        term *= (double) (rates[0] + rates[1]) / n / rates[2] / (rates[3] + (n > 1 ? 1 : 0));
        sum += term;
      }
      assertValue(text, "S=? [ n=room ]", term / sum);
    }
  }

  @Test
  void aModuleWhoseGuardIsFalseBlocksItsAction() {
    assertValue(FLIP + "module Veto [up] 1>2 -> true; endmodule", "S=? [ on ]", 0);
  }

  @Test
  void renamingReachesIntoFormulasAndCanBeRepeated() {
    String text =
        """
        ctmc
        rate a = 1; prob b = 2; const double c = 4;
        formula speed = (1-x) * a;
        module M x : [0..1]; [] true -> speed : (x'=x+1) + x : (x'=x-1); endmodule
        module O = N [y=z, b=c] endmodule
        module N = M [x=y, a=b] endmodule
        """;
    assertValue(text, "S=? [ x=1 & y=1 & z=1 ]", 1 / 2.0 * 2 / 3 * 4 / 5);
  }

  @Test
  void allUpdatesReadTheOldState() {
    String text =
        """
        ctmc
        global g : [0..1] init 1;
        module M x : [0..1]; [swap] true -> (x'=y) & (g'=x); endmodule
        module N y : [0..1] init 1; [swap] true -> (y'=x); endmodule
        """;
    assertValue(text, "S=? [ x!=y & g=y ]", 1);
  }

  @Test
  void rewardItemsAddUp() {
    String text =
        FLIP
            + """
        module Idle [] true -> 5 : true; endmodule
        rewards true : 1; on : 4; endrewards
        rewards "moves" [up] true : 2; [up] true : 8; [] true : 1; endrewards
        """;
    assertValue(text, "R=? [ S ]", 2);
    assertValue(text, "R{2}=? [ S ]", 0.75 * 10 + 0.75 + 5);
    assertThat(PrismModel.parse("test.sm", text + "label \"lit\" = on;").model().measureKeys())
        .map(MeasureKey::toString)
        .containsExactly("label[lit]", "reward[1]", "reward[moves]");
  }

  @Test
  void builtInLabelsAndAnInitialBlock() {
    String text =
        """
        ctmc
        module M
          x : [0..3];
          [] x=2 -> 1 : (x'=1) + 3 : (x'=3);
          [] x=1 -> (x'=0);
          [] x=0 -> (x'=1);
          [stuck] x=3 -> true;
        endmodule
        module N [stuck] true -> 0 : true; endmodule
        init x*x=4 endinit
        """;
    assertValue(text, "S=? [ \"deadlock\" ]", 0.75);
    assertValue(FLIP, "S=? [ \"init\" ]", 0.75);
  }

  @Test
  void propertiesHaveNamesConstantsAndLabels() {
    PrismModel source =
        PrismModel.parse("test.sm", FLIP)
            .withProperty(
                """
        const k; const double unread;
        label "lit" = on;
        "duty": S=? [ "lit" ]
        k * // no semicolons
          "duty"
        """);
    assertThat(source.parameters()).containsExactly("k", "unread");
    Result result = solve(source.model(Map.of("k", "2*4")));
    assertThat(result.value("duty")).isCloseTo(0.25, within(1e-9));
    assertThat(result.value("k * \"duty\"")).isCloseTo(2, within(1e-9));
    assertThatThrownBy(() -> source.model(Map.of("k", "0.5")))
        .hasMessageContaining("expected an integer");
    assertThatThrownBy(() -> source.model(Map.of("kk", "1")))
        .hasMessageContaining("did you mean 'k'");
  }

  /** The switch is on at time t with probability (1 - exp(-4t)) / 4. */
  @Test
  void pathPropertiesMatchTheirClosedForms() {
    String text =
        FLIP
            + "const T = 2; rewards on : 1; endrewards rewards \"ups\" [up] true : 3; !on : 1; endrewards";
    double onAtTwo = (1 - Math.exp(-8)) / 4;
    assertValue(text, "P=? [ F on ]", 1);
    assertValue(text, "P=? [ F<=T (on) ]", 1 - Math.exp(-2));
    assertValue(text, "P=? [ F=T on ]", onAtTwo);
    assertValue(text, "P=? [ G<T/2 !on ]", Math.exp(-1));
    assertValue(text, "P=? [ !on U>=T on ]", Math.exp(-2));
    assertValue(text, "P=? [ (!on U[1,T] on) ]", Math.exp(-1) - Math.exp(-2));
    assertValue(text, "R=? [ I=T ]", onAtTwo);
    assertValue(text, "R=? [ C<=T ]", (2 - onAtTwo) / 4);
    assertValue(text, "R{\"ups\"}=? [ F on ]", 4);
  }

  @Test
  void anUpdateOutOfRangeIsAnError() {
    Model model = model("ctmc module M x : [0..2]; [] true -> (x'=x+1); endmodule", "S=? [ x=0 ]");
    assertThatThrownBy(() -> solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("sets x to 3");
  }

  @Test
  void aLongSumIsTakenAndEndlessNestingIsRefused() {
    assertValue(FLIP, "S=? [ " + "(on?1:0)+".repeat(3000) + "0=3000 ]", 0.25);
    assertThatThrownBy(() -> model(FLIP, "-".repeat(5000) + "1"))
        .hasMessageContaining("nested too deeply");
    StringBuilder doubling = new StringBuilder(FLIP + "formula f0 = on;");
    for (int i = 0; i < 60; i++) {
      doubling.append("formula f%d = f%d & f%d;".formatted(i + 1, i, i));
    }
    assertThatThrownBy(() -> model(doubling.toString(), "S=? [ f60 ]"))
        .hasMessageContaining("too large");
  }
}
