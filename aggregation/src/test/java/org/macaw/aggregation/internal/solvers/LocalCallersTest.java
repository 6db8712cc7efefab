package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Local views of thread pools, which forget who holds whom and may forget the order of a queue. */
class LocalCallersTest {
  private static final String POOLS =
      """
      param think = [%s]
      param work = [%s]
      automaton User[[%s]] {
        thinking -> waiting : ask(self)! after think[self]
        waiting -> thinking : answer(self)?
      }
      queue Front : ask(c) -> accept(c)
      automaton Thread[%d] {
        idle -> serving(c) : accept(c)!
        serving(c) -> calling(c) : call(self)! after work[c]
        calling(c) -> answering(c) : back(self)?
        calling(c) -> answering(c) : quit(self)! after 0.5
        answering(c) -> idle : answer(c)!
      }
      queue Back : call(t) -> start(t) leave quit(t)
      automaton Store {
        idle -> serving(t) : start(t)!
        serving(t) -> idle : back(t)! after 0.4
      }
      measure throughput[c in User] = rate(answer[c])
      measure queued[c in User] = mean(count(Front[c]))
      measure stored = rate(back)
      """;

  private static final String ALIKE = POOLS.formatted("1", "0.2", "5", 3);
  private static final String UNLIKE = POOLS.formatted("1, 4", "0.2, 1", "2, 2", 2);

  @Test
  void onlyTheCallersThatAreStillQueuedTimeOut() {
    assertWithinEstimate(ALIKE, 1e-3);
  }

  @Test
  void theEstimateCoversTheOrderThatIsForgotten() {
    SplittableRandom random = new SplittableRandom(1);
    for (String users : new String[] {"2, 2", "3, 1", "5, 5", "6, 4", "9, 3"}) {
      String think = random.nextDouble(0.5, 3) + ", " + random.nextDouble(3, 20);
      String work = random.nextDouble(0.1, 1) + ", " + random.nextDouble(0.1, 2);
      assertWithinEstimate(
          POOLS.formatted(think, work, users, users.charAt(0) < '4' ? 2 : 1), 0.06);
    }
  }

  @Test
  void unlikeRequestsOfUnlikeThreadsAreRefused() {
    assertRefused(
        UNLIKE
            .replace("call(self)! after", "call(self, c + 0)! after")
            .replace("call(t) -> start(t) leave quit(t)", "call(t, k) -> start(t, k)")
            .replace("calling(c) -> answering(c) : quit(self)! after 0.5", "")
            .replace("serving(t) : start(t)!", "serving(t, k) : start(t, k)!")
            .replace(
                "serving(t) -> idle : back(t)! after 0.4",
                "serving(t, k) -> idle : back(t)! after work[k]"),
        "differ, and so do their requests");
  }

  @Test
  void aCallerThatWorksBeforeItWaitsIsRefused() {
    assertRefused(
        ALIKE.replace("thinking -> waiting :", "busy -> waiting : after 1\n thinking -> busy :"),
        "may be named before it waits");
  }

  @Test
  void aPatienceWithPhasesIsRefused() {
    assertRefused(
        ALIKE.replace("after 0.5", "after 0.5 scv 0.5"), "how long the member has waited");
  }

  private static void assertWithinEstimate(String text, double most) {
    CheckedModel model = CheckedModel.of(Models.parse(text));
    Result exact = Models.exact(model);
    LocalApproximation views = LocalApproximation.of(model, Options.defaults());
    double[] values = MeasureEvaluator.values(model.measures(), views.statistics());
    for (int m = 0; m < values.length; m++) {
      double miss = Math.abs(values[m] / exact.estimates().get(m).value().orElseThrow() - 1);
      assertThat(miss)
          .as("%s in %s", exact.estimates().get(m), text)
          .isLessThan(most)
          .isLessThan(views.errors().relativeError(m));
    }
  }

  private static void assertRefused(String text, String cause) {
    assertThatThrownBy(
            () -> LocalApproximation.of(CheckedModel.of(Models.parse(text)), Options.defaults()))
        .hasMessageContaining(cause);
  }
}
