package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.macaw.automata.language.Models.LIGHT;
import static org.macaw.automata.language.Models.SHOP;
import static org.macaw.automata.language.Models.TWO_KINDS;
import static org.macaw.automata.language.Models.check;
import static org.macaw.automata.language.Models.keys;
import static org.macaw.automata.language.Models.transition;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;

class LoweringTest {
  @Test
  void numbersSlotsAsSelfThenSourceThenEvent() {
    CheckedModel model =
        check(
            """
        param size = 4
        automaton A {
          a -> b(1)
          b(n) -> c(m, n, self, (size)) : e(m, n + m)?
        }
        automaton B { a -> a : e(self, 2)! rate 1 }
        """);
    Transition listener = transition(model, 0, 1);
    assertThat(listener.slots()).isEqualTo(3);
    assertThat(listener.targetArguments())
        .containsExactly(
            new Argument.Name(2),
            new Argument.Name(1),
            new Argument.Name(0),
            new Argument.Computed(new Expression.Constant(4)));
    assertThat(listener.event().arguments())
        .containsExactly(
            new Argument.Name(2),
            new Argument.Computed(
                new Expression.Binary(
                    BinaryOperation.ADD, new Expression.Slot(1), new Expression.Slot(2))));
    assertThat(listener.guard()).isEqualTo(Expression.ONE);
    assertThat(listener.timing()).isEqualTo(new Timing.Passive(Expression.ONE, false));
  }

  @Test
  void spreadsMembersOverInitialStates() {
    Automaton automaton =
        check(
                "automaton A[quick: 3, slow: 2] {¶initial b [1, 2], a¶a -> b : rate 1¶b -> a : rate 1¶}")
            .components()
            .automata()
            .get(0);
    assertThat(automaton.classes())
        .containsExactly(
            new Automaton.MemberClass("quick", List.of(2, 1)),
            new Automaton.MemberClass("slow", List.of(0, 2)));
  }

  @Test
  void mapsAQueuesArgumentsToItsFields() {
    Queue queue =
        check(
                "automaton A { a -> a : put(1, 2)! rate 1¶a -> a : take(x, y)! rate 1 }¶queue Q : put(p, q) -> take(q, p) capacity 3 priority q")
            .components()
            .queues()
            .get(0);
    assertThat(queue.ports())
        .containsExactly(
            new Queue.Port(0, Queue.Operation.PUT, List.of(0, 1)),
            new Queue.Port(1, Queue.Operation.TAKE, List.of(1, 0)));
    assertThat(queue.capacity()).isEqualTo(3);
    assertThat(queue.priority()).isEqualTo(new Expression.Slot(1));
  }

  @Test
  void keepsABoundMembersAutomatonInAQueueCount() {
    CheckedModel model = check(TWO_KINDS.replace("after 1", "rate count(Backlog[c])"));
    assertThat(transition(model, 1, 1).timing())
        .isEqualTo(new Timing.Rate(new Expression.QueueCount(0, new ClassSelector.SameAs(1))));
  }

  @Test
  void givesEachClassItsAutomatonAndSharesEqualStatistics() {
    Measures measures =
        check(
                TWO_KINDS
                    + """
        measure a[c in Client] = rate(reply[c])
        measure b = rate(reply[Client[2]])
        measure c = rate(reply[night])
        measure d = rate(reply[Batch])
        measure e = rate(reply)
        measure f = sum([rate(reply[k]) for k in Client]) - sum(a) + a[1]
        measure g = if 0 then variance(count(Backlog)) else 0
        """)
            .measures();
    assertThat(measures.statistics()).hasSize(5);
    assertThat(((Statistic.Rate) measures.statistics().get(2)).selector())
        .extracting("automaton")
        .isEqualTo(2);
    assertThat(MeasureEvaluator.values(measures, new double[] {1, 2, 3, 4, 5}))
        .containsExactly(1, 2, 2, 3, 4, 5, 1, 0);
  }

