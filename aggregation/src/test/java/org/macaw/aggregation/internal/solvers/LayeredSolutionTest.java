package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.aggregation.internal.layers.LayeredSystem;
import org.macaw.aggregation.internal.submodels.LayeredSolution;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Monitor;
import org.macaw.composition.Options;

class LayeredSolutionTest {
  private static final String USERS =
      """
      automaton User[users] {
        thinking -> waiting  : ask1(self)! after think[self]
        waiting  -> thinking : tell1(self)?
      }
      measure throughput[c in User] = rate(tell1[c])
      measure queued = mean(count(Asks1))
      """;

  /** Returns a tier that calls the next one some times, and then replies early. */
  private static String tier(int number, int threads, double work, double calls, double late) {
    String calling =
        """
          deciding(c) -> blocked(c) : ask@(self)! weight %s
          blocked(c)  -> working(c) : tell@(self)?
        """
            .formatted(calls);
    return """
        queue Asks# : ask#(c) -> hear#(c)
        automaton Tier#[%d] {
          idle        -> working(c)  : hear#(c)!
          working(c)  -> deciding(c) : after %s
          deciding(c) -> tidying     : tell#(c)!
          tidying     -> idle        : after %s
        %s}
        measure busy# = %1$d - mean(count(Tier#.idle))
        measure done# = rate(tell#)
        """
        .formatted(threads, work, late, calls > 0 ? calling : "")
        .replace("#", "" + number)
        .replace("@", "" + (number + 1));
  }

  static Result layered(String text) {
    CheckedModel model = CheckedModel.of(Models.parse(text));
    LayeredSolution solution =
        new LayeredSolution(
            LayeredSystem.of(model.components()).orElseThrow(),
            model.measures(),
            60,
            Monitor.SILENT);
    return Answer.of(model.measures(), solution)
        .report(Result.builder("mac", Accuracy.APPROXIMATE), 0.5);
  }

  private static void assertAgreesWithTheChain(String text, double percent) {
    Result exact = Models.exact(Models.parse(text));
    for (Estimate estimate : layered(text).estimates()) {
      assertThat(estimate.value().orElseThrow())
          .as(estimate.key().toString())
          .isCloseTo(exact.value(estimate.key().toString()), withinPercentage(percent));
    }
  }

  @Test
  void oneClassAtAPoolWithLatePhasesIsExact() {
    assertAgreesWithTheChain(
        "param users = [9]\nparam think = [5]\n"
            + USERS
            + tier(1, 2, 0.6, 0, 0.5)
            + "measure full = prob(count(Tier1.idle) == 0)\nmeasure spread = variance(count(Tier1.idle))",
        0.05);
  }

  /** The users are alike, so their links are worked out once. */
  @Test
  void fewUsersAmongSeveralServersAreWithinTheEstimate() {
    String text =
        """
        automaton User[[1, 1, 1, 1]] {
          thinking -> choosing : after 0.05
          choosing -> at_a : ask[1](self)!
          choosing -> at_b : ask[2](self)!
          choosing -> at_c : ask[3](self)!
          at_a -> thinking : tell[1](self)?
          at_b -> thinking : tell[2](self)?
          at_c -> thinking : tell[3](self)?
        }
        queue Asks[i in 1..3] : ask[i](c) -> hear[i](c)
        automaton Server[i in 1..3] {
          idle -> busy(c) : hear[i](c)!
          busy(c) -> idle : tell[i](c)! after 1
        }
        measure served = rate(tell[1])
        """;
    double truth = Models.exact(Models.parse(text)).value("served");
    Estimate found = layered(text).estimate("served");

    assertThat(Math.abs(found.value().orElseThrow() - truth))
        .isLessThan(found.error().orElseThrow())
        .isLessThan(0.025 * truth);
  }

  @Test
  void aProductFormWithASharedProcessorIsExact() {
    assertAgreesWithTheChain(
        """
        param work = [0.2, 1.5]
        automaton User[[6, 3]] {
          thinking -> running  : after 4
          running  -> thinking : done(self)! after work[self] * max(1, (count(User.running) + count(Batch.running)) / 2)
        }
        automaton Batch[2] {
          resting -> running : after 1
          running -> resting : after 3 * max(1, (count(Batch.running) + count(User.running)) / 2)
        }
        measure throughput[c in User] = rate(done[c])
        measure batches = mean(count(Batch.running))
        """,
        0.1);
  }

  @Test
  void postedRequestsWaitAsPollaczekAndKhinchinSay() {
    String text =
        """
        automaton Source { on -> on : post(0)! rate 0.9 }
        queue Posts : post(n) -> take(n)
        automaton Log {
          idle    -> writing : take(n)!
          writing -> idle    : after 1 scv %s
        }
        measure queued = mean(count(Posts))
        """;
    for (double scv : new double[] {0.25, 1, 3}) {
      assertThat(layered(text.formatted(scv)).value("queued"))
          .isCloseTo(0.81 * (1 + scv) / 0.2, withinPercentage(0.5));
    }
    assertThatThrownBy(() -> layered(text.formatted(1).replace("0.9", "1.1")))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("Log overloaded");
  }

