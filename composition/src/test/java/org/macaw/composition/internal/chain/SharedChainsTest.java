package org.macaw.composition.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class SharedChainsTest {
  private static final String SYSTEM =
      """
      param think = [3, 5]
      param work = 1
      param late = 0.5
      param slow = 2
      param extra = 0
      param users = 2
      param limit = 2
      param retry = 0.25
      param spread = 0.4
      param fail = 0.1
      param crowd = 1
      automaton Client[[users, 1]] {
        thinking -> waiting  : request(self)! after think[self] when count(Backlog) < limit
        waiting  -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server {
        idle    -> busy(c) : start(c)!
        busy(c) -> done(c) : after work * (if count(Backlog) > crowd then slow else 1) / c scv spread
        done(c) -> busy(c) : weight retry
        done(c) -> tidy    : reply(c)! weight 1 - retry
        tidy    -> idle    : after late
        idle    -> tidy    : rate fail * (extra + count(Client.thinking))
      }
      """;

  private final SharedChains chains = new SharedChains();

  @Test
  void randomRatesShareOneChainAndGetTheirOwnAnswers() {
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      double[] rates = random.doubles(6, -3, 3).map(Math::exp).toArray();
      assertSolvedAsAlone(
          Map.of(
              "think", "[" + rates[0] + "," + rates[1] + "]",
              "work", Double.toString(rates[2]),
              "late", Double.toString(rates[3]),
              "slow", Double.toString(rates[4]),
              "fail", Double.toString(rates[5])));
    }
    assertThat(chains.built()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "late, 0",
    "fail, 0",
    "slow, 0",
    "think, '[0,5]'",
    "users, 3",
    "limit, 1",
    "retry, 0.5",
    "retry, 0",
    "spread, 2",
    "crowd, 0",
    "extra, 1"
  })
  void anythingElseGetsItsOwnChain(String name, String value) {
    assertSolvedAsAlone(Map.of());
    assertSolvedAsAlone(Map.of(name, value));
    assertSolvedAsAlone(Map.of(name, value, "work", "0.3"));
    assertSolvedAsAlone(Map.of("work", "2"));
    assertThat(chains.built()).isEqualTo(2);
  }

  @Test
  void anAnswerDoesNotDependOnWhatCameBefore() {
    Model model = model(SYSTEM, Map.of("work", "0.7"));
    List<Estimate> first = solve(model, new SharedChains()).estimates();
    solve(model(SYSTEM, Map.of("work", "13")), chains);
    assertThat(solve(model, chains).estimates()).isEqualTo(first);
  }

  @Test
  void anErrorShowsTheModelsOwnNumber() {
    Model model =
        model(
            """
            automaton Lamp[2] {
              on  -> off : rate 7 * (count(Lamp.on) - 3)
              off -> on  : rate 1
            }
            """,
            Map.of());
    assertThatThrownBy(() -> solve(model, chains)).hasMessageContaining("the rate is -7");
  }

  @Test
  void ratesTooVariedToShareAreStillRight() {
    Model model =
        model(
            """
            automaton Job[22000] {
              away -> here : after 4
              here -> away : back! after 1
            }
            measure share = mean(count(Job.here)) / 22000
            measure flow = rate(back) / 22000
            automaton Lamp {
              on  -> off : rate 1 / (1 + count(Job.here))
              off -> on  : rate 1 / (1.5 + count(Job.here))
            }
            """,
            Map.of());
    assertThat(solve(model, chains).value("flow")).isCloseTo(0.2, within(1e-8));
  }

  private void assertSolvedAsAlone(Map<String, String> settings) {
    Model model = model(SYSTEM, settings);
    Result alone = new ExactSolver().solve(model, Options.defaults());
    Result shared = solve(model, chains);
    assertThat(shared.states()).isEqualTo(alone.states());
    assertThat(values(shared)).containsExactly(values(alone), within(1e-11));
  }

  private static double[] values(Result result) {
    return result.estimates().stream().mapToDouble(one -> one.value().orElse(-1)).toArray();
  }

  private static Result solve(Model model, SharedChains chains) {
    return new ExactSolver().sharing(chains).solve(model, Options.defaults());
  }

  private static Model model(String text, Map<String, String> settings) {
    return MacawLanguage.parse("test.macaw", text).model(settings);
  }
}
