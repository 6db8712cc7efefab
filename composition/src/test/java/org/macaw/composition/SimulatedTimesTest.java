package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.composition.Simulations.assertNear;
import static org.macaw.composition.Simulations.simulate;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.Tail;
import org.macaw.composition.internal.simulation.SimulationSolver;

/** Simulated times agree with closed forms, and say what a run cannot tell. */
class SimulatedTimesTest {

  /** One server at a load of a half. */
  private static final String KILN =
      """
      param spread = 1
      param firing = 1
      automaton Potter { on -> on : bring!  rate 0.5 / firing }
      queue Shelf : bring -> load
      automaton Kiln {
        empty -> hot   : load!
        hot   -> empty : after firing scv spread
      }
      """;

  private static final String PARTS =
      """
      automaton Part[2] {
        up   -> down : rate 1
        down -> up   : rate 2
      }
      """;

  private static Result roughly(String text, String... settings) {
    return simulate(Models.model(text, settings), 0.2, 1);
  }

  @Test
  void intervalsCoverTheWaitsOfAQueue() {
    Model model =
        Models.model(
            KILN
                + """
                measure p95 = quantile(time(Shelf), 0.95)
                measure slow = prob(time(Shelf) > 4)
                measure scatter = variance(time(Shelf))
                """);
    // The wait exceeds t with probability exp(-t / 2) / 2.
    Map<String, Double> truths =
        Map.of("p95", 2 * Math.log(10), "slow", Math.exp(-2) / 2, "scatter", 3.0);
    int misses = 0;
    int nearMisses = 0;
    for (int seed = 0; seed < 20; seed++) {
      Result result = simulate(model, 0.3, seed);
      for (Map.Entry<String, Double> truth : truths.entrySet()) {
        Estimate found = result.estimate(truth.getKey());
        double gap =
            Math.abs(found.value().orElseThrow() - truth.getValue()) / found.error().orElseThrow();
        misses += gap > 1 ? 1 : 0;
        nearMisses += gap > 0.3 ? 1 : 0;
      }
    }
    assertThat(misses).isLessThanOrEqualTo(3);
    assertThat(nearMisses).as("intervals that are not needlessly wide").isGreaterThan(6);
  }

  @Test
  void aStayOfFixedLengthIsAtThatLengthDespiteRounding() {
    Result result =
        roughly(
            KILN
                + """
                measure p99 = quantile(time(Kiln.hot), 0.99)
                measure within = prob(time(Kiln.hot) <= 0.1)
                measure reaches = prob(time(Kiln.hot) >= 0.1)
                measure under = prob(time(Kiln.hot) < 0.1)
                measure low = quantile(time(Shelf), 0.3)
                measure at_once = prob(time(Shelf) <= 0)
                measure soon = prob(time(Shelf) < 0.1)
                """,
            "spread=0",
            "firing=0.1");
    assertThat(result.value("p99")).isEqualTo(0.1);
    assertThat(result.value("within")).isEqualTo(1);
    assertThat(result.value("reaches")).isEqualTo(1);
    assertThat(result.warnings()).singleElement().asString().endsWith("perhaps zero: under");
    assertThat(result.value("low")).isZero();
    assertNear(result, "at_once", 0.5);
    // Erlang's formula for the M/D/1 queue.
    assertNear(result, "soon", 0.5 * Math.exp(0.5));
  }

  @Test
  void aMemberWithAClockKeepsItsOwnBeginning() {
    Result result =
        roughly(
            """
            automaton Guest[inf] {
              away   -> eating : rate 4
              eating -> paying : after 2 scv 0
              paying -> away   : rate 10
            }
            measure median = quantile(time(Guest.eating, Guest.paying), 0.5)
            measure least = quantile(time(Guest.eating), 0.01)
            """);
    assertNear(result, "median", 2 + Math.log(2) / 10);
    assertThat(result.value("least")).isEqualTo(2);
  }

