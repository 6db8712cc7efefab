package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.automata.language.Models.LIGHT;
import static org.macaw.automata.language.Models.check;
import static org.macaw.automata.language.Models.errors;
import static org.macaw.automata.language.Models.transition;
import static org.macaw.automata.language.Models.valueOf;
import static org.macaw.automata.language.Models.warnings;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Timing;

class SyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 + 2 * 3                            | 7
      10 - 4 - 3                           | 3
      7 / 2                                | 3.5
      -2 ^ 2                               | -4
      2 ^ 3 ^ 2                            | 512
      2 ^ -1                               | 0.5
      not 1 == 2                           | 1
      1 or 0 and 0                         | 1
      0 and [1][2]                         | 0
      5 or [1][2]                          | 1
      if 1 < 2 then 3 else 4 + 10          | 3
      if 0 then [1][2] else if 0 then 1 else 2 | 2
      (3 > 2) + (3 >= 3) + (1 != 1)        | 2
      mod(-1, 3) + mod(1, -3) * 10         | -18
      min(3, 1, 2) + max([4, 9])           | 10
      floor(2.5) + ceil(.5) + abs(-1e1)    | 13
      sqrt(pow(3, 2)) * log(exp(2))        | 6
      sum([i * i for i in 1..4])           | 30
      size([i for i in 3..2]) + sum([])    | 0
      [[1, 2], [3, 4, 5]][2][3]            | 5
      [7, 8, 9][0.1 * 30]                  | 9
      (1 +¶ 2 /* two¶ lines */) // end     | 3
      """)
  void evaluates(String expression, double expected) {
    assertThat(valueOf(expression)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      on off : rate 2              | 2:4: expected '->', but found 'off'
      on ->                        | 2:6: expected a name after '->'
      on -> on rate 1              | 2:10: expected ':' or the end of the line
      on -> on : go after 1        | 2:15: expected '!' or '?'
      on -> on : aftr 1            | did you mean 'after'?
      on -> on : go! wieght 1      | did you mean 'weight'?
      on -> on : rate 1 go!        | expected 'when', 'after'
      on -> on : go! stop!         | expected 'when', 'after'
      on -> on : rate              | 2:16: expected an expression after 'rate'
      on -> on : rate (1 + 2       | expected ')'
      on -> on : rate 1 rate 2     | 2:19: 'rate' is given twice
      on -> on : after 0,5         | written with a point
      on -> on : after 3 − 1       | 2:20: unexpected character '−' (U+2212); write a plain '-'
      on -> on : after x–1         | 2:19: unexpected character '–'
      on → on                      | write '->'
      on -> on : when x = 1        | write '==' to compare
      on -> on : when !x           | write 'not'
      on -> on : when 1 < x < 3    | join two comparisons
      on -> on : when x && y       | write 'and'
      on -> on : rate 2 * if x then 1 else 2 | put the 'if' in parentheses
      on -> on : rate 1e999        | too large
      on -> on : rate 1e-999       | too small
      intial on                    | did you mean 'initial'?
      var x = 1                    | expected ':'
      var : 1                      | expected a name or '->'
      param p = 1                  | cannot stand inside an automaton
      """)
  void explainsAFaultyLineOfAnAutomaton(String line, String expected) {
    assertThat(errors("automaton A {¶" + line + "¶on -> on : rate 1¶}"))
        .singleElement()
        .asString()
        .contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      parm x = 1                       | did you mean 'param'?
      a -> b                           | belongs inside an automaton
      }                                | closes no automaton
      automaton B {¶a -> a             | 2:1: automaton 'B' is never closed
      automaton B¶a -> a¶}             | expected '{'
      automata B {¶a -> a¶}            | did you mean 'automaton'?
      queue Q : a -> b capacty 1       | did you mean 'capacity'?
      /* open                          | never closed
      param x = 1 2                    | expected the end of the line
      param x = [1, 2¶param y = x[1]   | 2:16: expected ']'
      """)
  void explainsAFaultyDeclaration(String text, String expected) {
    assertThat(errors(LIGHT + text)).singleElement().asString().contains(expected);
  }

  @Test
  void reportsErrorsOfSyntaxAndMeaningTogetherWithoutEchoes() {
    List<String> errors =
        errors(
            """
        measure m = prob(count(A.idel) > 0) + nope
        param p = (1 +
        automaton A {
          idle -> busy : after p
          busy idle : done!
          busy -> idle : rate -2
        }
        automaton B { on -> on : done? }
        """);
    assertThat(errors)
        .map(error -> error.substring(0, error.indexOf(": ")))
        .containsExactly("m:1:26", "m:1:39", "m:2:15", "m:5:8", "m:6:23");
  }

  @Test
  void takesKeywordsAsNames() {
    CheckedModel model =
        check(
            """
        param rate = 2
        param after = 3
        automaton queue
        {
          initial initial
          initial -> var(1) : rate(1 + 1)! rate rate
          var(in) -> if : after after
          if -> param : when! rate (after)
          param -> initial :
        }
        """);
    assertThat(model.components().events()).extracting(Event::name).containsExactly("rate", "when");
    assertThat(transition(model, 0, 2).timing())
        .isEqualTo(new Timing.Rate(new Expression.Constant(3)));
  }

  @Test
  void continuesALineAfterAComma() {
    CheckedModel model =
        check("var x : 0..1¶var y : 0..1¶automaton A { a -> a : rate 1 do x = 1, // why¶¶ y = 1 }");
    assertThat(transition(model, 0, 0).updates()).hasSize(2);
  }

  @Test
  void readsAnyLineEndBlankAndAlphabet() {
    CheckedModel model =
        check(
            "\uFEFFparam\u00A0λ\t= 2\r\nparam cafe\u0301 = 3\r"
                + LIGHT
                + "measure 待ち = λ * caf\u00E9");
    assertThat(Models.firstMeasure(model)).isEqualTo(6);
  }

  @Test
  void warnsOfDecimalCommasInLists() {
    assertThat(warnings(LIGHT + "param a = [0,5, 1,5]"))
        .singleElement()
        .asString()
        .contains("write 0.5");
    assertThat(warnings(LIGHT + "param a = [1,05]"))
        .singleElement()
        .asString()
        .contains("write 1.05");
    assertThat(warnings(LIGHT + "param a = [[1,2], [3,0]]¶param b = [1, 2]")).isEmpty();
  }
}
