package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Holds each component of the standard library to a formula. */
class StandardLibraryTest {
  /** A service of the user's own, which fails a share of its calls. */
  private static final String FLAKY =
      """
      component Flaky(share, work = 0) {
        automaton Call[inf] {
          idle       -> working(c) : request(c)?
          working(c) -> ending(c)  : after work
          ending(c)  -> idle       : reply(c)!  weight 1 - share
          ending(c)  -> idle       : fail(c)!   weight share
        }
      }
      """;

  private static Model model(String... lines) {
    String text = "import std\n" + FLAKY + String.join("\n", lines);
    Model model = MacawLanguage.parse("test.macaw", text).model();
    assertThat(model.warnings()).isEmpty();
    return model;
  }

  private static Result exact(String... lines) {
    Result result = Macaw.solve(model(lines), Method.EXACT, Options.defaults());
    assertThat(result.warnings()).isEmpty();
    return result;
  }

  private static void check(Result result, String measure, double expected) {
    assertThat(result.value(measure)).as(measure).isCloseTo(expected, withinPercentage(1e-3));
  }

  /** Returns the long run of a birth-death chain on 0..last, from the ratios p(k) / p(k - 1). */
  private static double[] birthDeath(int last, IntToDoubleFunction ratio) {
    double[] weights = new double[last + 1];
    weights[0] = 1;
    for (int k = 1; k <= last; k++) {
      weights[k] = weights[k - 1] * ratio.applyAsDouble(k);
    }
    double total = DoubleStream.of(weights).sum();
    return DoubleStream.of(weights).map(weight -> weight / total).toArray();
  }

  private static double mean(double[] p) {
    return IntStream.range(0, p.length).mapToDouble(k -> k * p[k]).sum();
  }

  @Test
  void twoGroupsOfUsersShareAPoolAsInTheMachineRepairModel() {
    Result result =
        exact("use P = Pool(2, work = 3)", "use B = Users(P, 3, 4)", "use A = Users(P, 1, 4)");
    double present = mean(birthDeath(4, k -> (5 - k) / 4.0 * 3 / Math.min(k, 2)));
    double throughput = (4 - present) / 4;
    check(result, "A.throughput", throughput / 4);
    check(result, "B.response", present / throughput);
    check(result, "P.utilization", throughput * 3 / 2);
  }

  @ParameterizedTest
  @CsvSource({"0", "3"})
  void aFullPoolFailsItsCallers(int room) {
    Result result = exact("use P = Pool(2, 1, room = " + room + ")", "use S = Poisson(P, 3)");
    double[] p = birthDeath(2 + room, k -> 3.0 / Math.min(k, 2));
    check(result, "S.throughput", 3 * (1 - p[2 + room]));
    check(result, "S.response", mean(p) / 3);
  }

  @Test
  void anEarlyReplyWaitsAsPollaczekAndKhinchineSay() {
    Result result = exact("use P = Pool(1, 1, tidy = 0.5, scv = 0.5)", "use S = Poisson(P, 0.2)");
    check(result, "S.response", 1 + 0.2 * (1.5 * 1.5 + 0.5 + 0.25) / (2 * (1 - 0.3)));
  }

  @Test
  void aTierHoldsItsThreadDuringItsCall() {
    Result result =
        exact("use D = Delay(2)", "use T = Tier(D, 1, 1, tidy = 0.5)", "use S = Poisson(T, 0.1)");
    check(result, "S.response", 3 + 0.1 * (3.5 * 3.5 + 1 + 4 + 0.25) / (2 * (1 - 0.35)));
    check(result, "T.utilization", 0.35);
    check(result, "D.present", 0.2);
  }

  /** One server without room loses the transform of the time between arrivals, at its own rate. */
  @Test
  void burstsAreLostAsTheInterruptedPoissonProcessIs() {
    Result result =
        exact("use P = Pool(1, 1, room = 0)", "use S = Bursts(P, 0, 6, calm = 4, burst = 2)");
    double lost = 6 * (1 + 0.25) / ((1 + 6 + 0.5) * (1 + 0.25) - 0.5 * 0.25);
    check(result, "S.throughput", 2 * (1 - lost));
  }

  @Test
  void batchesWaitForTheirOwnMembers() {
    Result result = exact("use P = Pool(work = 1)", "use S = Batches(P, 0.1, 3)");
    check(result, "S.response", (3 + 1) / 2.0 / (1 - 0.3));
  }

  @Test
  void aSharedProcessorStretchesAllWorkAlike() {
    Result result =
        exact(
            "use Cpu = Processor(1, [1, 3], scv = [1, 0.5])",
            "use A = Users(Cpu.Job[1], 1, 2)",
            "use B = Users(Cpu.Job[2], 1, 5)");
    // By the arrival theorem, each finds the other there as often as when that one is alone.
    check(result, "Cpu.Job[1].response", 1 + 3.0 / 8);
    check(result, "Cpu.Job[2].response", 3 * (1 + 1.0 / 3));
    check(result, "Cpu.utilization", 1 / (3 + 3.0 / 8) + 3.0 / 9);
  }

