package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.ModelException;

class ModelBuilderTest {
  private static ModelBuilder shop() {
    return ModelBuilder.named("m")
        .parameter("think", 3, 7)
        .parameter("room", 2)
        .variable("served", 0, 9, 0)
        .automaton(
            "Client",
            client ->
                client
                    .memberClass("quick", 2)
                    .memberClass("slow", "room - 1")
                    .initial("thinking")
                    .transition(
                        "thinking",
                        "waiting",
                        t -> t.after("think[self]").scv(0.5).sends("request(self)"))
                    .transition("waiting", "thinking", t -> t.hears("reply(self)").weight(2))
                    .transition("waiting", "thinking", t -> t.sends("quit(self)").rate(1e-7)))
        .queue(
            "Backlog",
            "request(c)",
            "start(c)",
            q -> q.capacity("room").priority("-c").leave("quit(c)"))
        .automaton(
            "Server",
            server ->
                server
                    .members(2)
                    .initial("idle", 1)
                    .initial("off", 1)
                    .variable("warm", 0, 1, 0)
                    .transition("off", "idle")
                    .transition(
                        "idle",
                        "busy(c)",
                        t -> t.sends("start(c)").priority(1).when("served < 9 // room\n or 1"))
                    .transition(
                        "busy(c)",
                        "idle",
                        t ->
                            t.assigns("warm", "1")
                                .sends("reply(c)")
                                .after(1)
                                .assigns("served", "mod(served + 1, 10)")))
        .measureByClass("throughput", "c", "Client", "rate(reply[c])")
        .measure("total", "sum(throughput)");
  }

  @Test
  void makesTheModelThatItsTextWould() {
    String text =
        """
        param think = [3, 7]
        param room = 2
        var served : 0..9 = 0
        automaton Client[quick: 2, slow: room - 1] {
          initial thinking
          thinking -> waiting : request(self)! after think[self] scv 0.5
          waiting -> thinking : reply(self)? weight 2
          waiting -> thinking : quit(self)! rate 1.0E-7
        }
        queue Backlog : request(c) -> start(c) capacity room priority -c leave quit(c)
        automaton Server[[2]] {
          initial idle [1], off [1]
          var warm : 0..1 = 0
          off -> idle
          idle -> busy(c) : start(c)! priority 1 when served < 9 or 1
          busy(c) -> idle : reply(c)! after 1 do warm = 1, served = mod(served + 1, 10)
        }
        measure throughput[c in Client] = rate(reply[c])
        measure total = sum(throughput)
        """;
    assertThat(shop().text()).isEqualTo(text);
    assertThat(shop().build().model(Map.of("room", "4")))
        .isEqualTo(Models.check(text, Map.of("room", "4")));
  }

  @Test
  void passesTheSameChecks() {
    ModelSource source = shop().measure("lost", "rate(qiut)").build();
    assertThatThrownBy(source::model)
        .hasMessage("m:20:21: unknown event 'qiut'; did you mean 'quit'?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1 priority 2", "1\nparam y = 2", "1 /*", "(1"})
  void refusesAtOnceWhatIsNotOneExpression(String text) {
    assertThatThrownBy(() -> shop().parameter("x", text)).isInstanceOf(ModelException.class);
  }

  @Test
  void refusesBadNamesNumbersAndClasses() {
    assertThatThrownBy(() -> shop().parameter("two words", 1)).hasMessageContaining("'words'");
    assertThatThrownBy(() -> shop().parameter("x", Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> shop().automaton("A", a -> a.members(1).memberClass("p", 1)))
        .hasMessageContaining("either");
  }
}