  @Test
  void comparesWithZeroOnlyWhatIsNoCondition() {
    Expression x = new Expression.SharedVariable(0);
    assertThat(
            check(
                    LIGHT
                        + "var x : 0..3¶measure a = prob(x)¶measure b = prob(x > 1)¶measure x = mean(x > 1)")
                .measures()
                .statistics())
        .containsExactly(
            new Statistic.Mean(
                new Expression.Binary(BinaryOperation.NOT_EQUAL, x, Expression.ZERO)),
            new Statistic.Mean(new Expression.Binary(BinaryOperation.GREATER, x, Expression.ONE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t[i][j]                       | 5
      t[i][1]                       | 3
      t[1][i]                       | 2
      t[i][3]                       | 5
      sum(t[i]) + size(t[i])        | 15
      max([i, j, 1]) * min(t[i])    | 9
      (if i > j then t[1] else t[2])[j] | 5
      t[1][j]                       | NaN
      i / (j - 3)                   | NaN
      1 / (i / (j - 3))             | NaN
      """)
  void indexesArraysByValuesFoundLater(String formula, double expected) {
    Measures measures =
        check(
                SHOP
                    + "param t = [[1, 2], [3, 4, 5]]¶measure i = rate(reply)¶measure j = rate(start)¶measure m = "
                    + formula)
            .measures();
    assertThat(MeasureEvaluator.values(measures, new double[] {2, 3}))
        .containsExactly(2, 3, expected);
  }

  @Test
  void reportsAnUndefinedMeasureAndLetsTheOthersStand() {
    Measures measures =
        check(SHOP + "measure x = rate(reply)¶measure w = x / x¶measure v = x + 1")
            .select(List.of("w", "v"))
            .measures();
    Result.Builder builder = Result.builder("exact", Accuracy.EXACT);
    MeasureEvaluator.report(measures, new double[] {0}, builder);
    Result result = builder.build();
    assertThat(result.estimates())
        .extracting(Estimate::value)
        .containsExactly(OptionalDouble.empty(), OptionalDouble.of(1));
    assertThat(result.warnings()).singleElement().asString().startsWith("w is undefined");
  }

  @Test
  void suggestsTheNearestMeasure() {
    assertThatThrownBy(() -> check(SHOP).select(List.of("wiat")))
        .hasMessageContaining("did you mean 'wait'?");
  }

  @Test
  void measuresEverythingWhenNothingIsDeclared() {
    assertThat(keys(check(SHOP)))
        .hasSize(16)
        .contains(
            "count[Client,2,waiting]",
            "count[Server,1,busy]",
            "count[Backlog,1]",
            "wait[Backlog,2]",
            "rate[reply,1]");
    assertThat(keys(check(TWO_KINDS)))
        .doesNotHaveDuplicates()
        .contains("wait[Backlog,Client.1]", "rate[start,Batch.night]");
    assertThat(
            keys(
                check(
                    "automaton A { a -> a : tick! rate 1¶a -> a : e(1)! rate 1¶a -> a : e(self)! rate 1 }")))
        .containsExactly("count[A,1,a]", "rate[tick]", "rate[e,1]", "rate[e]");
  }

  @Test
  void appliesSettingsAndLetsLaterParametersFollow() {
    String text = LIGHT + "param n = 1¶param t = [n * i for i in 1..3]¶measure m = sum(t)";
    assertThat(MacawLanguage.parse("m", text.replace('¶', '\n')).parameters())
        .containsExactly("n", "t");
    assertThat(Models.firstMeasure(check(text, Map.of("n", "2")))).isEqualTo(12);
    assertThat(Models.firstMeasure(check(text, Map.of("t[2]", "10 * n", "t", "[5, 6]"))))
        .isEqualTo(15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      thnik    | 1      | did you mean 'think'?
      zzz      | 1      | it has clients, think
      think    | 0,5    | written with a point
      think    | ""     | expected an expression
      think[3] | 1      | no element 3
      clients  | think  | only those above it
      """)
  void refusesABadSetting(String name, String value, String expected) {
    assertThatThrownBy(() -> check(SHOP, Map.of(name, value)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(expected);
  }
}
