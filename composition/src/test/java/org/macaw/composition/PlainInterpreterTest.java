package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.simulation.EventBudget;
import org.macaw.composition.internal.simulation.TransientExperiment;

/** The methods that step on the ground rules agree with a plain reading of the language. */
class PlainInterpreterTest {
  private static final int MODELS = Integer.getInteger("macaw.models", 80);
  private static final int MOST_STATES = Integer.getInteger("macaw.states", 250);
  private static final double TIME = 2;
  private static final int SIMULATED = Integer.getInteger("macaw.simulated", 5);
  private static final Options ROUGH = Options.defaults().withPrecision(0.2);
  private static final EventBudget LITTLE = new EventBudget(20_000, 30_000, 100_000);

  @Test
  void randomModelsHaveTheMeasuresOfThePlainChain() {
    assertThat(LongStream.range(0, MODELS).filter(PlainInterpreterTest::compare).count())
        .isGreaterThan(MODELS / 10);
  }

  /** Returns false if the checker refuses the model, or it is too large or breaks a rule. */
  static boolean compare(long seed) {
    String text = RandomComponents.text(seed);
    String label = "seed " + seed + "\n" + text;
    Model model;
    Optional<PlainChain> chain;
    try {
      model = Models.model(text);
    } catch (ModelException refused) {
      return false;
    }
    try {
      chain = PlainChain.of(CheckedModel.of(model), MOST_STATES);
    } catch (UnsupportedOperationException circular) {
      // The language does not say whether a false guard excuses this.
      return false;
    } catch (PlainInterpreter.Violation violation) {
      assertThatThrownBy(
              () -> new ExactSolver().solve(model, Options.defaults()), "%s: %s", violation, label)
          .isInstanceOfAny(ModelException.class, SolveException.class);
      return false;
    }
    if (chain.isEmpty()) {
      return false;
    }
    TransientQuery query = TransientQuery.at(TIME);
    double[] soon = chain.get().at(TIME);
    ExactSolver exact = new ExactSolver();
    assertEqual(
        label,
        exact.solveTransient(model, query, Options.defaults()).moments().get(0).estimates(),
        soon,
        false);
    Optional<double[]> longRun = chain.get().longRun();
    longRun.ifPresent(
        truth ->
            assertEqual(label, exact.solve(model, Options.defaults()).estimates(), truth, false));
    if (seed % SIMULATED == 0) {
      assertEqual(label, simulate(model, query, LITTLE).moments().get(0).estimates(), soon, true);
      longRun.ifPresent(
          truth ->
              assertEqual(label, Simulations.simulate(model, 0.5, seed).estimates(), truth, true));
    }
    return true;
  }

  private static TransientResult simulate(Model model, TransientQuery query, EventBudget effort) {
    return new TransientExperiment(CheckedModel.of(model), query, ROUGH, effort)
        .run(TransientResult.builder("simulate", Accuracy.STATISTICAL))
        .build();
  }

  private static void assertEqual(
      String label, List<Estimate> estimates, double[] truth, boolean simulated) {
    assertThat(estimates).hasSize(truth.length);
    for (int m = 0; m < truth.length; m++) {
      Estimate estimate = estimates.get(m);
      if (simulated && estimate.value().isEmpty()) {
        // A simulation gives no value for what it never saw.
        continue;
      }
      assertThat(estimate.value().orElseThrow())
          .as("%s of %s", estimate.key(), label)
          .isCloseTo(truth[m], within(1e-6 + 2 * estimate.error().orElse(0)));
    }
  }
}
