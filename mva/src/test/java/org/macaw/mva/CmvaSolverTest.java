package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.solvers.CmvaSolver;
import org.macaw.mva.internal.solvers.MvaSolver;

class CmvaSolverTest {
  private static final String POOL =
      """
      class Job : 300 at Think
      station Think : time 3 servers inf
      station Pool : time 1 servers 16
      measure jobs = mean(count(Pool))
      """;

  @Test
  void agreesWithConvolutionOnRandomNetworks() {
    Random random = new Random(3);
    List<String> speeds =
        List.of("", "servers 3", "speed [1, 1.7, 0.9]", "speed 2", "speed by class c + n / 2");
    for (int trial = 0; trial < 20; trial++) {
      String text =
          """
          class A : %d at Think
          class B : %d at Think
          station Think : time [%s, 1] servers inf
          station Pool : time [0.7, %s] ps %s
          station Disk : time %s speed 1.5
          measure flow[c in class] = rate(Pool[c])
          measure pool[c in class] = mean(count(Pool[c]))
          measure disk[c in class] = mean(count(Disk[c]))
          measure thinking = mean(count(Think))
          """
              .formatted(
                  1 + random.nextInt(8),
                  random.nextInt(6),
                  3 * random.nextDouble(),
                  random.nextDouble(),
                  speeds.get(trial % speeds.size()),
                  random.nextDouble());
      Result found = solve(new CmvaSolver(), text);
      for (Estimate truth : solve(new MvaSolver(), text).estimates()) {
        double value = truth.value().orElseThrow();
        assertThat(found.value(truth.key().toString())).isCloseTo(value, within(1e-10 * value));
      }
    }
  }

  @Test
  void staysStableUnderHeavyLoadAndNamesWhatItCannotGive() {
    Result found = solve(new CmvaSolver(), POOL + "measure idle = prob(count(Pool) == 0)");
    assertThat(found.value("jobs")).isCloseTo(300 - 3 * 16, within(1e-8));
    assertThat(found.warnings()).singleElement().asString().contains("cmva cannot give idle");
  }

  @Test
  void refusesByName() {
    refuses(POOL + "station Disk : time 1 servers 2", "'Pool' and 'Disk'");
    refuses(POOL + "station Disk : time 1 scv 3", "station 'Disk' is FIFO");
    refuses(POOL + "subnet Few : Pool limit 2", "subnet 'Few' has a limit");
    refuses(POOL + "station Disk : time 1 capacity 2 block", "'Disk' has a capacity");
    refuses(POOL.replace("300", "rate 1"), "class 'Job' is open");
    refuses(POOL.replace("300", "1000000"), "too much time");
  }

  private static void refuses(String text, String cause) {
    assertThatThrownBy(() -> solve(new CmvaSolver(), text))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining(cause);
  }

  private static Result solve(Solver solver, String text) {
    return solver.solve(MacawLanguage.parse("test.macaw", text).model(), Options.defaults());
  }
}