  @Test
  void aRandomMemberLeavesAPool() {
    Result result =
        simulate(
            """
            automaton Guest[inf] {
              away   -> eating : rate 5
              eating -> paying : rate 1
              paying -> away   : rate 1
            }
            measure long_meal = prob(time(Guest.eating) > 1)
            measure long_visit = prob(time(Guest.eating, Guest.paying) > 2)
            """);
    assertNear(result, "long_meal", Math.exp(-1));
    assertNear(result, "long_visit", 3 * Math.exp(-2));
    Tail tail = result.tails().get(0);
    assertThat(tail.curve())
        .hasSizeGreaterThan(30)
        .allSatisfy(
            point ->
                assertThat(point.probability()).isCloseTo(Math.exp(-point.time()), within(0.02)));
  }

  @Test
  void aBriefStayKeepsItsDigitsLateInAPath() {
    assertNear(
        simulate(
            """
            automaton Part {
              up   -> down : rate 1e-12
              down -> up   : rate 1e6
            }
            measure repair = quantile(time(Part.down), 0.5)
            """),
        "repair",
        1e-6 * Math.log(2));
  }

  @Test
  void whatIsTooFarOutHasNoValue() {
    Result result =
        roughly(
            KILN
                + """
                measure far = quantile(time(Shelf), 0.9999999)
                measure fixed_far = quantile(time(Kiln.hot), 0.9999999)
                measure never = prob(time(Shelf) > 60)
                """,
            "spread=0");
    assertThat(result.estimates()).allMatch(estimate -> estimate.value().isEmpty());
    assertThat(result.warnings())
        .anyMatch(warning -> warning.matches("too rare.*: never"))
        .anyMatch(warning -> warning.matches("too far out.*: far,? (and )?fixed_far"));
  }

  @Test
  void staysThatNeverEndWidenTheInterval() {
    Result result =
        roughly(
            """
            automaton Client[[2, 1]] {
              ready   -> waiting : ask(self)!
              waiting -> ready   : done(self)?
            }
            queue Line : ask(c) -> start(c) priority -c
            automaton Server {
              idle    -> busy(c) : start(c)!
              busy(c) -> idle    : done(c)! rate 1
            }
            measure scatter = variance(time(Client.waiting))
            """);
    assertThat(result.estimate("scatter").value()).isEmpty();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("starves"));
  }

  @Test
  void restartedPathsWeighEachFateByItsStays() {
    Simulations.assertAgreesWithExact(
        Models.model(
            """
            automaton Lamp {
              fresh -> quick : rate 1
              fresh -> slow  : rate 2
              quick -> dark  : rate 1
              dark  -> quick : rate 1
              slow  -> dim   : rate 0.5
              dim   -> slow  : rate 0.5
            }
            measure lasting = prob(time(Lamp.quick, Lamp.slow) > 0.5)
            """));
  }

  @Test
  void timesFromTheStartMixWithTheLongRun() {
    Simulations.assertAgreesWithExact(
        Models.model(
            PARTS
                + """
                measure life = mean(time(until count(Part.down) == 2))
                measure p90 = quantile(time(until count(Part.down) == 2), 0.9)
                measure failures = mean(time(until count(Part.down) == 1)) * mean(count(Part.up))
                """));
  }

  @Test
  void aConditionCountsBetweenInstantaneousStepsAndEndsThePath() {
    Result result =
        simulate(
            """
            var n : 0..1 = 0
            automaton Fuse {
              whole -> spark : rate 2
              spark -> blown : do n = n + 2
            }
            measure median = quantile(time(until count(Fuse.spark) == 1), 0.5)
            measure at_once = mean(time(until n == 0))
            """);
    assertNear(result, "median", Math.log(2) / 2);
    assertThat(result.value("at_once")).isZero();
  }

  @Test
  void aConditionThatMayNeverHoldStillHasItsLowQuantiles() {
    String fork =
        """
        param turns = 1
        automaton Walker {
          start -> home : rate 3
          start -> lost : rate 1
          lost  -> lost : rate turns
        }
        measure median = quantile(time(until count(Walker.home) == 1), 0.5)
        """;
    Options options = Options.defaults().withPrecision(0.05);
    assertNear(
        new SimulationSolver().solve(Models.model(fork), options), "median", Math.log(3) / 4);
    String withMean = fork + "measure mean_time = mean(time(until count(Walker.home) == 1))";
    assertThat(roughly(withMean, "turns=0").value("mean_time")).isInfinite();
    assertThatThrownBy(() -> simulate(withMean))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("too long to simulate");
  }
}
