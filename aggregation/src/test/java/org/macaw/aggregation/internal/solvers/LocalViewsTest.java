package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class LocalViewsTest {
  private static final Options OPTIONS = Options.defaults();

  /** Burke's theorem makes each stage an M/M/1 queue, and no stage has a bound. */
  @Test
  void anOpenTandemHasItsProductForm() {
    Result result =
        mac(
            """
            automaton Source { on -> on : pass[1]! rate 0.3 }
            queue Line[i in 1..8] : pass[i] -> start[i]
            automaton Server[i in 1..8] {
              idle -> busy : start[i]!
              busy -> idle : pass[i+1]! after 1
            }
            measure waiting[i in 1..8] = mean(count(Line[i]))
            """);
    assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
    for (Estimate waiting : result.estimates()) {
      assertThat(waiting.value().orElseThrow()).isCloseTo(0.3 * 0.3 / 0.7, withinPercentage(0.2));
    }
  }

  @Test
  void randomLinesAgreeWithTheirChains() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 4; i++) {
      String speeds =
          random.doubles(6, 0.7, 1.5).mapToObj(Double::toString).collect(Collectors.joining(", "));
      assertNearExact(
          """
          param speed = [%s]
          queue Stock[i in 1..5] : made[i] -> made[i+1] capacity 2
          automaton Machine[i in 1..6] {
            up -> up : made[i]! rate speed[i]
            up -> down : rate 0.05
            down -> up : rate 0.5
          }
          measure throughput = rate(made[6])
          measure level[i in 1..5] = mean(count(Stock[i]))
          measure spread = variance(count(Stock[2]) + count(Stock[3]))
          """
              .formatted(speeds));
    }
  }

  /** The equations also hold where the lock is taken and every view blames a station outside. */
  @Test
  void viewsThatWaitForEachOtherAreRefused() {
    String text =
        """
        param load = [0.614, 0.304, 0.366, 0.407, 0.391, 0.638, 0.6]
        param work = [0.87, 0.674, 0.321, 0.933, 0.467, 0.429, 0.703]
        var used : 0..1 = 0
        var q[i in 1..7] : 0..1 = 0
        automaton Source[i in 1..7] { on -> on : rate load[i]  when q[i] < 1  do q[i] = 1 }
        automaton Station[i in 1..7] {
          idle    -> working : when q[i] > 0  do q[i] = 0
          working -> asking  : after work[i]
          asking  -> sending : when used < 1  do used = 1
          sending -> idle    : done[i]!  after 0.2  do used = 0
        }
        measure throughput[i in 1..7] = rate(done[i])
        """;
    CheckedModel model = CheckedModel.of(MacawLanguage.parse("model", text).model());
    assertThatThrownBy(() -> LocalApproximation.of(model, OPTIONS))
        .hasMessageContaining("until nothing moves");
  }

  @Test
  void prioritiesAndPhasesDecideAtTheBorders() {
    assertNearExact(
        """
        var held[i in 1..6] : 0..1 = 0
        automaton Worker[i in 1..5] {
          thinking -> asking : after 2 scv 0.5
          asking -> writing : when held[i] + held[i+1] == 0 priority mod(i, 2) do held[i] = 1, held[i+1] = 1
          writing -> thinking : commit[i]! after 0.2 * i do held[i] = 0, held[i+1] = 0
        }
        measure commits[i in 1..5] = rate(commit[i])
        """);
  }

  @Test
  void threadsThatWaitForEachOtherNeedNotKnowWhoIsWho() {
    assertNearExact(
        """
        automaton User[3] {
          thinking -> waiting : call[1](self)! after 3
          waiting -> thinking : back[1](self)?
        }
        queue Backlog[i in 1..4] : call[i](c) -> start[i](c) capacity 2
        automaton Thread[i in 1..3][2] {
          idle -> serving(c) : start[i](c)!
          serving(c) -> calling(c) : call[i+1](self)! after 0.2
          calling(c) -> answering(c) : back[i+1](self)?
          answering(c) -> idle : back[i](c)!
        }
        automaton Store {
          idle -> serving(c) : start[4](c)!
          serving(c) -> idle : back[4](c)! after 0.4
        }
        measure throughput = rate(back[1])
        """);
  }

  /** Views that hold only some of the three feeders agree with each other, and are all wrong. */
  @Test
  void theEstimateCoversServersThatRaceForOneQueue() {
    assertNearExact(
        """
        param parent = [0, 1, 1, 1, 2]
        param work = [0.315, 1.02, 1.11, 0.794, 1.13]
        param gap = [1.66, 0.8, 1.29]
        automaton Source[i in 3..5] { on -> on : put[i]! after gap[i - 2] }
        queue Line[i in 1..5] : put[i] -> done[i] capacity 2
        automaton Server[i in 1..5] {
          idle -> busy : done[i]!
          busy -> holding : after work[i]
          holding -> idle : put[parent[i]]!
        }
        measure throughput[i in 1..5] = rate(done[i])
        measure level[i in 1..5] = mean(count(Line[i]))
        """);
  }

  @Test
  void semaphoresAmongNeighboursAreSolvedByViewsThatShareTheirHolders() {
    assertNearExact(
        """
        var used[i in 1..6] : 0..1 = 0
        automaton Worker[i in 1..5] {
          thinking -> asking : after 1 + 0.2 * i
          asking -> left : when used[i] < 1 do used[i] = used[i] + 1
          left -> passing : after 0.5 do used[i] = used[i] - 1
          passing -> right : when used[i+1] < 1 do used[i+1] = used[i+1] + 1
          right -> thinking : done[i]! after 0.7 do used[i+1] = used[i+1] - 1
        }
        measure throughput[i in 1..5] = rate(done[i])
        """);
  }

  @Test
  void aSemaphoreAtAHubIsRefusedWithoutBlamingTheModel() {
    assertThatThrownBy(
            () ->
                LocalApproximation.of(
                    CheckedModel.of(
                        Models.parse(
                            """
        var used : 0..2 = 0
        automaton Station[i in 1..30] {
          working -> asking : after 2 + i
          asking -> sending : when used < 2 do used = used + 1
          sending -> working : after 0.5 do used = used - 1
        }
        measure busy = mean(used)
        """)),
                    OPTIONS))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("a view cannot keep a shared count");
  }

  @Test
  void aLoopThatConservesItsJobsIsRefused() {
    assertRefused(
        """
        var jobs[i in 1..30] : 0..9 = if i == 1 then 9 else 0
        automaton Mover[i in 1..30] {
          on -> on : rate 1 when jobs[i] > 0 and jobs[mod(i, 30) + 1] < 9 do jobs[i] = jobs[i] - 1, jobs[mod(i, 30) + 1] = jobs[mod(i, 30) + 1] + 1
        }
        measure first = mean(jobs[1])
        """,
        "is conserved over more parts");
  }

  @Test
  void aRuleOverEverythingIsRefused() {
    assertRefused(
        """
        var jobs[i in 1..20] : 0..4 = 0
        automaton Fork { on -> on : rate 0.6 when max(jobs) < 4 do [jobs[j] = jobs[j] + 1 for j in 1..20] }
        automaton Shard[i in 1..20] { on -> on : rate 1 when jobs[i] > 0 do jobs[i] = jobs[i] - 1 }
        measure first = mean(jobs[1])
        """,
        "one rule touches jobs[1]");
  }

  @Test
  void aMeasureOverAllPartsIsLeftOutUnlessItIsASum() {
    Result result =
        mac(
            """
            var on[i in 1..40] : 0..1 = 0
            automaton Lamp[i in 1..40] { a -> a : rate 1 + on[i] do on[i] = 1 - on[i] }
            measure lit = mean(sum(on))
            measure any = mean(max(on))
            """);
    assertThat(result.value("lit")).isCloseTo(40.0 / 3, withinPercentage(1e-3));
    assertThat(result.omitted()).containsExactly(MeasureKey.of("any"));
  }

  private static void assertNearExact(String text) {
    CheckedModel model = CheckedModel.of(MacawLanguage.parse("model", text).model());
    Result exact = new ExactSolver().solve(model, OPTIONS);
    LocalApproximation views = LocalApproximation.of(model, OPTIONS.withPrecision(0.03));
    double[] values = MeasureEvaluator.values(model.measures(), views.statistics());
    for (int m = 0; m < values.length; m++) {
      double miss = Math.abs(values[m] / exact.estimates().get(m).value().orElseThrow() - 1);
      assertThat(miss)
          .as("%s", exact.estimates().get(m))
          .isLessThan(0.02)
          .isLessThan(2 * views.errors().relativeError(m));
    }
  }

  private static void assertRefused(String text, String cause) {
    assertThatThrownBy(() -> mac(text))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining(cause);
  }

  private static Result mac(String text) {
    return new MacSolver().solve(MacawLanguage.parse("model", text).model(), OPTIONS);
  }
}
