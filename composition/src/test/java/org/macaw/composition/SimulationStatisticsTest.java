package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.macaw.composition.Simulations.CLIENTS;
import static org.macaw.composition.Simulations.assertNear;
import static org.macaw.composition.Simulations.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.simulation.SimulationSolver;

/** The intervals, the warm-up and the stopping rule. */
class SimulationStatisticsTest {
  private static final String TWO_FATES =
      """
      automaton Job {
        new -> scrap : rate 1
        new -> ping : rate 3
        ping -> pong : bounce! rate 5
        pong -> ping : rate 5
      }
      measure scrapped = prob(count(Job.scrap) == 1)
      measure bounces = rate(bounce)
      """;

  private static final String OPEN_QUEUE =
      """
      param load = 0.5
      automaton Source { on -> on : arrive(1)! rate load }
      queue Backlog : arrive(x) -> start(x)
      automaton Server { on -> on : start(x)! rate 1 }
      measure length = mean(count(Backlog))
      """;

  /** An honest interval holds the truth 99 times in 100, and its inner half 82 times. */
  @Test
  void intervalsCoverTheExactValueAsOftenAsTheyClaim() {
    Model model = Models.model(CLIENTS);
    Result exact = Models.exact(CLIENTS);
    double[] misses =
        LongStream.range(0, 200)
            .mapToObj(seed -> simulate(model, 0.15, seed))
            .flatMap(result -> result.estimates().stream())
            .mapToDouble(
                found ->
                    Math.abs(found.value().orElseThrow() - exact.value(found.key().toString()))
                        / found.error().orElseThrow())
            .toArray();
    assertThat(misses).hasSize(1000);
    assertThat(Arrays.stream(misses).filter(miss -> miss <= 1).count()).isGreaterThan(977);
    assertThat(Arrays.stream(misses).filter(miss -> miss <= 0.5).count()).isBetween(770L, 870L);
  }

  /** One think time in 400 ends in a phase of mean 2,000, where half of the time is spent. */
  @Test
  void aSlowPhaseThatFillsGentlyIsWaitedFor() {
    Model model =
        Models.model(
            """
   automaton User[20] {
     thinking -> thinking : click! after 10 scv 200
   }
   measure clicks = rate(click)
   """);
    Estimate clicks = simulate(model, 0.1, 1).estimate("clicks");
    assertThat(Math.abs(clicks.value().orElseThrow() - 2)).isLessThan(clicks.error().orElseThrow());
  }

