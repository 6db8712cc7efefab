package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.composition.Models.model;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.TransientSolver;
import org.macaw.composition.internal.simulation.EventBudget;
import org.macaw.composition.internal.simulation.SimulationSolver;
import org.macaw.composition.internal.simulation.TransientExperiment;

class TransientTest {
  private static final Options ROUGH = Options.defaults().withPrecision(0.2);
  private static final EventBudget LITTLE = new EventBudget(1000, 20_000, 100_000);
  private static final EventBudget BRIEF = new EventBudget(100_000, 200_000, 1_500_000);

  private static final String LAMPS =
      """
      param n = 3
      param fail = 1
      param shape = 1
      automaton Lamp[n] {
        on -> broken : after 1 / fail scv shape
        broken -> off : noticed!
        off -> on : rate 2
      }
      measure lit = mean(count(Lamp.on))
      measure spread = variance(count(Lamp.on))
      measure notices = rate(noticed)
      """;

  private static final String POOL =
      """
      param active = 1
      param room = 4
      param work = 1
      var busy : 0..room = 0
      automaton User[4] {
        thinking -> waiting : request(self)! after 2
        waiting -> served : start(self)?
        served -> thinking : reply(self)?
      }
      queue Backlog : request(u) -> start(u)
      automaton Server[3] {
        idle -> working(u) : start(u)! when busy < active do busy = busy + 1
        working(u) -> idle : reply(u)! after work scv 0.5 do busy = busy - 1
      }
      measure waiting = mean(count(Backlog))
      measure present = mean(count(Backlog) + busy)
      measure starts = rate(start)
      """;

  static Stream<TransientSolver> solvers() {
    return Stream.of(new ExactSolver(), new SimulationSolver());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void independentLampsFollowTheirClosedFormInAnyOrderOfTimes(TransientSolver solver) {
    double[] times = {2, 0, 0.3, 2};
    TransientResult result = solver.solveTransient(model(LAMPS), TransientQuery.at(times), ROUGH);
    for (int t = 0; t < times.length; t++) {
      double lit = 2.0 / 3 + Math.exp(-3 * times[t]) / 3;
      assertThat(result.moments().get(t).time()).isEqualTo(times[t]);
      assertCovers(result.estimates("lit").get(t), 3 * lit);
      assertCovers(result.estimates("spread").get(t), 3 * lit * (1 - lit));
      assertCovers(result.estimates("notices").get(t), 3 * lit);
    }
    assertThat(result.estimates("lit").get(1).error().orElse(0)).isZero();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aSteadyStartRelaxesFromOneLongRunToTheOther(TransientSolver solver) {
    TransientQuery query = TransientQuery.at(0, 0.4).fromSteady(model(LAMPS, "fail=6"));
    List<Estimate> lit =
        solver.solveTransient(model(LAMPS), query, ROUGH.withSeed(2)).estimates("lit");
    assertCovers(lit.get(0), 0.75);
    assertCovers(lit.get(1), 2 - 1.25 * Math.exp(-1.2));
  }

  @Test
  void theLongRunOfTheSameModelStaysPut() {
    Result steady = Models.exact(POOL, "active=2");
    Model pool = model(POOL, "active=2");
    TransientResult result =
        new ExactSolver().solveTransient(pool, TransientQuery.at(0, 1).fromSteady(pool), ROUGH);
    assertThat(result.states()).isEqualTo(steady.states());
    for (String key : List.of("waiting", "starts")) {
      result.estimates(key).forEach(estimate -> assertCovers(estimate, steady.value(key)));
    }
  }

  @Test
  void addedServersTakeWaitingUsersAtOnce() {
    TransientQuery query = TransientQuery.at(0, 0.5).fromSteady(model(POOL));
    Model upgraded = model(POOL, "active=3");
    TransientResult exact = new ExactSolver().solveTransient(upgraded, query, ROUGH);
    Result before = Models.exact(POOL);
    assertThat(exact.values("present")[0]).isCloseTo(before.value("present"), within(1e-8));
    assertThat(exact.values("waiting")[0]).isLessThan(before.value("waiting") / 4);
    TransientResult simulated = simulate(upgraded, query, BRIEF);
    for (String key : List.of("waiting", "present", "starts")) {
      for (int t = 0; t < 2; t++) {
        assertCovers(simulated.estimates(key).get(t), exact.values(key)[t]);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aStartThatTheModelCannotHoldIsRefused(TransientSolver solver) {
    assertInvalid(solver, model(LAMPS, "n=2"), model(LAMPS), "Lamp has 2 members there and 3 here");
    assertInvalid(solver, model(LAMPS, "shape=0.5"), model(LAMPS), "Lamp.on has no phase 2");
    assertInvalid(
        solver, model(POOL, "active=2"), model(POOL, "room=1"), "busy = 2 is outside 0..1");
  }

  @Test
  void aFixedDelayHasMeansButNoRatesAndNoSteadyStart() {
    Model fixed = model(LAMPS, "shape=0");
    TransientResult result =
        new SimulationSolver()
            .solveTransient(
                fixed.select(List.of("lit", "notices")),
                TransientQuery.at(1.5),
                ROUGH.withPrecision(0.02));
    assertCovers(result.estimates("lit").get(0), 3 * (1 - Math.exp(-1)));
    assertThat(result.moments().get(0).omitted()).containsExactly(MeasureKey.of("notices"));
    assertThatThrownBy(
            () ->
                new SimulationSolver()
                    .solveTransient(fixed, TransientQuery.at(1).fromSteady(fixed), ROUGH))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("fixed delay");
  }

  @Test
  void aSeedGivesTheSameAnswerOnAnyNumberOfCores() throws Exception {
    TransientQuery query = TransientQuery.at(1).fromSteady(model(POOL, "work=2"));
    List<List<TransientResult.Moment>> answers = new ArrayList<>();
    for (int cores : new int[] {1, 3}) {
      ForkJoinPool pool = new ForkJoinPool(cores);
      answers.add(pool.submit(() -> simulate(model(POOL), query, LITTLE).moments()).get());
      pool.shutdown();
    }
    assertThat(answers.get(0)).isEqualTo(answers.get(1));
  }

  @Test
  void whatNoPathShowsIsNotPassedOffAsCertain() {
    TransientResult result = simulate(model(LAMPS, "fail=1e-9"), TransientQuery.at(1), LITTLE);
    assertThat(result.estimates("lit").get(0).error().orElseThrow()).isGreaterThan(1e-9);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("agreed"));
  }

  @Test
  void aTimeBeyondTheEffortIsRefused() {
    assertThatThrownBy(() -> simulate(model(LAMPS), TransientQuery.at(1e9), LITTLE))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("cannot reach time");
  }

  private static TransientResult simulate(Model model, TransientQuery query, EventBudget effort) {
    return new TransientExperiment(CheckedModel.of(model), query, ROUGH, effort)
        .run(TransientResult.builder("simulate", Accuracy.STATISTICAL))
        .build();
  }

  private static void assertInvalid(
      TransientSolver solver, Model before, Model model, String cause) {
    assertThatThrownBy(
            () -> solver.solveTransient(model, TransientQuery.at(1).fromSteady(before), ROUGH))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  private static void assertCovers(Estimate estimate, double truth) {
    assertThat(estimate.value().orElseThrow())
        .as("%s", estimate)
        .isCloseTo(truth, within(1e-8 + estimate.error().orElse(0)));
  }
}
