package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.Sweep;
import org.macaw.automata.Model;
import org.macaw.automata.language.NetworkBuilder;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.formats.LqnModel;

/** Every method reports its progress, and stops when it is told to. */
class CancellationTest {
  private static final TransientQuery TIMES = TransientQuery.at(1, 50);

  @ParameterizedTest
  @EnumSource(Method.class)
  void theLongRunCanBeStopped(Method method) {
    assertStops(options -> Macaw.solve(suited(method), method, options));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anExplanationCanBeStopped(Method method) {
    assertStops(options -> Macaw.explain(suited(method), method, options));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXACT", "SIMULATE", "FES"})
  void aTransientCanBeStopped(Method method) {
    assertStops(options -> Macaw.solveTransient(example("web-start"), TIMES, method, options));
  }

  @Test
  void aSolutionInLayersCanBeStopped() {
    Model model = LqnModel.parse("tiers.lqn", tiers(8)).model();
    assertStops(options -> Macaw.solve(model, Method.MAC, options));
  }

  @Test
  void aSweepCanBeStopped() {
    Sweep sweep =
        Sweep.of(Macaw.load(Path.of("examples/models/cache.macaw"))).vary("users", "1..20");
    assertStops(options -> Macaw.sweep(sweep, Method.EXACT, options, point -> {}));
  }

  @Test
  void aComparisonDoesNotGoOnToTheNextMethod() {
    assertStops(options -> Macaw.compare(example("early-reply"), options));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void runsAtTheSameTimeDoNotDisturbEachOther(Method method) {
    Model model = suited(method);
    Options options = Options.defaults().withPrecision(0.1);
    List<Estimate> alone = Macaw.solve(model, method, options).estimates();
    List<CompletableFuture<Result>> runs =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> Macaw.solve(model, method, options),
                        task -> new Thread(task).start()))
            .limit(2)
            .toList();
    assertThat(runs).allSatisfy(run -> assertThat(run.join().estimates()).isEqualTo(alone));
  }

  /** Each signal is given once and in mid-run, so a method that swallowed it would finish. */
  private static void assertStops(Consumer<Options> run) {
    CancellationException stop = new CancellationException();
    assertThatThrownBy(
            () ->
                run.accept(
                    atSecondReport(
                        () -> {
                          throw stop;
                        })))
        .isInstanceOf(CancellationException.class);

    Thread caller = Thread.currentThread();
    try {
      assertThatThrownBy(() -> run.accept(atSecondReport(caller::interrupt)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).as("the interrupt stays set").isTrue();
    }
  }

  private static Options atSecondReport(Runnable signal) {
    AtomicInteger reports = new AtomicInteger();
    return Options.defaults()
        .withMonitor(
            (stage, done) -> {
              if (reports.incrementAndGet() == 2) {
                signal.run();
              }
            });
  }

  private static Model suited(Method method) {
    return switch (method) {
      case AUTO, EXACT, MAC, MAC_PAIRS, SIMULATE -> example("early-reply");
      case MVA, AMVA -> example("many-servers");
      case CMVA ->
          NetworkBuilder.named("pair")
              .closedClass("Job", 8, "Cpu")
              .station("Cpu", s -> s.time(1))
              .station("Disk", s -> s.time(2))
              .build()
              .model();
      case FES -> example("time-sharing");
      case MARIE ->
          NetworkBuilder.named("erratic")
              .closedClass("Job", 8, "Cpu")
              .station("Cpu", s -> s.time(1).scv(3))
              .station("Disk", s -> s.time(1).scv(4))
              .build()
              .model();
    };
  }

  /** Returns a line of tasks that call each other. With over six, mac tries no views. */
  private static String tiers(int count) {
    StringBuilder tasks = new StringBuilder("t Users r e0 -1 Host z 4 m 6\n");
    StringBuilder entries = new StringBuilder("s e0 0.1 -1\n");
    for (int tier = 1; tier <= count; tier++) {
      tasks.append("t Tier%1$s n e%1$s -1 Host m 2\n".formatted(tier));
      entries.append("y e%1$s e%2$s 1 -1 s e%2$s 0.1 0.1 -1\n".formatted(tier - 1, tier));
    }
    return "P 0 p Host i -1 T 0 " + tasks + "-1 E 0 " + entries + "-1";
  }

  private static Model example(String name) {
    return Macaw.load(Path.of("examples/models", name + ".macaw")).model();
  }
}
