package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.simulation.EventBudget;
import org.macaw.composition.internal.simulation.Experiment;

/** Shorthand for tests that simulate, with little patience so that they stay quick. */
final class Simulations {
  static final String CLIENTS =
      """
      param clients = [2, 1]
      param think = [3, 7]
      param spread = 1
      automaton Client[clients] {
        thinking -> waiting : request(self)! after think[self]
        waiting -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server {
        idle -> busy(c) : start(c)!
        busy(c) -> idle : reply(c)! after 1 scv spread
      }
      measure throughput[c in Client] = rate(reply[c])
      measure wait[c in Client] = mean(count(Backlog[c])) / throughput[c]
      measure scatter = variance(count(Backlog))
      """;

  private static final EventBudget BRIEF = new EventBudget(0, 200_000, 4_000_000);

  private Simulations() {}

  static Result simulate(Model model, double precision, long seed) {
    Options options = Options.defaults().withPrecision(precision).withSeed(seed);
    return Experiment.run(CheckedModel.of(model), options, BRIEF)
        .report(Result.builder("simulate", Accuracy.STATISTICAL))
        .build();
  }

  static Result simulate(String text, String... settings) {
    return simulate(Models.model(text, settings), 0.03, 1);
  }

  /** Allows half as much again as the interval, which chance exceeds once in 4,000 times. */
  static void assertNear(Result result, String key, double truth) {
    double error = result.estimate(key).error().orElseThrow();
    assertThat(result.value(key)).as(key).isCloseTo(truth, within(1.5 * error + 1e-9));
    assertThat(error).as("error of " + key).isLessThanOrEqualTo(0.05 * truth);
  }

  static void assertAgreesWithExact(Model model) {
    Result simulated = simulate(model, 0.03, 1);
    for (Estimate exact : new ExactSolver().solve(model, Options.defaults()).estimates()) {
      assertNear(simulated, exact.key().toString(), exact.value().orElseThrow());
    }
  }
}
