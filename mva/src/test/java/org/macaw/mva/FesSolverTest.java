package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.mva.internal.solvers.FesSolver;

class FesSolverTest {
  private static final Percentage EXACTLY = withinPercentage(1e-5);
  private static final Options OPTIONS = Options.defaults();

  private static final String MEMORY =
      """
      class Job : 10 at Terminals
      station Terminals : time 3 servers inf
      station Cpu : time 0.05
      station Disk1 : time 0.06
      station Disk2 : time 0.06
      route Terminals -> Cpu
      route Cpu -> Disk1 0.5, Disk2 0.5
      route Disk1 -> Cpu 0.9, Terminals 0.1
      route Disk2 -> Cpu 0.9, Terminals 0.1
      """;

  static Model model(String text, String... setting) {
    return MacawLanguage.parse("test.macaw", text)
        .model(setting.length == 0 ? Map.of() : Map.of(setting[0], setting[1]));
  }

  private static Result solve(String text) {
    return new FesSolver().solve(model(text), OPTIONS);
  }

  private static Result agreesWithTheChain(String text, double share) {
    Result result = solve(text);
    List<Estimate> truth = new ExactSolver().solve(model(text), OPTIONS).estimates();
    assertThat(result.estimates()).hasSameSizeAs(truth);
    for (Estimate estimate : truth) {
      double value = estimate.value().orElse(-1);
      assertThat(result.estimate(estimate.key().toString()).value().orElse(-1))
          .as("%s of%n%s", estimate.key(), text)
          .isCloseTo(value, within(share * Math.abs(value) + 1e-12));
    }
    return result;
  }

  @Test
  void reproducesTheLecturesMemoryExample() {
    Result result = solve(MEMORY + "subnet Memory : Cpu, Disk1, Disk2 limit 4");
    assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
    assertThat(result.value("throughput[Terminals]")).isCloseTo(1.644664668439629, EXACTLY);
    assertThat(result.value("count[Terminals]")).isCloseTo(4.934, within(5e-4));
    assertThat(result.value("utilization[Cpu]")).isCloseTo(1.644664668439629 * 10 * 0.05, EXACTLY);
  }

  @Test
  void aLimitThatIsNeverReachedKeepsTheAnswerExact() {
    assertThat(
            agreesWithTheChain(MEMORY + "subnet Memory : Cpu, Disk1, Disk2 limit 10", 1e-7)
                .accuracy())
        .isEqualTo(Accuracy.EXACT);
  }

  @Test
  void isExactOnRandomNestedProductFormNetworks() {
    for (int seed = 0; seed < 12; seed++) {
      String measures =
          seed % 2 == 0
              ? ""
              : """
          measure spread = variance(count(S2) + count(S4))
          measure across = prob(count(S1) > count(S0) + count(S4))
          measure product = mean(count(S2[1]) * count(S3) * count(Outer))
          measure ratio = mean(count(S1) / (1 + count(Inner)))
          measure leaving[c in class] = rate(Inner[c]) + 2 * rate(Outer[c])
          """;
      assertThat(agreesWithTheChain(randomNetwork(seed) + measures, 1e-7).accuracy())
          .isEqualTo(Accuracy.EXACT);
    }
  }

  private static String randomNetwork(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean two = seed % 3 > 0;
    StringBuilder text =
        new StringBuilder(
            two
                ? "class A : 2 at S0\nclass B : 1 at S2, 1 at S5\n"
                : "class A : 3 at S1, 2 at S0\n");
    List<String> kinds = List.of("ps", "ps servers 2", "servers inf", "ps speed [1, 1.5, 1.7]");
    for (int s = 0; s < 6; s++) {
      String time =
          two
              ? "[%d, %d]".formatted(random.nextInt(1, 9), random.nextInt(1, 9))
              : "" + random.nextInt(1, 9);
      text.append("station S%d : time %s %s\n".formatted(s, time, kinds.get(random.nextInt(4))));
      for (String jobs : two ? List.of("A", "B") : List.of("A")) {
        int share = random.nextInt(1, 10);
        text.append(
            "route %s : S%d -> S%d %d / 10, S%d %d / 10\n"
                .formatted(
                    jobs, s, (s + 1) % 6, share, (s + random.nextInt(2, 7)) % 6, 10 - share));
      }
    }
    return text + "subnet Inner : S1, S2\nsubnet Outer : Inner, S3\nsubnet Other : S4\n";
  }

  /** One station is its own equivalent, so only the treatment of the limits is on trial. */
  @Test
  void severalClassesWaitForNestedLimitsInOrder() {
    agreesWithTheChain(
        """
        class A : 3 at Think
        class B : 2 at Think
        station Think : time [4, 2] servers inf
        station Cpu : time [1, 3] ps
        subnet Inner : Cpu limit 2
        subnet Outer : Think
        """,
        1e-7);
    agreesWithTheChain(
        """
        class A : 2 at Think
        class B : 2 at Think
        station Think : time [40, 20] servers inf
        station Cpu : time [0.1, 0.2] ps
        station Disk : time [0.2, 0.1]
        route Think -> Cpu
        route Cpu -> Disk 0.95, Think 0.05
        route Disk -> Cpu
        subnet Channel : Disk limit 1
        subnet Memory : Cpu, Channel limit 3
        """,
        0.03);
  }

  @Test
  void aSubnetWithoutProductFormIsSolvedByItsChain() {
    String text =
        MEMORY
            .replace("time 0.05", "time 0.05 scv 0.5")
            .replace(
                "Disk1 0.5, Disk2 0.5",
                "Disk1 count(Disk1) <= count(Disk2), Disk2 count(Disk1) > count(Disk2)");
    Result result = agreesWithTheChain(text + "subnet Memory : Cpu, Disk1, Disk2 limit 4", 0.03);
    assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
  }

  /** Three places before a delay make an M/M/3 queue, which here is empty for 1/9 of the time. */
  @Test
  void aLimitBoundsAnOpenClass() {
    Result result =
        solve(
            """
        class Job : rate 2 at Work
        station Work : time 1 servers inf
        subnet Pool : Work limit 3
        measure all = mean(count(Pool))
        measure working = mean(count(Work))
        """);
    assertThat(result.value("all")).isCloseTo(26.0 / 9, EXACTLY);
    assertThat(result.value("working")).isCloseTo(2, EXACTLY);
  }

  @Test
  void refusesByName() {
    refuses(MEMORY, "subnet Rest : Cpu, Disk1, Disk2");
    refuses(
        MEMORY + "subnet All : Terminals, Cpu, Disk1, Disk2",
        "'All': jobs of class 'Job' at 'Terminals' never leave");
    refuses("class Job : rate 1 at A\nstation A : rate 2\nsubnet N : A", "open class 'Job'");
    String choosy =
        MEMORY.replace("Disk1 0.5, Disk2 0.5", "Disk1 count(Disk1) < 2, Disk2 count(Disk1) >= 2");
    refuses(choosy + "subnet N : Disk1", "reads count(Disk1), which the aggregation hides");
    refuses(choosy + "subnet N : Cpu, Disk2", "reads count(Disk1), which counts jobs outside");
    refuses(choosy + "subnet N : Disk1, Disk2", "enter at each of Disk1, Disk2");
  }

  private static void refuses(String text, String cause) {
    assertThatThrownBy(() -> solve(text))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining(cause);
  }
}
