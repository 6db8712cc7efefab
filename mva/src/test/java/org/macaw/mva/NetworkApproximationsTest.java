package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.solvers.AmvaSolver;
import org.macaw.mva.internal.solvers.MarieSolver;
import org.macaw.mva.internal.solvers.MvaSolver;

class NetworkApproximationsTest {
  private static final String THROUGHPUTS = "measure throughput[c in class] = rate(Think[c])\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scv 5",
        "scv 0.3",
        "scv 4 servers 3",
        "scv 0.25 servers 2",
        "scv 2 speed [1, 1.5, 1.7]"
      })
  void marieIsExactForOneGeneralStationAndADelay(String service) {
    Model model =
        parse(
            "class Job : 7 at Think\nstation Think : time 3 servers inf\nstation Cpu : time 0.8 "
                + service
                + "\nmeasure jobs = mean(count(Cpu))\nmeasure full = prob(count(Cpu) == 7)\nmeasure flow = rate(Cpu)\n");
    assertClose(new MarieSolver(), new ExactSolver(), model, 1e-8);
  }

  @Test
  void marieIsCloseWithSeveralGeneralStations() {
    Model model =
        parse(
            """
        class Job : 6 at Think
        station Think : time 2 servers inf
        station Cpu : time 0.5 scv 4
        station Disk : time 0.4 scv 0.5
        """
                + THROUGHPUTS);
    assertClose(new MarieSolver(), new ExactSolver(), model, 0.03);
  }

  @Test
  void marieSaturatesALargePopulationWithoutUnderflow() {
    Model model =
        parse(
            """
        class Job : 600 at Think
        station Think : time 1 servers inf
        station Cpu : time 0.5 scv 4
        station Disk : time 0.1 scv 0.5
        """
                + THROUGHPUTS);
    assertThat(new MarieSolver().solve(model, Options.defaults()).value("throughput[1]"))
        .isCloseTo(2, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"scv 0, fixed delay", "scv 2 lifo servers 2, only FIFO"})
  void marieNamesWhatItCannotTake(String service, String cause) {
    Model model =
        parse(
            "class Job : 3 at Think\nstation Think : time 1\nstation Cpu : time 1 "
                + service
                + "\n");
    assertThatThrownBy(() -> new MarieSolver().solve(model, Options.defaults()))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll(cause, "Cpu");
  }

  @Test
  void amvaIsCloseToMvaOnRandomNetworks() {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      int classes = 1 + random.nextInt(3);
      StringBuilder text = new StringBuilder();
      for (int c = 0; c < classes; c++) {
        text.append(
            "class C%d : %d at Think\n"
                .formatted(c, 1 + random.nextInt(200 / classes / classes / classes)));
      }
      text.append(
          "station Think : servers inf time %s\n"
              .formatted(random.doubles(classes, 0.1, 10).boxed().toList()));
      for (int s = random.nextInt(4); s >= 0; s--) {
        int servers = random.nextBoolean() ? 1 : 2 + random.nextInt(8);
        text.append(
            "station S%d : ps servers %d time %s\n"
                .formatted(
                    s, servers, random.doubles(classes, 0.02, 0.4 * servers).boxed().toList()));
      }
      assertClose(new AmvaSolver(), new MvaSolver(), parse(text + THROUGHPUTS), 0.025);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"servers 1", "servers 3", "speed [1, 1.6, 2]"})
  void amvaTakesOpenClasses(String speed) {
    Model model =
        parse(
            """
        class Job : 9 at Think
        class Visit : rate 0.5 at Cpu
        station Think : time 4 servers inf
        station Cpu : time [0.9, 0.8] ps %s
        route Job : Think -> Cpu
        route Job : Cpu -> Think
        route Visit : Cpu -> exit
        measure jobs[c in class] = mean(count(Cpu[c]))
        """
                .formatted(speed));
    assertClose(new AmvaSolver(), new MvaSolver(), model, 0.02);
  }

  @Test
  void amvaIsExactForAnOpenNetwork() {
    Model model =
        parse(
            "class J : rate 2.5 at S\nstation S : time 1 servers 3\nmeasure jobs = mean(count(S))");
    assertClose(new AmvaSolver(), new MvaSolver(), model, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"rate 3, 1, unstable", "4, 0, takes no time"})
  void amvaRefusesANetworkWithoutALongRun(String jobs, String time, String cause) {
    Model model = parse("class J : " + jobs + " at S\nstation S : time " + time);
    assertThatThrownBy(() -> new AmvaSolver().solve(model, Options.defaults()))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void amvaFindsTheBottlenecksOfMillionsOfJobs() {
    Model model =
        parse(
            """
        class A : 2000000 at Think
        class B : 1000000 at Think
        station Think : time 5 servers inf
        station One : time [4, 1] ps servers 8
        station Two : time [0.1, 0.5] ps
        measure one = (4 * rate(One[A]) + rate(One[B])) / 8
        measure two = 0.1 * rate(Two[A]) + 0.5 * rate(Two[B])
        """);
    Result result = new AmvaSolver().solve(model, Options.defaults());
    assertThat(result.value("one")).isCloseTo(1, within(1e-5));
    assertThat(result.value("two")).isCloseTo(1, within(1e-5));
  }

  private static Model parse(String text) {
    return MacawLanguage.parse("test.macaw", text).model();
  }

  private static void assertClose(Solver method, Solver reference, Model model, double tolerance) {
    Result found = method.solve(model, Options.defaults());
    Result truth = reference.solve(model, Options.defaults());
    for (MeasureKey key : model.measureKeys()) {
      double expected = truth.value(key.toString());
      assertThat(found.value(key.toString()))
          .as(key.toString())
          .isCloseTo(expected, within(tolerance * expected));
    }
  }
}
