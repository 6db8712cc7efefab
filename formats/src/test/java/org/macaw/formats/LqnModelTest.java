package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.formats.Lqnx.call;
import static org.macaw.formats.Lqnx.element;
import static org.macaw.formats.Lqnx.entry;
import static org.macaw.formats.Lqnx.model;
import static org.macaw.formats.Lqnx.phase;
import static org.macaw.formats.Lqnx.processor;
import static org.macaw.formats.Lqnx.send;
import static org.macaw.formats.Lqnx.server;
import static org.macaw.formats.Lqnx.task;
import static org.macaw.formats.Lqnx.users;

import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.simulation.SimulationSolver;

/** Holds the translation to closed forms. */
class LqnModelTest {
  private static final Offset<Double> EXACTLY = within(1e-8);

  private static Result exact(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }

  /** The throughput of three customers who think for 2 and share a server with a mean of 0.5. */
  private static double repairman() {
    double idle = 1 / (1 + 3 / 4.0 + 6 / 16.0 + 6 / 64.0);
    return (1 - idle) / 0.5;
  }

  @Test
  void oneThreadIsTheRepairman() {
    Result result =
        exact(model(users(3, call("e", 1)), server("S", "", entry("e", phase(1, 0.5)))).model());
    assertThat(result.value("throughput[User]")).isCloseTo(repairman(), EXACTLY);
    assertThat(result.value("utilization[S]")).isCloseTo(repairman() * 0.5, EXACTLY);
    assertThat(result.value("wait[cycle,1,e]")).isCloseTo(3 / repairman() - 2.5, EXACTLY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fcfs", "ps"})
  void anInfiniteTaskQueuesAtItsProcessor(String scheduling) {
    String host =
        processor(
            "P",
            "speed-factor='2' scheduling='" + scheduling + "'",
            task("S", "scheduling='inf'", entry("e", phase(1, 1))));
    Result result = exact(model(users(3, call("e", 1)), host).model());
    assertThat(result.value("throughput[S]")).isCloseTo(repairman(), EXACTLY);
    assertThat(result.value("processor_utilization[P]")).isCloseTo(repairman() * 0.5, EXACTLY);
    assertThat(result.value("service_time[e,1]")).isCloseTo(3 / repairman() - 2, EXACTLY);
  }

  @Test
  void settingsReshapeTheAutomata() {
    LqnModel source =
        model(users(1, call("e", 5)), server("S", "", entry("e", phase(1, 0.1), phase(2, 7))));
    Result counted = exact(source.model(Map.of("demand_e_2", "0")));
    assertThat(counted.value("throughput[S]")).isCloseTo(5 / 2.5, EXACTLY);
    Result freed =
        exact(source.model(Map.of("demand_e_2", "0", "threads_S", "inf", "threads_User", "2 + 1")));
    assertThat(freed.value("throughput[User]")).isCloseTo(3 / 2.5, EXACTLY);
  }

  @Test
  void aForwardedCallerWaitsForTheLastServer() {
    String forwarding =
        element(
            "entry",
            "name='route'",
            "<forwarding dest='work' prob='0.25'/>",
            element("entry-phase-activities", "", phase(1, 0.5)));
    Result result =
        exact(
            model(
                    users(1, call("route", 1)),
                    server("A", "", forwarding),
                    server("B", "", entry("work", phase(1, 2))))
                .model());
    assertThat(result.value("response[User]")).isCloseTo(1, EXACTLY);
    assertThat(result.value("busy[A]")).isCloseTo(0.5 / 3, EXACTLY);
    assertThat(result.value("throughput[B]")).isCloseTo(0.25 / 3, EXACTLY);
  }

  @Test
  void aGraphCostsItsActivitiesTimesTheirVisits() {
    String graph =
        """
        <entry name='e'/><task-activities>
        <activity name='a' bound-to-entry='e' host-demand-mean='1'/>
        <activity name='b' host-demand-mean='2'/><activity name='c' think-time='4'/>
        <activity name='d'/><activity name='item' host-demand-mean='0.5'/>
        <precedence><pre><activity name='a'/></pre>
        <post-OR><activity name='b' prob='0.75'/><activity name='c' prob='0.25'/></post-OR></precedence>
        <precedence><pre-OR><activity name='b'/><activity name='c'/></pre-OR>
        <post><activity name='d'/></post></precedence>
        <precedence><pre><activity name='d'/></pre>
        <post-LOOP><activity name='item' count='3'/></post-LOOP></precedence>
        <reply-entry name='e'><reply-activity name='d'/></reply-entry></task-activities>
        """;
    Result result = exact(model(users(2, call("e", 1)), server("S", "", graph)).model());
    assertThat(result.value("service_time[e,1]")).isCloseTo(3.5, EXACTLY);
    assertThat(result.value("service_time[e,2]")).isCloseTo(1.5, EXACTLY);
  }

  @Test
  void openArrivalsPassAnInfiniteTaskIntoAnMm1Queue() {
    Model model =
        model(
                server("A", "scheduling='inf'", entry("in", phase(1, 3))),
                server("B", "", entry("log", phase(1, 0.5))),
                server(
                    "C",
                    "",
                    element(
                        "entry",
                        "name='relay' open-arrival-rate='1'",
                        element("entry-phase-activities", "", phase(1, 0, send("in", 0.5))))))
            .model(Map.of("arrivals_log", "1"))
            .select(List.of("busy", "send_wait[B]"));
    Result result = new SimulationSolver().solve(model, Options.defaults().withPrecision(0.05));
    assertThat(result.value("busy[A]")).isCloseTo(1.5, within(0.15));
    assertThat(result.value("send_wait[B]")).isCloseTo(0.5, within(0.05));
  }

  @Test
  void theIdleThreadsOfAnInfiniteTaskCannotBeCounted() {
    String text =
        model(users(1, send("e", 1)), server("S", "scheduling='inf'", entry("e", phase(1, 1))))
            .translate(Map.of());
    assertThat(text).contains("automaton S[inf]");
    assertThatThrownBy(
            () ->
                MacawLanguage.parse("export.macaw", text + "measure m = mean(count(S.idle))")
                    .model())
        .hasMessageContaining("infinitely many members");
  }

  @Test
  void anyNamesSurviveAndTheExportSolvesAlike() {
    LqnModel source =
        model(
            users(3, call("a b", 1), call("a-b", 2)),
            server("if", "", entry("a b", phase(1, 0.5), phase(3, 1))),
            server("1&#10;é", "", entry("a-b", phase(1, 0.2, call("a b", 0.5)))));
    assertThat(source.parameters()).contains("demand_a_b_1", "demand_a_b_1_2", "threads_1_é");
    Model exported = MacawLanguage.parse("export.macaw", source.translate(Map.of())).model();
    assertThat(exported.warnings()).isEmpty();
    assertThat(exact(source.model()).value("entry_throughput[a b]"))
        .isCloseTo(2 * exact(exported).value("throughput_User"), EXACTLY);
  }
}
