package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.macaw.Scripted.begin;
import static org.macaw.Scripted.refusing;
import static org.macaw.Scripted.scripted;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.macaw.aggregation.internal.solvers.MacSolver;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.problem.SolveException.Reason;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class AutoSolverTest {
  /** The classes are alike, so this is the machine-repair model however they are split. */
  private static final String SERVER =
      """
      param clients = [12]
      param steady = 1
      automaton Client[clients] {
        thinking -> waiting  : request(self)!  after 20 + 0 * self
        waiting  -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server {
        idle       -> serving(c) : start(c)!
        serving(c) -> idle       : reply(c)!  after 1 scv steady
      }
      measure throughput = rate(reply)
      measure nothing = 1 / (throughput - throughput)
      """;

  private static final MeasureKey KEY = MeasureKey.of("x");
  private static final Candidate TOO_LARGE = refusing(Method.EXACT, Reason.LIMIT);

  @Test
  void aSmallChainIsSolvedExactlyAndALargeOneByMac() {
    Result small = Macaw.solve(server(Map.of()));
    assertThat(small.reason()).contains("auto chose exact: the chain is small");
    Result large = Macaw.solve(server(Map.of("clients", "[1 for i in 1..12]")));
    assertThat(large.method()).isEqualTo("mac");
    assertThat(large.reason()).contains("auto chose mac: the chain is too large");
    assertThat(large.value("throughput"))
        .isCloseTo(small.value("throughput"), withinPercentage(0.1));
  }

  @Test
  void aBurstOfInstantaneousStepsCountsAgainstTheEffort() {
    Model starters =
        parse(
            """
            automaton Lamp[[1 for i in 1..30]] {
              new -> off : weight 1
              off -> on  : rate self
              on  -> off : rate 1
            }
            """);
    assertThatThrownBy(
            () -> ExactSolver.within(Duration.ofMillis(20)).solve(starters, Options.defaults()))
        .hasMessageContaining("too many orders");
  }

  @Test
  void aCutIsNotCalledSmallAndMacDoesNotRepeatIt() {
    Model open =
        parse(
            """
            automaton Job[inf] {
              away -> busy : rate 3
              busy -> away : rate 1
            }
            measure jobs = mean(count(Job.busy))
            """);
    assertThat(Macaw.solve(open).reason())
        .contains("auto chose exact: a cut of the chain is enough");
    assertThatThrownBy(() -> MacSolver.afterExact().solve(open, Options.defaults()))
        .hasMessageContaining("without end");
  }

  @Test
  void aDoubtAboutTheLongRunStaysWithTheAnswer() {
    // Service speeds up with the queue, but never quite as far as the arrivals.
    Model creeping =
        parse(
            """
            automaton Source { on -> on : put(1)! rate 1.01 }
            queue Q : put(x) -> take(x)
            automaton Server { on -> on : take(x)! rate count(Q) / (1 + count(Q)) }
            measure jobs = mean(count(Q))
            """);
    List<Candidate> methods =
        List.of(new Candidate(Method.EXACT, new ExactSolver()), answering(Method.SIMULATE, 0.01));
    Result result = new AutoSolver(model -> methods).solve(creeping, Options.defaults());
    assertThat(result.reason().orElseThrow()).contains("cannot tell whether there is a long run");
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("may be overloaded", "queue Q");
  }

  @Test
  void aMethodCanBeStoppedAtSoManyStates() {
    Model unlike = server(Map.of("clients", "[1 for i in 1..6]"));
    LimitedSolver limited = new LimitedSolver(new ExactSolver(), 1000);
    assertThatThrownBy(() -> limited.solve(unlike, Options.defaults()))
        .hasMessageContaining("too large to build quickly");
    assertThat(limited.solve(unlike, Options.defaults().withMaxStates(5000)).states())
        .hasValue(1957);
  }

  @Test
  void amvaGivesWayWhenItDoubtsItself() {
    Result plain =
        begin(Method.AMVA)
            .add(new Estimate(KEY, OptionalDouble.of(1), OptionalDouble.empty()))
            .build();
    Candidate next = answering(Method.SIMULATE, 0.01);
    assertThat(choose(scripted(Method.AMVA, () -> plain), next).method()).isEqualTo("amva");
    Result warned = plain.withWarnings(List.of("a measure is undefined"));
    assertThat(choose(scripted(Method.AMVA, () -> warned), next).method()).isEqualTo("amva");
    Result doubted = begin(Method.AMVA).add(plain.estimates().get(0)).doubt("rough").build();
    assertThat(choose(scripted(Method.AMVA, () -> doubted), next).reason())
        .contains("auto chose simulate: amva doubts its own answer");
  }

  @Test
  void aFixedDelayIsSimulated() {
    Model steady = server(Map.of("steady", "0")).select(List.of("throughput"));
    Result result = Macaw.solve(steady, Method.AUTO, Options.defaults().withPrecision(0.05));
    assertThat(result.method()).isEqualTo("simulate");
    assertThat(result.reason().orElseThrow()).contains("exact does not apply");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aNamedMethodNeedsNoReason() {
    assertThat(Macaw.solve(server(Map.of()), Method.EXACT, Options.defaults()).reason()).isEmpty();
  }

  @Test
  void anErrorInTheModelEndsTheSearch() {
    Model overflowing =
        MacawLanguage.parse(
                "overflow", "var x : 0..3\nautomaton A {\n a -> a : rate 1 do x = x + 1\n}")
            .model();
    assertThatThrownBy(() -> Macaw.solve(overflowing)).isInstanceOf(ModelException.class);
  }

  @Test
  void anImpreciseOrPartialAnswerGivesWay() {
    Candidate precise = answering(Method.SIMULATE, 0.01);
    assertThat(choose(TOO_LARGE, answering(Method.MAC, 0.0231), precise).reason())
        .contains("auto chose simulate: the chain is too large, mac may be off by 2.4%");
    assertThat(choose(TOO_LARGE, omitting(Method.MAC), precise).reason())
        .contains("auto chose simulate: the chain is too large, mac cannot give x");
  }

  @Test
  void theClosestAnswerIsKeptWhenNoneSuffices() {
    Candidate rough = answering(Method.MAC, 0.03);
    assertThat(choose(rough, answering(Method.SIMULATE, 0.02)).method()).isEqualTo("simulate");
    assertThat(choose(rough, answering(Method.SIMULATE, 0.04)).method()).isEqualTo("mac");
    assertThat(choose(rough, omitting(Method.SIMULATE)).method()).isEqualTo("mac");
    assertThat(choose(rough, refusing(Method.SIMULATE, Reason.LIMIT)).reason().orElseThrow())
        .contains("auto chose mac: it came closest", "simulate met a limit");
  }

  @Test
  void noAnswerStandsForAModelWithoutALongRun() {
    assertThatThrownBy(
            () -> choose(answering(Method.MAC, 0.03), refusing(Method.SIMULATE, Reason.UNSTABLE)))
        .hasMessageContainingAll("mac may be off", "simulate: UNSTABLE");
  }

  @Test
  void anApproximationsVerdictOfOverloadIsNotFinal() {
    assertThat(
            choose(refusing(Method.MAC, Reason.UNSTABLE), answering(Method.SIMULATE, 0.01))
                .method())
        .isEqualTo("simulate");
  }

  @Test
  void aMethodThatBreaksIsReportedAndTheNextRuns() {
    Candidate broken =
        scripted(
            Method.MAC,
            () -> {
              throw new ArithmeticException("array sums to zero");
            });
    Result result = choose(broken, answering(Method.SIMULATE, 0.01));
    assertThat(result.reason()).contains("auto chose simulate: mac failed");
    assertThat(result.warnings()).singleElement().asString().contains("mac", "array sums to zero");
  }

  @Test
  void aFailureGivesEveryReason() {
    assertThatThrownBy(
            () ->
                choose(
                    TOO_LARGE,
                    refusing(Method.MAC, Reason.NOT_APPLICABLE),
                    refusing(Method.SIMULATE, Reason.NO_CONVERGENCE)))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll("exact: LIMIT", "mac: NOT_APPLICABLE", "simulate: NO_CONVERGENCE");
  }

  private static Model parse(String text) {
    return MacawLanguage.parse("model", text).model();
  }

  private static Model server(Map<String, String> settings) {
    return MacawLanguage.parse("server", SERVER).model(settings);
  }

  private static Result choose(Candidate... candidates) {
    return new AutoSolver(model -> List.of(candidates))
        .solve(server(Map.of()), Options.defaults().withAudit(false));
  }

  private static Candidate answering(Method method, double error) {
    Estimate estimate = new Estimate(KEY, OptionalDouble.of(-1), OptionalDouble.of(error));
    return scripted(method, () -> begin(method).add(estimate).build());
  }

  private static Candidate omitting(Method method) {
    return scripted(method, () -> begin(method).omit(KEY).build());
  }
}
