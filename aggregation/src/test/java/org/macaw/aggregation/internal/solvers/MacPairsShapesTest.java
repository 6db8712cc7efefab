package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.aggregation.internal.solvers.Models.CLIENT;
import static org.macaw.aggregation.internal.solvers.Models.QUEUE;
import static org.macaw.aggregation.internal.solvers.Models.SERVER;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Servers and clients beyond the paper's, against the Markov chain. */
class MacPairsShapesTest {
  private static final String PLAIN_CLIENT =
      """
      automaton Client[clients] {
        thinking -> waiting  : request(self)! after think[self]
        waiting  -> thinking : reply(self)?
      }
      """;

  static Stream<String> shapes() {
    return Stream.of(
        CLIENT + QUEUE + SERVER,
        PLAIN_CLIENT
            + QUEUE
            + SERVER
                .replace("first[c]", "first[c] scv 4")
                .replace("second[c]", "second[c] scv 0.4"),
        CLIENT
            + QUEUE
            + SERVER
                .replace("first[c]", "if c == 1 then 0 else 2")
                .replace("second[c]", "if c == 2 then 0 else 1"),
        CLIENT + QUEUE + SERVER.replace("first[c]", "c - 1").replace("second[c]", "c - 1"),
        CLIENT
            + QUEUE
            + """
            automaton Server {
              idle      -> lookup(c) : start(c)!
              lookup(c) -> idle      : reply(c)! weight 1
              lookup(c) -> work(c)   : miss! weight 2 * c
              work(c)   -> check(c)  : after first[c]
              work(c)   -> broken(c) : fail(c)! rate 0.3
              broken(c) -> work(c)   : after 2 scv 0.5
              check(c)  -> work(c)   : rate 1
              check(c)  -> log       : reply(c)! rate 3
              log       -> log       : line! rate 2
              log       -> flush     : rate 1
              flush     -> log       : rate 1
              flush     -> idle      : rate 4
            }
            """,
        CLIENT
            + QUEUE
            + """
            automaton Server {
              var left : 0..3 = 0
              idle    -> work(c) : start(c)! do left = c
              work(c) -> work(c) : after first[c] when left > 0 do left = left - 1
              work(c) -> idle    : reply(c)! when left == 0
            }
            """,
        """
        automaton Client[clients] {
          thinking -> choosing : after think[self]
          thinking -> thinking : tick(self)! rate 2
          choosing -> thinking : weight 1
          choosing -> reading  : request(self, 1)! weight 3
          choosing -> writing  : request(self, 2)! weight self
          reading  -> thinking : reply(self)?
          writing  -> thinking : reply(self)?
        }
        queue Backlog : request(c, kind) -> start(c, kind)
        automaton Server {
          idle          -> work(c, kind) : start(c, kind)!
          work(c, kind) -> tidy(kind)    : reply(c)! after kind * first[c]
          tidy(kind)    -> idle          : after kind - 1
        }
        """,
        PLAIN_CLIENT
            + """
            queue Backlog : request(c) -> reply(c)
            automaton Server {
              idle -> tidy : reply(c)! after first[c]
              tidy -> idle : after 0.5
            }
            """,
        PLAIN_CLIENT
            + QUEUE
            + SERVER
            + """
            automaton Batch[clients[3]] {
              resting -> waiting : request(self)! after 9
              waiting -> resting : reply(self)?
            }
            """);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void isExactForOneOrTwoClients(String shape) {
    for (int[] clients : new int[][] {{1, 1, 0}, {0, 2, 0}, {0, 0, 1}}) {
      assertClose(Models.parse(Models.parameters(clients) + shape), 1e-8, 1e-10);
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void isCloseForMoreClients(String shape) {
    String parameters =
        Models.parameters(
            new int[] {2, 1, 1},
            new double[] {15, 30, 20},
            new double[] {1, 2, 0.7},
            new double[] {0.5, 3, 0.2});
    Model model = Models.parse(parameters + shape + Models.THROUGHPUT);
    assertClose(model, 0.05, 0);
    assertThat(new MacPairsSolver().explain(model, Options.defaults()).sections()).hasSize(7);
  }

  @Test
  void givesWhatOneMemberOrASumOfCountsDetermines() {
    assertClose(
        Models.parse(
            Models.parameters(1, 1, 0)
                + CLIENT
                + QUEUE
                + SERVER
                + """
        measure busy = prob(count(Server.idle) == 0)
        measure spread = variance(count(Server.phase1) + 3 * count(Server.phase2))
        measure away = prob(count(Client[2].thinking) == 0)
        measure queued = variance(count(Backlog[1]))
        measure present = mean(2 * count(Backlog) + (1 - count(Server.idle)) / 4 - count(Client.served))
        """),
        1e-8,
        0);
  }

  @Test
  void leavesOutWhatNeedsAJointDistribution() {
    Result result =
        Models.pairs(
            Models.parse(
                Models.parameters(2, 1, 0)
                    + CLIENT
                    + QUEUE
                    + SERVER
                    + """
        measure empty = prob(count(Backlog) == 0)
        measure spread = variance(count(Client[1].waiting))
        measure product = mean(count(Server.phase2) * count(Backlog[2]))
        measure full = 1 - empty
        measure length = mean(count(Backlog))
        """));
    assertThat(result.estimates())
        .map(estimate -> estimate.value().isPresent())
        .containsExactly(false, false, false, false, true);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("cannot give empty, spread, product, full:");
  }

  static Stream<Arguments> otherShapes() {
    String model = CLIENT + QUEUE + SERVER;
    return Stream.of(
        Arguments.of("automaton Light {\n off -> on : rate 1\n on -> off : rate 1\n}", "no queue"),
        Arguments.of(model.replace("automaton Server", "automaton Server[2]"), "2 servers"),
        Arguments.of(model.replace("-> start(c)\n", "-> start(c) priority c\n"), "priorities"),
        Arguments.of(model.replace("-> start(c)\n", "-> start(c) capacity 1\n"), "room for only 1"),
        Arguments.of(
            model.replace("think[self]", "think[self] scv 0.5"), "more than one exponential stage"),
        Arguments.of(model.replace("think[self]", "0"), "without thinking"),
        Arguments.of(
            model.replace("first[c]", "first[c] / (1 + count(Backlog))"),
            "a count or a shared variable"),
        Arguments.of(
            model.replace(
                "phase2(c) -> idle ",
                "idle -> away : rate 1\n away -> idle : rate 1\n phase2(c) -> idle "),
            "more than wait"),
        Arguments.of(
            model.replace("phase2(c) -> idle ", "phase2(c) -> dead : rate 1\n phase2(c) -> idle "),
            "do not always return"),
        Arguments.of(
            model
                .replace("Server {", "Server {\n var n : 0..1 = 0")
                .replace("start(c)!", "start(c)! do n = 1 - n"),
            "remembers"),
        Arguments.of(
            model.replace(
                "served   -> thinking", "waiting -> waiting : poll! rate 1\n served -> thinking"),
            "while its request waits"),
        Arguments.of(
            model.replace(
                "served   -> thinking", "reading -> thinking : rate 1\n served -> reading"),
            "not back in the state"),
        Arguments.of(
            model.replace(
                "served   -> thinking",
                "served -> asking : reply(self)?\n asking -> waiting : request(self)!\n served -> thinking"),
            "without thinking"),
        Arguments.of(
            model.replace("reply(self)?", "reply?").replace("reply(c)!", "reply!"),
            "not addressed"),
        Arguments.of(
            model
                .replace(
                    "served   -> thinking",
                    "waiting -> waiting : hurry(self)?\n served -> thinking")
                .replace(
                    "phase2(c) -> idle ",
                    "phase2(c) -> idle : hurry(c)! rate 1\n phase2(c) -> idle "),
            "after the reply"));
  }

  @ParameterizedTest
  @MethodSource("otherShapes")
  void refusesOtherShapesWithTheReason(String shape, String reason) {
    Model model = Models.parse(Models.parameters(1, 1, 1) + shape);
    assertThatThrownBy(() -> Models.pairs(model))
        .isInstanceOfSatisfying(
            SolveException.class,
            failure -> assertThat(failure.reason()).isEqualTo(SolveException.Reason.NOT_APPLICABLE))
        .hasMessageContaining(reason)
        .hasMessageContaining("exact");
  }

  private static void assertClose(Model model, double relative, double absolute) {
    Result result = Models.pairs(model);
    for (Estimate exact : Models.exact(model).estimates()) {
      String key = exact.key().toString();
      if (exact.value().isEmpty()) {
        assertThat(result.estimate(key).value()).as(key).isEmpty();
      } else {
        double expected = exact.value().getAsDouble();
        assertThat(result.value(key))
            .as(key)
            .isCloseTo(expected, within(relative * Math.abs(expected) + absolute));
      }
    }
  }
}
