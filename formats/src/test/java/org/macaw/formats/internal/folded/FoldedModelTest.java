package org.macaw.formats.internal.folded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.language.MacawLanguage;

class FoldedModelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          i..i                           | [i] to [i]
          i+1..min(i+1, 9)               | [i] to [i+1]
          max(i-1, 1)..min(i+1, 9)       | [i] to [i-1], [i], [i+1]
          mod(i, 9)+1..mod(i, 9)+1       | [i] to [i+1] in a ring
          1..9                           | each to each
          2..4                           | each to [2..4]
          1..(i == 9)                    | [9] to [1]
          i+1..min(i+1, 5)               | 4 pairs
          10-i..10-i                     | 9 pairs
          """)
  void saysWhichMembersALinkJoins(String targets, String words) {
    FoldedModel model =
        fold(
            """
            automaton A[i in 1..9] {
              on -> on : e[j]!  rate 1  for j in %s
            }
            automaton Spare {
              on -> on : e[j]!  rate 1  for j in 1..9
            }
            automaton B[i in 1..9] {
              on -> on : e[i]?
            }
            """
                .formatted(targets));

    assertThat(labels(model)).containsExactlyInAnyOrder("e: " + words, "e: to each");
  }

  @ParameterizedTest
  @CsvSource({"1..k, to each", "k..k, members vary"})
  void judgesEachCopyOfANestedFamilyByItsOwnRange(String targets, String words) {
    FoldedModel model =
        fold(
            """
            component Zone(k) {
              var flag[j in 1..k] : 0..1
              automaton Setter {
                on -> on : set!  rate 1  do [flag[j] = 1 for j in %s]
              }
            }
            use Z[i in 1..4] = Zone(i)
            """
                .formatted(targets));

    assertThat(labels(model)).containsExactly("set: " + words);
    assertThat(model.links().get(0).to().fullName()).isEqualTo("Z[1..4].flag[1..4]");
    assertThat(model.links().get(0).to().details()).containsExactly("up to 4 variables");
  }

  @Test
  void showsEachWrittenTransitionOnceWhicheverCopyHasIt() {
    FoldedModel model =
        fold(
            """
            var turn : 1..3
            automaton A[i in 1..3] {
              a -> b : e[turn]!  rate 1
              b -> a : rate j  for j in 2..i
            }
            automaton B[i in 1..3] {
              on -> on : e[i]?
            }
            """);

    assertThat(model.top().parts().get(0).states().steps())
        .containsExactly(
            new StateGraph.Step("a", "b", "e[turn]! rate 1"),
            new StateGraph.Step("b", "a", "rate j for j in 2..i"));
  }

  @Test
  void leavesOutAStateThatNoTransitionIsLeftFor() {
    FoldedModel model = fold("automaton A {\n a -> a : rate 1\n a -> b : rate 1 for j in 1..0\n}");

    assertThat(model.top().parts().get(0).states().states()).containsExactly("a");
  }

  @Test
  void doesNotPairUpAnEventThatManySendAndManyHear() {
    assertThat(labels(fold("automaton A[i in 1..200] {\n a -> a : e! rate 1\n a -> a : e?\n}")))
        .containsExactly("e: many to many");
  }

  private static FoldedModel fold(String text) {
    return new FoldedModel(CheckedModel.of(MacawLanguage.parse("m.macaw", text).model()));
  }

  private static List<String> labels(FoldedModel model) {
    return model.links().stream().flatMap(link -> link.label().stream()).toList();
  }
}
