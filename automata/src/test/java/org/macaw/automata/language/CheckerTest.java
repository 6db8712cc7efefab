package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.macaw.automata.language.Models.LIGHT;
import static org.macaw.automata.language.Models.SHOP;
import static org.macaw.automata.language.Models.TWO_KINDS;
import static org.macaw.automata.language.Models.errors;
import static org.macaw.automata.language.Models.warnings;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      a -> a : after 2 - 3                      | the delay is -1
      a -> a : rate 0 / 0                       | NaN
      a -> a : rate 1 / 0                       | infinite
      a -> a : weight 1 - 0.9 - 0.1             | max(0, ...)
      a -> a : after 1 scv -1                   | the scv is -1
      a -> a : after 1 rate 1                   | not both
      a -> a : after 1 weight 1                 | 'weight' is for
      a -> a : rate 1 scv 2                     | 'scv' needs
      a -> a : rate 1 priority 2                | does not go with 'rate'
      a -> a : after 1 scv 2¶a -> a : rate 1    | another on line 5
      a -> a : e? after 1¶a -> a : e!           | takes only
      a -> a : rate list                        | this is an array
      a -> a : rate size[1]                     | single number
      a -> a : rate list[0]                     | indexes start at 1
      a -> a : rate sise                        | did you mean 'size'?
      a -> a : rate sqr(2)                      | did you mean 'sqrt'?
      a -> a : rate pow(2)                      | takes 2 arguments
      a -> a : rate mean(x)                     | only in a measure
      a -> a : rate count(A[3].a)               | no class 3
      a -> a : rate count(A[self + 1].a)        | no class 3 (for class 2 of 'A')
      a -> a : rate sum([i for i in 1..x])      | known before the model runs
      a -> a : do x = 1, x = 0                  | assigned twice
      a -> a : do size = 1                      | not a variable
      a -> a : do x = 0.5                       | whole number
      a -> a : do x = 2 * self                  | would become 4, outside its range 0..3
      a -> b(k)                                 | 'k' has no value
      a -> b(size)                              | is a parameter
      a -> b(1)¶b(x) -> a                       | is a variable
      a -> b(1)¶b(2) -> a                       | must be a new name
      a -> b(1, 1)¶b(k, k) -> a                 | names two arguments
      a -> b(1)¶b -> a                          | 0 arguments here, but 1 on line 4
      a -> a : e(1)!¶a -> a : e!                | 0 arguments here
      a -> a : e(k)!                            | nobody supplies a value for 'k'
      a -> a : e(k)!¶a -> a : e(j)?             | nobody supplies a value for 'k'
      a -> a : e?                               | nobody sends
      b(k) -> a                                 | the first transition, which has arguments
      a -> b(1)¶initial b                       | has 1 argument, but 'initial' gives it 0
      idle -> b¶initial idel                    | did you mean 'idle'?
      a -> b¶initial a [1, 1], b [0, 1]         | places 2 members, but class 2 of 'A' has 1
      a -> b¶initial a 1, b                     | a number for each of the 2 classes
      a -> b¶initial a, b                       | all but one
      a -> b¶initial a¶initial b                | one 'initial' line
      a -> a¶var x : 0..1                       | already the name of a variable
      a -> a : when A.y > 0¶var y : 0..1        | only in a measure
      ""                                        | has no states
      """)
  void refusesInAnAutomaton(String body, String expected) {
    String text =
        "param size = 2¶param list = [1, 2]¶automaton A[[1, 1]] {¶" + body + "¶}¶var x : 0..3";
    assertThat(errors(text)).singleElement().asString().contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      param a = b¶param b = 1                   | only those above it
      param think = 1                           | already the name of a parameter, on line 2
      param self = 1                            | choose another name
      param a = count(Backlog)                  | only parameters
      var v : 1..5 = 0                          | starts at 0, outside its range 1..5
      var v : 2..1                              | is empty
      automaton Server { a -> a }               | already the name of an automaton
      automaton B[-1] { a -> a }                | cannot be negative
      automaton B[1.5] { a -> a }               | whole number
      automaton B[[]] { a -> a }                | has 0 classes
      automaton B[1e9] { a -> a }               | at most 10000000
      automaton B[p: 1, p: 2] { a -> a }        | already has a class
      queue Q : request(c) -> strat(c)          | did you mean 'start'?
      queue Q : request(c) -> start(d)          | must name the arguments
      queue Q : request(c) -> request(c)        | different event
      queue Q : request(c) -> start(c) capacity -1             | cannot be negative
      queue Q : request(c) -> start(c) priority count(Backlog) | only parameters
      queue Q : request(c) -> start(c) priority [1][c]         | no element 2
      measure m = count(Backlog)                | needs mean(...)
      measure m = mean(rate(reply))             | cannot stand inside
      measure m = mean(count(Backlg))           | did you mean 'Backlog'?
      measure m = mean(count(Server))           | is an automaton
      measure m = mean(Server.idle)             | write count(Server.idle)
      measure m = mean(self)                    | only in a transition
      measure m = rate(replies)                 | did you mean 'reply'?
      measure m = rate(reply[3])                | no class 3
      measure m[c in Clinet] = rate(reply[c])   | did you mean 'Client'?
      measure m = n¶measure n = 1               | only those above it
      measure m = 1¶measure m = 2               | already a measure
      measure m = 1¶measure n = mean(m)         | is a measure
      measure think = 1¶measure n = think       | both a parameter and a measure
      automaton B { a -> a : e(1)! }¶measure m = rate(e[1])            | never a member
      automaton B[2] {¶var y : 0..1¶a -> a }¶measure m = mean(B.y)     | one member
      automaton B {¶var y : 0..1¶a -> a }¶measure m = mean(y)          | writes B.y
      """)
  void refusesAtTheTopLevel(String text, String expected) {
    assertThat(errors(SHOP + text)).singleElement().asString().contains(expected);
  }

  @Test
  void refusesAnEmptyModel() {
    assertThat(errors("// nothing"))
        .containsExactly("m declares no automaton, so there is nothing to solve");
  }

  @Test
  void refusesABareNumberWhereSeveralAutomataSupplyTheArgument() {
    assertThat(errors(TWO_KINDS + "measure m = rate(reply[1])"))
        .singleElement()
        .asString()
        .contains("reply[Client[1]]");
  }

  @Test
  void followsClassesThroughEventsAndQueues() {
    assertThat(errors(SHOP.replace("after 1", "after work[c]") + "param work = [1]"))
        .containsExactly(
            "m:10:37: 'work' has 1 element, so there is no element 2 (for class 2 of 'Client')");
    assertThat(errors(SHOP.replace("after 1", "after work[c]") + "param work = [1, -4]"))
        .singleElement()
        .asString()
        .contains("m:10:", "the delay is -4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "automaton A[[1, 0]] { a -> a : after t[self] }¶measure m[c in A] = t[c]",
        "automaton A[0] { a -> a : rate t[2] / 0 }",
        "automaton A { a -> a : when size(t) > 1 rate t[2] }",
        "automaton A[[1, 1]] { a -> a : rate if self == 1 then t[self] else 2 }",
        "automaton A[[1, 1]] { a -> b : when self == 1¶b -> a : after t[self] }",
        "automaton A[[1, 1]] { a -> b : weight [1, 0][self]¶b -> a : after t[self] }",
        "automaton A[[1, 1]] { a -> c : when self == 2 priority 1¶a -> b¶b -> a : after t[self] }",
        "automaton A[[1, 1]] {¶var k : 0..2¶a -> b : do k = self¶b -> a : when k == 1 after t[self] }",
        "automaton A[[1, 1]] { a -> a : e(self, (self))! rate 1 }¶automaton B { a -> b(c) : e(c, 1)?¶b(c) -> a : after t[c] }",
        "var x : 0..0¶automaton A { a -> b(1)¶b(n) -> b(n + 1) : when x > 0 rate t[n] do x = 1 }"
      })
  void acceptsAShortArrayThatIsNeverOverrun(String text) {
    assertThat(errors("param t = [1]¶" + text)).isEmpty();
  }

  @Test
  void warnsOfWhatIsLegalButSuspicious() {
    assertThat(warnings("automaton A {¶idle -> busy : go! rate 1¶bussy -> idle¶}"))
        .containsExactly(
            "m:2:9: the state 'busy' of 'A' is a dead end: no transition leaves it; did you mean 'bussy'?",
            "m:2:16: nothing hears the event 'go' and no measure reads it",
            "m:3:1: the state 'bussy' of 'A' is unreachable: no path leads to it from an initial state; did you mean 'busy'?");
    assertThat(warnings(SHOP + "measure m[c in Server] = rate(reply[c])"))
        .singleElement()
        .asString()
        .contains("always 0");
    assertThat(warnings(SHOP)).isEmpty();
    assertThat(warnings("automaton A { a -> a : go! rate 1 }¶measure m = rate(go)")).isEmpty();
  }

  @Test
  void aFormulaReadsTheStateAndTheFormulasAboveIt() {
    String formulas = "formula busy = count(Server.busy)¶formula held = busy + count(Backlog)¶";
    assertThat(
            Models.check(
                    SHOP
                        + formulas
                        + "measure m = mean(held)¶measure n = mean(count(Server.busy) + count(Backlog))")
                .measures()
                .statistics())
        .hasSize(1);
    assertThat(errors(SHOP + formulas + "measure m = held"))
        .singleElement()
        .asString()
        .contains("the formula 'held' changes with the state");
    assertThat(errors(SHOP + formulas + "param p = held"))
        .singleElement()
        .asString()
        .contains("only parameters");
    assertThat(errors(SHOP + "formula f = f + 1"))
        .singleElement()
        .asString()
        .contains("only those above it");
    assertThat(Models.valueOf("formula¶param formula = 2")).isEqualTo(2);
  }

  @Test
  void boundsDepthAndSize() {
    for (String deep :
        List.of(
            "(".repeat(5_000) + "1" + ")".repeat(5_000),
            "-".repeat(5_000) + "1",
            "2^".repeat(5_000) + "1",
            "not ".repeat(5_000) + "1")) {
      assertThat(errors(LIGHT + "param p = " + deep))
          .singleElement()
          .asString()
          .contains("nested too deeply");
    }
    assertThat(Models.valueOf("1" + " + 1".repeat(5_000))).isEqualTo(5_001);
    assertThat(errors(LIGHT + "var x : 0..1¶measure m = mean(x" + " + x".repeat(5_000) + ")"))
        .singleElement()
        .asString()
        .contains("operations deep");
    assertThat(errors(LIGHT + "param p = [i for i in 1..2e9]"))
        .singleElement()
        .asString()
        .contains("too long");
    assertThat(errors(LIGHT + "param p = [0 for i in 1..1e4]¶param q = [p for i in 1..1e4]"))
        .singleElement()
        .asString()
        .contains("too large");
    assertThat(errors(LIGHT + "param p = [sum([1 for j in 1..1e5]) for i in 1..1e5]"))
        .singleElement()
        .asString()
        .contains("model is too large");
  }
}
