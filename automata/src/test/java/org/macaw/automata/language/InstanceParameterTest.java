package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;

/** Instances as arguments, and the optional listeners that let a component call any of them. */
class InstanceParameterTest {
  private static Model model(String text) {
    return MacawLanguage.parse("test.macaw", "import std\n" + text).model();
  }

  /** Returns the number of transitions of each automaton, in the order of the text. */
  private static List<Integer> transitions(String text) {
    Model model = model(text);
    assertThat(model.warnings()).isEmpty();
    return ((CheckedModel) model)
        .components().automata().stream().map(each -> each.transitions().size()).toList();
  }

  @Test
  void failuresAreLeftOutAlongAChainUnlessItsEndCanFail() {
    String callers = "\nuse A = Tier(Db)\nuse B = Tier(A)\nuse U = Users(B, 1, 1)";
    assertThat(transitions("use Db = Pool(1, 1)" + callers)).containsExactly(3, 5, 5, 2);
    assertThat(transitions("use Db = Pool(1, 1, room = 1)" + callers))
        .containsExactly(5, 3, 7, 7, 3);
  }

  @Test
  void aSenderBelowTheListenerKeepsIt() {
    assertThat(
            transitions(
                """
                automaton A {
                  a -> b : e[1]? optional
                  b -> a : after 1
                  a -> c : e[2]? optional
                  c -> a : after 1
                }
                automaton B {
                  a -> a : e[1]! after 1
                }
                """))
        .containsExactly(2, 1);
  }

  @Test
  void aStateThatNothingLeadsToStillDrawsItsWarning() {
    assertThat(model("automaton A {\na -> a : after 1\nb -> a : e? optional\n}").warnings())
        .anyMatch(warning -> warning.message().contains("'b' of 'A' is unreachable"));
  }

  @Test
  void anInstanceWithAnErrorCausesNoneInItsCallers() {
    assertThatThrownBy(() -> model("use Db = Pool(0, 1)\nuse U = Users(Db, 1, 1)"))
        .isInstanceOfSatisfying(ModelException.class, e -> assertThat(e.errors()).hasSize(1));
  }

  @Test
  void aRequirementBelongsInAComponent() {
    assertThatThrownBy(() -> model("require 1 > 0")).hasMessageContaining("must stand in one");
  }

  @Test
  void theKeywordsAlsoServeAsNames() {
    assertThat(
            transitions(
                """
                param instance = 1
                param optional = 2
                automaton A {
                  require -> optional : after optional
                  optional -> require : after instance
                }
                """))
        .containsExactly(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "Users(Bd, 1, 1); there is no instance 'Bd' above this line",
        "Users(U, 1, 1); there is no instance 'U' above this line",
        "Users(3, 1, 1); expected an instance",
        "Users(Db[1], 1, 1); 'Db' is not a family",
        "Users(Web[3], 1, 1); there is no element 3",
        "Users(Web[1][1], 1, 1); 'Web' has too many indexes",
        "Users(Web.Line, 1, 1); 'Web' needs an index",
        "Users(Web, 1, 1); needs an index",
        "Cache(Db, 1.5); require 0 <= hit and hit <= 1",
        "Tier(Db, room = 0.5); require room >= 0"
      })
  void aWrongArgumentIsNamed(String use, String message) {
    assertThatThrownBy(
            () -> model("use Db = Pool(1, 1)\nuse Web[i in 1..2] = Tier(Db)\nuse U = " + use))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }
}