  @Test
  void aForwardedCallerWaitsForBothServers() {
    assertAgreesWithTheChain(
        """
        automaton User[6] {
          thinking -> waiting  : ask(self)! after 3
          waiting  -> passed   : fetch(self)?
          waiting  -> thinking : tell(self)?
          passed   -> thinking : tell(self)?
        }
        queue Asks : ask(c) -> hear(c)
        automaton Front {
          idle       -> routing(c) : hear(c)!
          routing(c) -> idle       : tell(c)! rate 1
          routing(c) -> idle       : pass(c)! rate 2
        }
        queue Passed : pass(c) -> fetch(c)
        automaton Back {
          idle       -> working(c) : fetch(c)!
          working(c) -> idle       : tell(c)! after 0.6
        }
        measure throughput = rate(tell)
        measure waiting = mean(count(User.waiting))
        measure passed = mean(count(User.passed))
        """,
        0.5);
  }

  @Test
  void oneUserNeverMeetsItselfAtASharedServer() {
    String direct = "  back -> again : ask2(self)!\n  again -> thinking : tell2(self)?\n}";
    String users = USERS.replace("waiting  -> thinking", "waiting -> back").replace("}", direct);
    assertAgreesWithTheChain(
        "param users = [1]\nparam think = [0.1]\n"
            + users.replace("measure queued", "// ")
            + tier(1, 1, 0.1, 2, 0)
            + tier(2, 1, 1, 0, 0),
        0.5);
  }

  @Test
  void randomTiersStayNearTheChainAndMostlyWithinTheEstimate() {
    Random random = new Random(7);
    int covered = 0;
    int values = 0;
    for (int trial = 0; trial < 20; trial++) {
      StringBuilder text =
          new StringBuilder(
                  "param users = [%d, 2]\nparam think = [%s, %s]\n"
                      .formatted(
                          1 + random.nextInt(3),
                          random.nextDouble(2, 20),
                          random.nextDouble(2, 20)))
              .append(USERS);
      for (int tier = 1; tier <= 3; tier++) {
        text.append(
            tier(
                tier,
                1 + random.nextInt(2),
                random.nextDouble(0.05, 0.5),
                tier < 3 ? random.nextDouble(0.3, 1.5) : 0,
                random.nextDouble(0.5)));
      }
      Result exact = Models.exact(Models.parse(text.toString()));
      for (Estimate estimate : layered(text.toString()).estimates()) {
        double truth = exact.value(estimate.key().toString());
        double error = Math.abs(estimate.value().orElseThrow() - truth);
        // A short queue matters as a part of all who are at the tier.
        boolean queue = estimate.key().name().equals("queued");
        assertThat(error / (queue ? truth + exact.value("busy1") : truth))
            .as("%s of %s", estimate.key(), text)
            .isLessThan(queue ? 0.06 : 0.025);
        covered += error <= estimate.error().orElseThrow() ? 1 : 0;
        values++;
      }
    }
    assertThat(covered).isGreaterThan(values * 9 / 10);
  }

  @Test
  void macSolvesManySaturatedTiersWithBalancedFlows() {
    StringBuilder text =
        new StringBuilder("param users = [200, 30]\nparam think = [20, 50]\n" + USERS);
    for (int tier = 1; tier <= 12; tier++) {
      text.append(
          tier(tier, tier == 12 ? 1 : 8, 0.02, tier < 12 ? 1 : 0, tier == 12 ? 0.48 : 0.01));
    }
    Model model = Models.parse(text + "measure tail = prob(count(Asks3) > 2)");
    Result result = new MacSolver().solve(model, Options.defaults());
    assertThat(result.value("done12"))
        .isCloseTo(
            result.value("throughput[1]") + result.value("throughput[2]"), withinPercentage(1e-8));
    assertThat(result.value("busy12"))
        .isCloseTo(0.5 * result.value("done12"), withinPercentage(1e-8))
        .isBetween(0.6, 1.0 + 1e-12);
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("mac cannot give tail"));
    assertThat(new MacSolver().explain(model, Options.defaults()).sections().get(0).table())
        .hasSize(13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hear1(c)\\n | hear1(c) capacity 2\\n",
        "tell1(self)? | tell1(self)?\\n waiting -> thinking : after 9",
        "deciding(c) -> tidying     : tell1(c)! | deciding(c) -> tidying : tell1(c)!\\n deciding(c) -> idle",
        "after 0.6 | after 0.6 * (1 + count(User.thinking))",
        "after 0.6 | after 0.6 scv 0",
        "tidying     -> idle | tidying -> tidying"
      })
  void otherBehaviourIsNotTakenForLayers(String plain, String other) {
    String text = "param users = [3]\nparam think = [5]\n" + USERS + tier(1, 2, 0.6, 0, 0.5);
    String changed = text.replace(plain.translateEscapes(), other.translateEscapes());
    assertThat(LayeredSystem.of(CheckedModel.of(Models.parse(text)).components())).isPresent();
    assertThat(LayeredSystem.of(CheckedModel.of(Models.parse(changed)).components())).isEmpty();
  }
}