  /** Counting Poisson arrivals alone would take 4 million events to give their rate to 0.2%. */
  @Test
  void theLuckOfTheArrivalsIsTakenOutOfTheirRate() {
    Model model =
        Models.model(OPEN_QUEUE.replace("length = mean(count(Backlog))", "served = rate(start)"));
    for (int seed = 1; seed <= 5; seed++) {
      AtomicLong events = new AtomicLong();
      Options options =
          Options.defaults()
              .withPrecision(0.002)
              .withSeed(seed)
              .withMonitor((stage, done) -> events.accumulateAndGet(done, Math::max));
      Estimate served = new SimulationSolver().solve(model, options).estimate("served");
      assertThat(events.get()).isLessThan(1_000_000);
      assertThat(served.relativeError().orElseThrow()).isLessThan(0.002);
      assertThat(Math.abs(served.value().orElseThrow() - 0.5))
          .isLessThan(served.error().orElseThrow());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.01})
  void stopsNearThePrecision(double precision) {
    Result result =
        new SimulationSolver()
            .solve(Models.model(OPEN_QUEUE), Options.defaults().withPrecision(precision));
    assertThat(result.accuracy()).isEqualTo(Accuracy.STATISTICAL);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.estimate("length").error().orElseThrow() / result.value("length"))
        .isBetween(precision / 4, precision);
    assertNear(result, "length", 1);
  }

  @Test
  void warnsOfAPrecisionThatItMisses() {
    Result result = simulate(Models.model(OPEN_QUEUE), 1e-5, 1);
    assertThat(result.warnings()).singleElement().asString().contains("was missed", "length");
    assertNear(result, "length", 1);
  }

  @Test
  void aSeedGivesOneAnswerOnAnyNumberOfThreads() {
    for (Model model :
        List.of(
            Models.model(CLIENTS, "clients=[2,1,3,1]", "think=[5,7,9,11]", "spread=0.4"),
            Models.model(CLIENTS, "spread=0"),
            Models.model(TWO_FATES))) {
      List<Estimate> alone = onThreads(1, model, 5);
      assertThat(onThreads(7, model, 5)).isEqualTo(alone);
      assertThat(onThreads(2, model, 6)).isNotEqualTo(alone);
    }
  }

  private static List<Estimate> onThreads(int threads, Model model, long seed) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> simulate(model, 0.1, seed)).join().estimates();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void forgetsAStartFarFromTheLongRun() {
    Result result =
        simulate(
            """
            var jobs : 0..1000 = 500
            automaton Desk {
              on -> on : rate 1 when jobs < 1000 do jobs = jobs + 1
              on -> on : rate 2 when jobs > 0 do jobs = jobs - 1
            }
            measure length = mean(jobs)
            """);
    assertNear(result, "length", 1);
  }

  @Test
  void weighsClosedClassesByTheirOdds() {
    Result result = simulate(Models.model(TWO_FATES), 0.045, 1);
    assertNear(result, "bounces", 0.75 * 2.5);
    assertThat(result.value("scrapped")).isBetween(0.23, 0.27);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("deadlock"));
  }

  @Test
  void doesNotForgetTheRareWinnerOfARaceAtTheStart() {
    Model model =
        Models.model(
            """
            var owner : 0..2 = 0
            automaton Likely {
              idle -> busy : when owner != 2  weight 99999  do owner = 1
              busy -> idle : rate 1
            }
            automaton Rare {
              idle -> busy : when owner != 1  do owner = 2
              busy -> idle : rate 1
            }
            measure cost = mean(count(Likely.busy) + 100000 * count(Rare.busy))
            """);

    Result result = simulate(model, 0.3, 1);

    // The likely winner alone gives 1, and the truth is almost 2.
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("Rare: idle -> busy"));
  }

  @Test
  void theRoundingOfAQuickStepIsNotTakenForLuck() {
    Model model =
        Models.model(
            """
            automaton Caller {
              thinking -> choosing : after 0.0001
              choosing -> thinking : done!  weight 1
              choosing -> sending  : weight 2
              sending  -> waiting  : after 5
              waiting  -> choosing : after 1
            }
            measure throughput = rate(done)
            """);

    for (long seed = 1; seed <= 8; seed++) {
      assertNear(simulate(model, 0.01, seed), "throughput", 1 / 12.0001);
    }
  }

  @Test
  void aDeadlockEndsTheRun() {
    Result result =
        simulate("automaton A { a -> b : rate 1 }\nmeasure stuck = prob(count(A.b) == 1)");
    assertNear(result, "stuck", 1);
    assertThat(result.warnings()).singleElement().asString().contains("deadlock");
  }

  @Test
  void omitsWhatIsTooRareToEstimate() {
    Result result =
        simulate(
            """
            automaton Disk[6] {
              up -> down : rate 1e-4
              down -> up : rate 1
            }
            measure lost = prob(count(Disk.down) >= 4)
            measure working = mean(count(Disk.up))
            """);
    assertThat(result.omitted()).map(MeasureKey::toString).containsExactly("lost");
    assertThat(result.estimate("lost").value()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().contains("too rare", "lost");
    assertNear(result, "working", 6 / 1.0001);
  }

  @Test
  void warnsOfATransitionThatNeverHadItsTurn() {
    Result result =
        simulate(
            """
            automaton A {
              a -> b : rate 1
              b -> a : rate 1
              b -> broken : rate 1e-12
              broken -> a : rate 1e-12
            }
            measure first = prob(count(A.a) == 1)
            """);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("b -> broken"));
  }

  @Test
  void whatMustBeZeroIsNotRare() {
    Result empty = simulate(CLIENTS, "clients=[3,0]");
    assertNear(empty, "throughput[2]", 0);
    assertThat(empty.omitted()).isEmpty();
    assertThat(empty.warnings()).singleElement().asString().contains("wait[2] is undefined");
    Result fleeting = simulate("automaton A {\n a -> b : rate 1\n b -> a : back!\n}");
    assertNear(fleeting, "count[A,1,b]", 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.05, 3})
  void refusesAQueueThatGrowsForEver(double load) {
    assertThatThrownBy(() -> simulate(OPEN_QUEUE, "load=" + load))
        .isInstanceOfSatisfying(
            SolveException.class,
            failure -> assertThat(failure.reason()).isEqualTo(SolveException.Reason.UNSTABLE))
        .hasMessageContaining("Backlog");
  }
}
