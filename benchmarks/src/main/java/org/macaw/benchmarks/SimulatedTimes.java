package org.macaw.benchmarks;

import com.google.common.math.DoubleMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Estimate;
import org.macaw.composition.Options;
import org.macaw.composition.internal.simulation.EventBudget;
import org.macaw.composition.internal.simulation.Experiment;

/** What a quantile adds to the cost of a simulated event, and how often its intervals hold. */
final class SimulatedTimes {

  private static final long WORK = 4_000_000;
  private static final int RUNS = 5;

  /** Short runs are the hardest test of an interval, since their estimates are skewed. */
  private static final double COARSE = 0.2;

  private static final String DESK =
      """
      automaton Caller[inf] {
        away    -> waiting : ring(self)!  rate %s
        waiting -> away    : bye(self)?
      }
      queue Line : ring(c) -> answer(c)
      automaton Agent[%d] {
        free       -> talking(c) : answer(c)!
        talking(c) -> free       : bye(c)!  after 1 scv %d
      }
      """;

  private static final String KILN =
      """
      automaton Potter { on -> on : bring!  rate %s }
      queue Shelf : bring -> load
      automaton Kiln {
        empty  -> firing : load!
        firing -> empty  : after 1 scv %d
      }
      """;

  private static final String CLIENTS =
      """
      automaton Client[[1 for i in 1..%1$d]] {
        thinking -> waiting  : request(self)!  after 0.7 * %1$d * self
        waiting  -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c) %2$s
      automaton Server {
        idle    -> busy(c) : start(c)!
        busy(c) -> idle    : reply(c)!  after c
      }
      """;

  private static final String PARTS =
      """
      automaton Part[%d] {
        up   -> down : fail!  rate 1
        down -> up   : rate 3
      }
      """;

  private static final double FIXED_LOAD = 0.8;

  /** A model and one of its times, whose truth {@code exact} gives unless a delay is fixed. */
  private record Case(String name, String text, String time, double threshold) {
    Model asking(String measures) {
      return MacawLanguage.parse(name, text + measures.replace("TIME", "time(" + time + ")"))
          .model();
    }
  }

  private static final Case FIXED =
      new Case("M/D/1 at a load of 0.8", KILN.formatted(FIXED_LOAD, 0), "Shelf", 6);

  private SimulatedTimes() {}

  /** Compares runs of equal work that ask for a mean, by Little's law, and for a quantile too. */
  static void speed(MarkdownReport report) {
    report.table(
        "CPU time of a simulated event, least of " + RUNS + " runs",
        "model",
        "means",
        "with quantiles",
        "added");
    speed(report, new Case("M/M/1", KILN.formatted(0.8, 1), "Shelf", 0), "");
    speed(report, FIXED, "");
    speed(
        report, new Case("M/M/4, with callers", DESK.formatted(3, 4, 1), "Caller.waiting", 0), "");
    speed(
        report,
        new Case("M/M/310, with callers", DESK.formatted(280, 310, 1), "Caller.waiting", 0),
        "");
    speed(
        report,
        new Case("each of 28 clients", CLIENTS.formatted(28, ""), "Client[c].waiting", 0),
        "[c in Client]");
    speed(report, new Case("a pool of 1,000 parts", PARTS.formatted(1000), "Part.down", 0), "");
  }