  @Test
  void breakdownsMatchTheFormulaOfWhiteAndChristie() {
    Result result =
        exact("use P = Breakdowns(1, 1, uptime = 8, repair = 2)", "use S = Poisson(P, 0.3)");
    check(result, "S.response", (1 + 0.125 / Math.pow(0.125 + 0.5, 2)) / (0.8 - 0.3));
    check(result, "P.utilization", 0.3);
  }

  @Test
  void anAutoscalerOfOneServerIsAQueueWithASetUpTime() {
    Result result =
        exact("use P = Autoscaler(0, 1, 1, startup = 2, linger = 4)", "use S = Poisson(P, 0.25)");
    double foundOff = 1 / (1 + 0.25 * 4);
    double added = foundOff * (2 + 0.25 * 2 * 2) / (1 + 0.25 * foundOff * 2);
    check(result, "S.response", 1 / 0.75 + added);
    check(result, "P.servers", 1 - 0.75 * foundOff / (1 + 0.25 * foundOff * 2));
  }

  @Test
  void anAutoscalerThatReactsAtOnceKeepsItsLeastAndServesLikeAPool() {
    Result result = exact("use P = Autoscaler(1, 3, 1, 0, 0)", "use S = Users(P, 4, 2)");
    double[] p = birthDeath(4, k -> (5 - k) / 2.0 / Math.min(k, 3));
    check(result, "P.servers", mean(p) + p[0] - p[4]);
  }

  private static double servedByThreeWithoutRoom(String balancer) {
    return exact(
            "use P[i in 1..3] = Pool(1, 1, room = 0)",
            "use B = " + balancer,
            "use S = Poisson(B, 2)")
        .value("S.throughput");
  }

  @Test
  void eachBalancerLosesWhatItsRuleMakesItLose() {
    assertThat(servedByThreeWithoutRoom("RandomChoice(P, 3, [2, 1, 1])"))
        .isCloseTo(1 / 2.0 + 2 * 0.5 / 1.5, within(1e-7));
    assertThat(servedByThreeWithoutRoom("RoundRobin(P, 3)"))
        .isCloseTo(2 * (1 - Math.pow(2 / 3.0, 3)), within(1e-7));
    assertThat(servedByThreeWithoutRoom("ShortestQueue(P, 3)"))
        .isCloseTo(mean(birthDeath(3, k -> 2.0 / k)), within(1e-7));
    assertThat(servedByThreeWithoutRoom("TwoChoices(P, 3)"))
        .isCloseTo(mean(birthDeath(3, k -> 2.0 / k * (k == 3 ? 2 / 3.0 : 1))), within(1e-7));
  }

  @Test
  void aBatchIsSplitAtRandomEvenWhileAServerRefusesOneOfIt() {
    Result result =
        exact(
            "use P[i in 1..2] = Pool(1, 1, room = 0)",
            "use B = RandomChoice(P, 2, [1, 3])",
            "use S = Batches(B, 1, 3)",
            "measure first = rate(P[1].request)");
    check(result, "first", 0.75);
  }

  @Test
  void aCachePassesOnItsMisses() {
    Result result =
        exact("use D = Delay(3)", "use C = Cache(D, 0.8, 0.1)", "use S = Users(C, 2, 1)");
    check(result, "C.response", 0.1 + 0.2 * 3);
  }

  @Test
  void aJoinWaitsForTheSlowestOfItsOwnCopies() {
    Result result =
        exact(
            "use A = Delay(1)",
            "use B = Delay(3)",
            "use F = ForkJoin([A, B], 2)",
            "use S = Users(F, 3, 1)");
    check(result, "F.response", 1 + 3 - 1 / (1 + 1 / 3.0));
  }

  @Test
  void aBatchLeavesWhenItIsFullOrItsPatienceEnds() {
    Result result =
        exact("use D = Delay(0)", "use B = Batcher(D, 3, 1, scv = 1)", "use S = Poisson(B, 2)");
    double grows = 2 / 3.0;
    double batch = 1 + grows + grows * grows;
    check(result, "B.batch", batch);
    check(result, "S.response", (1 + 2 * grows) / 3 / batch);
  }

  @Test
  void aServerStillWorksForCallersThatTimedOut() {
    Result result =
        exact(
            "use P = Pool(1, 1, room = 2)",
            "use T = Timeout(P, 4, scv = 1)",
            "use S = Poisson(T, 2)");
    double[] p = birthDeath(3, k -> 2);
    check(result, "P.utilization", 1 - p[0]);
    check(result, "T.success", p[0] * 0.8 + p[1] * 0.64 + p[2] * 0.512);
  }

