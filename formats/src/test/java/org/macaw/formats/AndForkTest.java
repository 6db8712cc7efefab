package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.simulation.SimulationSolver;

/** Holds and-forks and and-joins to closed forms. */
class AndForkTest {
  /** One user calls a task whose activities a to e take 1 each, and whose s and t take no time. */
  private static LqnModel server(String graph) {
    String activities =
        graph
            .chars()
            .filter(name -> "abcdest".indexOf(name) >= 0)
            .distinct()
            .mapToObj(name -> "s %c %d".formatted(name, name >= 's' ? 0 : 1))
            .collect(Collectors.joining("\n"));
    return LqnModel.parse(
        "fork.lqn",
        """
        P 0 p Desk i p Host i -1
        T 0 t User r click -1 Desk z 1 t Web n X -1 Host -1
        E 0 s click 0 -1 f click 1 -1 y click X 1 -1 A X s -1
        A Web
        %s
        : %s -1
        """
            .formatted(activities, graph));
  }

  private static Result exact(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }

  /**
   * The slowest of two exponentials takes 3/2, of three 11/6, and the second of three 5/6. The
   * slower of one and a sum of two takes 9/4.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s -> a & b; a & b -> t; t[X]                             | 1.5       | 1.5
          s -> a & b; a[X]                                         | 1         | 1.5
          s -> a & b; a[X] & b -> c                                | 1         | 2.5
          s[X] -> a & b                                            | 0         | 1.5
          s -> a & b & c; a & b & c (2) -> t; t[X]                 | 0.8333333 | 1.8333333
          s -> a & b; a & b (1) -> c; c[X]                         | 1.5       | 2
          s -> a & t; t -> b & c; a & b & c -> d; d[X]             | 2.8333333 | 2.8333333
          s -> a & t; t -> b & c; a & b -> d; d[X]                 | 2.5       | 2.6666667
          s -> 2 * a, t; a -> b & c; t[X]                          | 5         | 5
          s -> a & t; t -> (0.5)b + (0.5)c; c -> d; b + d -> e; a[X] | 1       | 2.6875
          s -> a & b; a + b -> t; s[X]                             | 0         | 1.5
          """)
  void theTimesToTheReplyAndToTheLastEndAreThoseOfTheBranches(
      String graph, double reply, double held) {
    Result result = exact(server(graph).model());

    assertThat(result.value("service_time[X,1]")).isCloseTo(reply, within(1e-6));
    assertThat(result.value("busy[Web]") / result.value("throughput[Web]"))
        .isCloseTo(held, within(1e-6));
  }

  @Test
  void branchesOnOneCoreTakeTheirSumAndTheExportAgrees() {
    LqnModel source = server("s -> a & b; a & b -> c; c[X]");
    Map<String, String> settings =
        Map.of("cores_Host", "1", "threads_User", "3", "threads_Web", "inf");
    Result result = exact(source.model(settings));
    Result exported = exact(MacawLanguage.parse("m", source.translate(settings)).model());

    assertThat(result.value("processor_busy[Host]"))
        .isCloseTo(3 * result.value("throughput[User]"), within(1e-9));
    assertThat(exported.value("throughput_User"))
        .isCloseTo(result.value("throughput[User]"), within(1e-9));
    assertThat(exact(source.model(Map.of("cores_Host", "1"))).value("response[User]"))
        .isCloseTo(3, within(1e-9));
  }

  @Test
  void aSimulationOfManyKindsOfSliceAgreesWithTheChain() {
    Model model =
        server("s -> a & b & c; a & b -> d; d[X] -> e")
            .model(Map.of("cores_Host", "1"))
            .select(List.of("response"));
    Result simulated = new SimulationSolver().solve(model, Options.defaults().withPrecision(0.02));

    assertThat(simulated.value("response[User]"))
        .isCloseTo(exact(model).value("response[User]"), withinPercentage(2));
  }

  @Test
  void aBranchCanForkAgainInALoop() {
    // The loop makes a geometric number of rounds with a mean of 2, and each takes 3/2.
    Result result =
        exact(
            server("s -> t & a; t -> 2 * b, e; b -> c & d; e[X]")
                .model(Map.of("demand_Web_b", "0")));

    assertThat(result.value("service_time[X,1]")).isCloseTo(4, within(1e-9));
  }

  @Test
  void theXmlFormHasQuorumsToo() {
    String xml =
        """
        <lqn-model name="m"><processor name="P" scheduling="inf"><task name="T" scheduling="ref">
        <entry name="e" type="NONE"/><task-activities>
        <activity name="s" bound-to-entry="e" host-demand-mean="0"/>
        <activity name="a" host-demand-mean="1"/><activity name="b" host-demand-mean="1"/>
        <activity name="c" host-demand-mean="1"/>
        <precedence><pre><activity name="s"/></pre>
        <post-AND><activity name="a"/><activity name="b"/></post-AND></precedence>
        <precedence><pre-AND quorum="1"><activity name="a"/><activity name="b"/></pre-AND>
        <post><activity name="c"/></post></precedence>
        </task-activities></task></processor></lqn-model>""";

    assertThat(exact(LqnModel.parse("m.lqnx", xml).model()).value("response[T]"))
        .isCloseTo(2, within(1e-9));
  }

  private static LqnModel meeting(String threads, String graph) {
    return LqnModel.parse(
        "meet.lqn",
        """
        P 0 p Desk i -1
        T 0 t L r left -1 Desk z 1 m 2 t R r right -1 Desk z 1 t Gate n X Y -1 Desk %s -1
        E 0 s left 0 -1 f left 1 -1 y left X 1 -1 s right 0 -1 f right 1 -1 y right Y 1 -1
        A X a A Y b -1
        A Gate s a 0 s b 0 s c 0.5 : %s -1
        """
            .formatted(threads, graph));
  }

  @Test
  void requestsToTwoEntriesWaitForEachOther() {
    LqnModel source = meeting("", "a & b -> c; c[X, Y]");
    Result pair = exact(source.model(Map.of("threads_L", "1")));
    Result three = exact(source.model());

    // Both think afresh after each reply, so a cycle is the slower of the two, and then 1/2.
    assertThat(pair.value("throughput[L]")).isCloseTo(0.5, within(1e-9));
    assertThat(pair.value("join_wait[X]")).isCloseTo(0.5, within(1e-9));
    assertThat(three.value("throughput[L]")).isCloseTo(three.value("throughput[R]"), within(1e-9));
    assertThat(three.value("wait[left,1,X]") + three.value("join_wait[X]") + 0.5)
        .isCloseTo(three.value("response[L]"), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s -> a & b; a[X]; b[X]                                | may reply a second time
          s -> a & b; a + b -> c; c[X]                          | may reply a second time
          s -> a & b; a -> (0.5)c + (0.5)d; c[X]                | may never reply
          s -> a & b; a -> (0.5)c + (0.5)d; b & c -> t; t[X]    | would wait for ever
          s -> (0.5)a + (0.5)b; a & b -> t; t[X]                | would wait for ever
          s -> a & b & c; a + b -> d; c & d -> t; t[X]          | reaches its and-join twice
          s -> a & b; a & b (3) -> t; t[X]                      | the quorum is 3
          s -> a & b; a -> c; c -> a; b[X]                      | is on the cycle
          """)
  void aGraphWithoutAMeaningIsRefused(String graph, String cause) {
    assertThatThrownBy(() -> server(graph))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aJoinAcrossEntriesNeedsOneThread() {
    assertThatThrownBy(() -> meeting("m 2", "a & b -> c; c[X, Y]"))
        .hasMessageContaining("several threads");
  }
}