  private static void speed(MarkdownReport report, Case one, String family) {
    String mean = "measure average" + family + " = mean(TIME)\n";
    Model plain = one.asking(mean);
    Model timed = one.asking(mean + "measure p99" + family + " = quantile(TIME, 0.99)\n");
    double without = Double.POSITIVE_INFINITY;
    double with = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      without = Math.min(without, nanosPerEvent(plain));
      with = Math.min(with, nanosPerEvent(timed));
    }
    report.row(
        one.name(),
        Math.round(without) + " ns",
        Math.round(with) + " ns",
        Math.round(100 * (with / without - 1)) + "%");
  }

  private static double nanosPerEvent(Model model) {
    AtomicLong events = new AtomicLong();
    Options options =
        Options.defaults().withMonitor((stage, done) -> events.accumulateAndGet(done, Math::max));
    CheckedModel plain = PlainStatistics.withTimes(CheckedModel.of(model), "simulate");
    long began = cpuNanos();
    Experiment.run(plain, options, new EventBudget(WORK, WORK, WORK));
    return (double) (cpuNanos() - began) / events.get();
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  /** Counts the intervals that miss the truth, for four statistics of each model and some seeds. */
  static void coverage(MarkdownReport report, int seeds) {
    report.table(
        "Intervals of simulate that miss, at a precision of "
            + COARSE
            + " and the seeds 1 to "
            + seeds,
        "model",
        "median",
        "99th percentile",
        "tail probability",
        "variance",
        "not given",
        "worst gap in intervals");
    for (Case one :
        List.of(
            new Case("M/M/1 at a load of 0.8", KILN.formatted(0.8, 1), "Shelf", 15),
            FIXED,
            new Case("M/G/1 with an scv of 5", KILN.formatted(0.6, 5), "Shelf", 25),
            new Case("M/M/4, with callers", DESK.formatted(3, 4, 1), "Caller.waiting", 5),
            new Case(
                "the last of 4 clients by priority",
                CLIENTS.formatted(4, "priority -c"),
                "Client[4].waiting",
                25),
            new Case(
                "until 3 parts are down", PARTS.formatted(3), "until count(Part.down) == 3", 30))) {
      coverage(report, one, seeds);
    }
  }

  private static void coverage(MarkdownReport report, Case one, int seeds) {
    Model model =
        one.asking(
            """
            measure p50 = quantile(TIME, 0.5)
            measure p99 = quantile(TIME, 0.99)
            measure slow = prob(TIME > %s)
            measure scatter = variance(TIME)
            """
                .formatted(one.threshold()));
    double[] truths =
        one.equals(FIXED)
            ? fixedServiceWaits(one.threshold())
            : Macaw.solve(model, Method.EXACT, Options.defaults()).estimates().stream()
                .mapToDouble(exact -> exact.value().orElseThrow())
                .toArray();
    int[] misses = new int[truths.length + 1];
    double worst = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Options options = Options.defaults().withPrecision(COARSE).withSeed(seed);
      List<Estimate> found = Macaw.solve(model, Method.SIMULATE, options).estimates();
      for (int m = 0; m < truths.length; m++) {
        Estimate estimate = found.get(m);
        if (estimate.value().isEmpty()) {
          misses[truths.length]++;
        } else {
          double gap =
              Math.abs(estimate.value().getAsDouble() - truths[m]) / estimate.error().orElseThrow();
          misses[m] += gap > 1 ? 1 : 0;
          worst = Math.max(worst, gap);
        }
      }
    }
    List<String> cells = new ArrayList<>(List.of(one.name()));
    Arrays.stream(misses).forEach(count -> cells.add(Integer.toString(count)));
    cells.add(String.format(Locale.ROOT, "%.2f", worst));
    report.row(cells.toArray(String[]::new));
  }

  /** Returns the four statistics for the M/D/1 queue, by the formulas of Erlang and of Takacs. */
  private static double[] fixedServiceWaits(double threshold) {
    DoubleUnaryOperator atMost =
        time ->
            (1 - FIXED_LOAD)
                * IntStream.rangeClosed(0, (int) time)
                    .mapToDouble(
                        k ->
                            Math.pow(FIXED_LOAD * (k - time), k)
                                / DoubleMath.factorial(k)
                                * Math.exp(FIXED_LOAD * (time - k)))
                    .sum();
    DoubleUnaryOperator quantile =
        share -> UnivariateSolverUtils.solve(time -> atMost.applyAsDouble(time) - share, 0, 12);
    double mean = FIXED_LOAD / (2 * (1 - FIXED_LOAD));
    return new double[] {
      quantile.applyAsDouble(0.5),
      quantile.applyAsDouble(0.99),
      1 - atMost.applyAsDouble(threshold),
      mean * mean + 2 * mean / 3
    };
  }
}
