package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** The distributions of stays, from the views of the tagged members. */
class MacTimesTest {
  private static final String DESK =
      """
      param think = [%s]
      param work = [%s]
      automaton Client[[%s]] {
        thinking -> waiting : request(self)! after think[self]
        waiting -> served : start(self)?
        served -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server {
        idle -> early(c) : start(c)!
        early(c) -> late(c) : reply(c)! after work[c]
        late(c) -> idle : after work[c]
      }
      """;

  private static final String UNLIKE = DESK.formatted("4, 8, 20", "0.3, 0.6, 2", "2, 1, 1");

  @Test
  void randomDesksAreWithinTheirEstimates() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2; i++) {
      assertNearExact(
          DESK.formatted(four(random, 3, 20), four(random, 0.2, 2), "1, 1, 2, 1")
              + """
              measure p50[c in Client] = quantile(time(Client[c].waiting, Client[c].served), 0.5)
              measure p99[c in Client] = quantile(time(Backlog[c]), 0.99)
              """);
    }
  }

  @Test
  void classesMixByTheirFlowsAndStaysOfNoLengthCount() {
    assertNearExact(
        UNLIKE
            + """
            measure at_once = prob(time(Backlog) <= 0)
            measure spread = variance(time(Client.waiting))
            measure p90 = quantile(time(Client.served), 0.9)
            """);
  }

  @Test
  void aServerThatStartsAgainAtOnceBeginsAnotherStay() {
    assertNearExact(
        UNLIKE
            + """
            measure busy = quantile(time(Server.early, Server.late), 0.9)
            measure no_rest = prob(time(Server.idle) <= 0)
            """);
  }

  @Test
  void theMeanOfTheDistributionIsThatOfLittlesLaw() {
    // The mean of a stay in the states of two classes is read from its distribution.
    Result result =
        mac(
            DESK.formatted("9, 18, 40, 50, 70", "0.3, 0.6, 2, 1, 3", "2, 2, 1, 1, 1")
                + """
                measure direct = mean(time(Client[1].served, Client[2].served))
                measure little = mean(count(Client[1].served) + count(Client[2].served)) / (rate(start[1]) + rate(start[2]))
                measure p90 = quantile(time(Backlog[1]), 0.9)
                """);

    assertThat(result.value("direct")).isCloseTo(result.value("little"), withinPercentage(0.01));
    assertThat(result.tails()).hasSize(1);
  }

  @Test
  void likeClientsAreTaggedIfTheChainHasProvedTooLarge() {
    String text = DESK.formatted("12", "0.3", "20") + "measure late = prob(time(Backlog) > 20)";

    Estimate late =
        MacSolver.afterExact().solve(Models.parse(text), Options.defaults()).estimate("late");

    assertThat(Math.abs(late.value().orElseThrow() - exact(text).value("late")))
        .isLessThan(late.error().orElseThrow());
    assertThat(late.error().orElseThrow()).isLessThan(1e-3 * late.value().orElseThrow());
  }

  @Test
  void theWholeChainGivesTimesFromTheStart() {
    Result result =
        mac(
            """
            automaton Lamp { on -> off : rate 2 }
            measure median = quantile(time(until count(Lamp.off) == 1), 0.5)
            """);

    assertThat(result.value("median")).isCloseTo(Math.log(2) / 2, withinPercentage(1e-6));
    assertThat(result.tails()).hasSize(1);
  }

  @Test
  void localViewsFollowAnEntryThroughAPlainQueue() {
    String line =
        """
        param work = [0.6, 0.9, 0.5, 0.8]
        automaton Source { on -> on : put[1]! after 1 }
        queue Line[i in 1..4] : put[i] -> take[i] capacity 2
        automaton Server[i in 1..4] {
          idle -> busy : take[i]!
          busy -> holding : after work[i]
          holding -> idle : put[i+1]!
        }
        measure p99 = quantile(time(Line[2]), 0.99)
        measure at_once = prob(time(Line[3]) <= 0)
        measure held = prob(time(Server.holding) > 1)
        """;

    assertNearExact(line, MacSolver.afterExact().solve(Models.parse(line), Options.defaults()));
  }

  @Test
  void localViewsRefuseAStayOfOneAmongSeveralMembers() {
    assertRefused(
        """
        automaton Pool[i in 1..20][2] {
          idle -> busy : after 1
          busy -> idle : after 2
        }
        measure p90 = quantile(time(Pool[1].busy), 0.9)
        """,
        "mac cannot give p90: local views do not apply: they tag no member");
  }

  @Test
  void anEntryWhosePlaceIsForgottenIsRefused() {
    assertRefused(
        """
        param work = [1, 2, 3]
        automaton Sender[[1, 1, 1]] { on -> on : send(self)! after 8 }
        queue Box : send(c) -> take(c) capacity 4
        automaton Reader {
          idle -> busy(c) : take(c)!
          busy(c) -> idle : after work[c]
        }
        measure p99 = quantile(time(Box[1]), 0.99)
        """,
        "mac cannot give p99: in time(Box[Sender[1]]), a view keeps the place");
  }

  @Test
  void aTimeFromTheStartIsRefusedByName() {
    assertRefused(
        UNLIKE + "measure jam = mean(time(until count(Backlog) > 2))", "mac cannot give jam: ");
  }

  private static String four(SplittableRandom random, double least, double most) {
    return String.join(", ", random.doubles(4, least, most).mapToObj(Double::toString).toList());
  }

  private static void assertNearExact(String text) {
    assertNearExact(text, mac(text));
  }

  private static void assertNearExact(String text, Result result) {
    assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
    for (Estimate truth : exact(text).estimates()) {
      Estimate found = result.estimate(truth.key().toString());
      assertThat(Math.abs(found.value().orElseThrow() - truth.value().orElseThrow()))
          .as("%s in %s", truth, text)
          .isLessThanOrEqualTo(found.error().orElseThrow())
          .isLessThanOrEqualTo(0.01 * truth.value().orElseThrow());
    }
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> MacSolver.afterExact().solve(Models.parse(text), Options.defaults()))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining(message);
  }

  private static Result mac(String text) {
    return new MacSolver().solve(Models.parse(text), Options.defaults());
  }

  private static Result exact(String text) {
    return new ExactSolver().solve(Models.parse(text), Options.defaults());
  }
}
