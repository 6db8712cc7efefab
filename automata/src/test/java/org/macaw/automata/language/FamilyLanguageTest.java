package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.macaw.automata.language.Models.LIGHT;
import static org.macaw.automata.language.Models.check;
import static org.macaw.automata.language.Models.errors;
import static org.macaw.automata.language.Models.keys;
import static org.macaw.automata.language.Models.warnings;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Origin;

class FamilyLanguageTest {
  private static final String LINE =
      """
      param n = 3
      queue Stock[i in 1..n-1] : made[i] -> made[i+1] capacity 2
      automaton Machine[i in 1..n] {
        up -> up : made[i]! rate i when i == 1 or count(Stock[i-1]) > 0
      }
      measure output = rate(made[n])
      measure level[i in 1..n-1] = mean(count(Stock[i]))
      """;

  @Test
  void aSettingChangesTheStructure() {
    assertThat(check(LINE).components().automata())
        .extracting(Automaton::name)
        .containsExactly("Machine[1]", "Machine[2]", "Machine[3]");
    assertThat(keys(check(LINE))).containsExactly("output", "level[1]", "level[2]");
    assertThat(keys(check(LINE, Map.of("n", "1")))).containsExactly("output");
    assertThat(check(LINE).origins().of("Stock[2]")).isEqualTo(new Origin(null, "Stock", 2));
    assertThat(warnings(LINE)).isEmpty();
  }

  @Test
  void theNewKeywordsAreStillNames() {
    assertThat(
            errors(
                """
                param use = 2
                var event : 0..1
                automaton component[use] {
                  initial import (use)
                  use -> import : event! rate use do event = 1 - event
                  import -> use : use(self)! after 1
                }
                measure import = rate(event) + rate(use[1])
                """))
        .isEmpty();
  }

  @Test
  void aFamilyWarnsOnce() {
    assertThat(warnings("automaton A[i in 1..50] { a -> a : done[i]! rate 1 }¶measure m = 1"))
        .singleElement()
        .asString()
        .contains("nothing hears the event 'done[1]'");
  }

  @Test
  void aConstantGuardProtectsTheIndexesAfterIt() {
    String model =
        """
        var q[i in 1..3] : 0..1
        automaton A[i in 1..3] {
          a -> a : pass[i]! rate 1 when q[i] > 0 and i < 3 and q[i+1] == 0 do q[i+1] = 1
          a -> a : pass[i-1]? when i > 1
        }
        """;
    assertThat(errors(model)).isEmpty();
    assertThat(warnings(model)).isEmpty();
  }

  @Test
  void eachCopyOfATransitionReadsOnlyItsOwnElement() {
    CheckedModel model =
        check(
            """
            var q[i in 1..200] : 0..1
            automaton A {
              initial at(1)
              at(i) -> at(mod(i, 200) + 1) : rate 1 + q[i] do q[mod(i, 200) + 1] = q[i], q[i] = 1
            }
            """);
    assertThat(model.components().automata().get(0).transitions())
        .hasSize(201)
        .filteredOn(
            each ->
                each.expressions()
                    .anyMatch(
                        term -> Expressions.contains(term, Expression.Element.class::isInstance)))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          automaton A[i in 1..3] { a -> a : rate 1 do q[i+1] = 0 } | no element 4 (for i = 3)
          var z[i in 0..2] : 0..1¶measure m = mean(z[3])          | 'z' has the indexes 0..2
          automaton A { a -> a : rate 1 do q = 0 }                 | expected one variable to assign
          automaton A { a -> a : rate 1 do [q[1] = j for j in 0..1] } | 'q[1]' is assigned twice
          automaton A { a -> a : rate 1 for j in 1..q[1] }         | only parameters may be used here
          automaton A[i in Light] { a -> a : rate 1 }              | expected a range
          automaton A[i in 1..2] { a -> b(1)¶b(i) -> a : rate 1 }  | 'i' is an index
          automaton A { a -> a : e[1]! rate 1¶a -> a : e! rate 1 } | 'e' is a family of events
          automaton A { a -> a : e[1]! rate 1 }¶measure m = rate(e[2]) | there is no member 2
          automaton A { a -> a : e[q[1]][1]! rate 1 }              | only one index of an event
          automaton A { a -> a : e[q[1]]? }                        | nobody sends the event 'e'
          automaton A { a -> a : e[k](k)?¶a -> a : e[1](1)! rate 1 } | cannot read a name that this event binds
          automaton A[i in 1..2] { a -> a : rate 1 }¶measure m = mean(count(A[3].a)) | no element 3
          automaton Unit[i in 1..2] { a -> a : rate 1 }¶measure m = mean(count(Unt[1].a)) | did you mean 'Unit'
          automaton A { initial a(1, 2)¶a(i) -> a(i) : rate 1 }    | 'initial' gives it 2
          automaton A { a -> a : rate 1 for i in 1..200000 } | is too long
          """)
  void refuses(String statements, String message) {
    assertThat(errors("var q[i in 1..3] : 0..1¶" + LIGHT + statements))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void theBuilderWritesFamiliesAndComponents() {
    ModelBuilder builder =
        ModelBuilder.named("ring")
            .parameter("n", 3)
            .variable("q[i in 1..n]", 0, 1, 0)
            .component(
                "Drain",
                List.of("var level", "event done", "speed = 2"),
                drain ->
                    drain.automaton(
                        "Pump",
                        pump ->
                            pump.transition(
                                "on",
                                "on",
                                t -> t.sends("done").rate("speed").assigns("level", "0"))))
            .use("Drain[i in 1..n]", "Drain", "q[i]", "done = gone[i]")
            .automaton(
                "Source",
                source ->
                    source
                        .initial("at(1)", 1)
                        .transition(
                            "at(k)",
                            "at(j)",
                            t ->
                                t.sends("go[j]")
                                    .rate(1)
                                    .assignsEach("q[m]", "1", "m in 1..j")
                                    .forEach("j in 1..n")))
            .measure("flow[i in 1..n]", "rate(gone[i]) + rate(go[i])");
    assertThat(builder.text())
        .contains("component Drain(var level, event done, speed = 2) {\n  automaton Pump {")
        .contains("use Drain[i in 1..n] = Drain(q[i], done = gone[i])")
        .contains("at(k) -> at(j) : go[j]! rate 1 do [q[m] = 1 for m in 1..j] for j in 1..n");
    assertThat(keys(builder.build().model(Map.of("n", "2")))).containsExactly("flow[1]", "flow[2]");
  }
}