  @Test
  void aTimeoutIsFixedUnlessItsScvIsGiven() {
    Model model = model("use D = Delay(1)", "use T = Timeout(D, 1)", "use S = Users(T, 1, 1)");
    Result result = Macaw.solve(model, Method.SIMULATE, Options.defaults().withPrecision(0.05));
    assertThat(result.value("T.success")).isCloseTo(1 - Math.exp(-1), withinPercentage(5));
  }

  @Test
  void retriesPauseEverLonger() {
    Result result =
        exact("use F = Flaky(0.4, 1)", "use R = Retry(F, 3, 5, 3)", "use S = Users(R, 2, 1)");
    double response = 1 + 0.4 * (5 + 1) + 0.16 * (15 + 1);
    check(result, "R.attempts", 1 + 0.4 + 0.16);
    check(result, "S.response", response);
    check(result, "S.throughput", 2 / (1 + response) * (1 - 0.064));
  }

  @Test
  void retriesWithoutEndKeepTheChainFinite() {
    Result result =
        exact("use F = Flaky(0.4, 1)", "use R = Retry(F, inf, 5, 1)", "use S = Users(R, 1, 1)");
    check(result, "S.response", 1 + 0.4 / 0.6 * (5 + 1));
  }

  @Test
  void aBreakerOpensAfterARunOfFailuresUntilAProbeSucceeds() {
    Result result =
        exact("use F = Flaky(0.4)", "use B = Breaker(F, 3, 5, scv = 1)", "use S = Poisson(B, 2)");
    double untilOpen = (1 - 0.064) / (0.6 * 0.064);
    double probes = 1 / 0.6;
    check(result, "B.admitted", (untilOpen + probes) / (untilOpen + probes + probes * 2 * 5));
  }

  @Test
  void aTokenBucketAdmitsWhileItHasTokens() {
    Result result =
        exact("use D = Delay(0)", "use B = TokenBucket(D, 2, 4, scv = 1)", "use S = Poisson(B, 3)");
    check(result, "B.admitted", 1 - birthDeath(4, k -> 2 / 3.0)[0]);
  }

  @Test
  void aLockMakesOneServerOfTwoServices() {
    Result result =
        exact(
            "use L = Lock",
            "use D[i in 1..2] = Delay(1)",
            "use Held[i in 1..2] = Locked(D[i], L)",
            "use S[i in 1..2] = Users(Held[i], i, 4)");
    check(result, "L.utilization", 1 - birthDeath(3, k -> (4 - k) / 4.0)[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Tier(F[1], 1, 1, 1); 1; 0.75",
        "Tier(F[1], 1, 1, room = 1); 1; 0.75",
        "RandomChoice(F, 2); 2; 0.75",
        "RoundRobin(F, 2); 2; 0.75",
        "ShortestQueue(F, 2); 2; 0.75",
        "TwoChoices(F, 2); 2; 0.75",
        "Cache(F[1], 0.6); 1; 0.9",
        "Sequence(F[1], F[2]); 2; 0.5625",
        "ForkJoin(F, 2); 2; 0.5625",
        "Batcher(F[1], 2, 1, 1); 1; 0.75",
        "Locked(F[1], L); 1; 0.75"
      })
  void aFailureReachesTheCallerWhoseRequestItWas(String between, int services, double success) {
    Result result =
        exact(
            between.startsWith("Locked") ? "use L = Lock" : "",
            "use F[i in 1.." + services + "] = Flaky(0.25, i)",
            "use M = " + between,
            "use S = Users(M, 2, 1)",
            "measure success = rate(M.reply) / rate(M.request)",
            "measure answered = (rate(M.reply) + rate(M.fail)) / rate(M.request)");
    check(result, "success", success);
    check(result, "answered", 1);
  }

  /** A lost answer would leave its user waiting for ever, which exact reports as a deadlock. */
  @Test
  void anyStackOfComponentsAnswersEveryRequest() {
    List<String> layers =
        List.of(
            "Tier(#, 1, 1, room = 0)",
            "Cache(#, 0.5)",
            "Sequence(#, #)",
            "ForkJoin([#, #], 2)",
            "RandomChoice([#, #], 2)",
            "ShortestQueue([#, #], 2)",
            "Batcher(#, 2, 1, 1)",
            "Retry(#, 2)",
            "Breaker(#, 1, 1, 1)",
            "TokenBucket(#, 1, 1, 1)");
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      List<String> lines = new ArrayList<>(List.of("use S0 = Pool(1, 1, room = 0)"));
      for (int i = 1; i <= 3; i++) {
        lines.add(
            "use S"
                + i
                + " = "
                + layers.get(random.nextInt(layers.size())).replace("#", "S" + (i - 1)));
      }
      lines.add("use U = Users(S3, 2, 1)");
      lines.add("measure answered = (rate(S3.reply) + rate(S3.fail)) / rate(S3.request)");
      check(exact(String.join("\n", lines)), "answered", 1);
    }
  }
}
