package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** Priorities, locks and finite queues. Figures of lqsim are from ten blocks of 20,000, to 1.5%. */
class LqnSchedulingTest {

  private static final String RANKED =
      """
      P 2 p Desk i p Host p -1
      T 4
      t Buyer r buy -1 Desk z 1 m 2
      t Clerk r audit -1 Desk z 1 m 3
      t Orders f order -1 Host 2 m 2
      t Reports f report -1 Host 1 m 3
      -1
      E 4
      s buy 0.01 -1 f buy 1 -1 y buy order 1 -1
      s audit 0.01 -1 f audit 1 -1 y audit report 1 -1
      s order 0.3 -1 s report 0.8 -1 c report 1 -1
      -1
      """;

  /** Each user takes the semaphore, and holds it for half of each of two phases. */
  private static final String SEMAPHORE =
      """
      P 2 p Desk i p Host i -1
      T 2
      t User r work -1 Desk z 1 m 4
      t Pool S get put -1 Host m 2
      -1
      E 3
      s work 1 1 -1 f work 1 1 -1 y work get 1 0 -1 y work put 0 1 -1
      s get 0.3 -1 s put 1 -1 V get P put
      -1
      """;

  private static final String LOCK =
      """
      P 2 p Desk i p Host i -1
      T 3
      t Reader r read -1 Desk z 1 m 4
      t Writer r write -1 Desk z 3 m 2
      t Table W share unshare own disown -1 Host m 2
      -1
      E 6
      s read 1 1 -1 f read 1 1 -1 y read share 1 0 -1 y read unshare 0 1 -1
      s write 0.2 1 -1 f write 1 1 -1 y write own 1 0 -1 y write disown 0 1 -1
      s share 0.3 -1 s unshare 0.1 -1 s own 0.1 -1 s disown 0.1 -1
      R share U unshare W own X disown
      -1
      """;

  private static final String FINITE =
      "P 1 p Host f -1 T 1 t Log f line -1 Host q 3 -1 E 1 s line 1 -1 a line 2 -1";

  @Test
  void theHighestPreemptivePriorityHasTheProcessorToItself() {
    assertSame(
        solve(RANKED).value("throughput[Buyer]"),
        solve(RANKED, "demand_report_1=0").value("throughput[Buyer]"));
    assertSame(
        solve(RANKED, "priority_Reports=3").value("throughput[Clerk]"),
        solve(RANKED, "demand_order_1=0").value("throughput[Clerk]"));
    assertSame(
        solve(RANKED, "priority_Reports=2").value("throughput[Clerk]"),
        solve(RANKED.replace("Host p", "Host f")).value("throughput[Clerk]"));
  }

  /** A slice that started afresh would keep the cores busy for longer than its demand. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPreemptedSliceResumes(int cores) {
    Result result = solve(RANKED, "cores_Host=" + cores, "scv_report_1=0.25");
    assertSame(
        result.value("processor_busy[Host]"),
        0.3 * result.value("throughput[Orders]") + 0.8 * result.value("throughput[Reports]"));
  }

  @ParameterizedTest
  @CsvSource({"h, 0.9745, 0.8538", "h m 2, 1.3225, 1.4794", "p m 2, 1.528, 1.3945"})
  void prioritiesAgreeWithLqsim(String host, double buyers, double clerks) {
    Result result = solve(RANKED.replace("Host p", "Host " + host));
    assertNear(result.value("throughput[Buyer]"), buyers);
    assertNear(result.value("throughput[Clerk]"), clerks);
  }

  @Test
  void prioritiesOfEntriesActAsThoseOfTasksOnOneCore() {
    String oneTask =
        RANKED
            .replaceAll("t Orders.*\\n.*", "t Server h order report -1 Host")
            .replace("s order", "p order 2 p report 1 s order");
    assertSame(
        solve(oneTask).value("throughput[Clerk]"),
        solve("#pragma processor-scheduling=hol\n" + RANKED).value("throughput[Clerk]"));
    assertSame(
        solve("#pragma task-scheduling=fcfs\n" + oneTask).value("throughput[Clerk]"),
        solve(RANKED.replace("Host p", "Host f")).value("throughput[Clerk]"));
  }

  /** Where all take the same time, the order of service does not change a mean. */
  @Test
  void randomOrderKeepsTheMeansOfEqualSlicesOnly() {
    String random = RANKED.replace("Host p", "Host r");
    String fifo = RANKED.replace("Host p", "Host f");
    assertSame(
        solve(random, "demand_order_1=0.8").value("throughput[Clerk]"),
        solve(fifo, "demand_order_1=0.8").value("throughput[Clerk]"));
    assertThat(solve(random).value("throughput[Buyer]"))
        .isLessThan(0.99 * solve(fifo).value("throughput[Buyer]"));
  }

  @Test
  void aSemaphoreIsHeldFromItsWaitToTheEndOfItsSignal() {
    Result result = solve(SEMAPHORE);
    assertNear(result.value("throughput[User]"), 0.7884);
    assertSame(
        result.value("lock_utilization[Pool]"),
        result.value("throughput[Pool]") * (0.3 + 1 + 1) / 2);

    // The second phase of the wait overlaps the holder's work: E max(Exp(1), Erlang(2)) = 13 / 9.
    Result overlapping =
        solve(SEMAPHORE.replace("get 0.3", "get 0.3 1"), "threads_Pool=1", "threads_User=9");
    assertThat(1 / overlapping.value("throughput[User]"))
        .isCloseTo(0.3 + 13.0 / 9 + 1, withinPercentage(0.01));
  }

  /** A buffer of two places between a producer and a consumer, who each also hold one item. */
  @Test
  void twoSemaphoresMakeABoundedBuffer() {
    Result result =
        solve(
            """
            P 1 p Host i -1
            T 4
            t Producer r make -1 Host t Consumer r use -1 Host
            t Spaces S claim vacate -1 Host m 2
            t Items S fetch offer -1 Host T 0 m 2
            -1
            E 6
            s make 1 0 -1 f make 1 1 -1 y make claim 0 1 -1 z make offer 0 1 -1
            s use 0 1 -1 f use 1 1 -1 y use fetch 1 0 -1 z use vacate 1 0 -1
            s claim 0 -1 s vacate 0 -1 s fetch 0 -1 s offer 0 -1
            V claim P vacate V fetch P offer
            -1
            """);
    assertSame(result.value("throughput[Consumer]"), 4.0 / 5);
  }

  @Test
  void aReadWriteLockAgreesWithLqsimAndPrefersWriters() {
    Result result = solve(LOCK);
    assertNear(result.value("throughput[Reader]"), 0.8683);
    assertNear(result.value("throughput[Writer]"), 0.3407);
    Result writers = solve(LOCK, "calls_read_1_share=0", "calls_read_2_unshare=0");
    assertSame(
        writers.value("lock_utilization[Table]"),
        writers.value("throughput[Writer]") * (0.1 + 0.1 + 0.5));
  }

  @Test
  void aFiniteQueueLosesAsTheMm1kQueueDoes() {
    assertSame(solve(FINITE).value("loss[line]"), 8.0 / 15);
    assertSame(solve(FINITE, "queue_Log=1").value("throughput[Log]"), 2.0 / 3);
    assertSame(solve("#pragma queue-size=2\n" + FINITE).value("loss[line]"), 4.0 / 7);
    // A request in its second phase has given up its place.
    assertSame(solve(FINITE.replace("line 1", "line 0 1")).value("loss[line]"), 16.0 / 31);
    // Erlang's loss formula.
    assertSame(
        solve("#pragma force-infinite=all\n" + FINITE.replace("Host f", "Host i"))
            .value("loss[line]"),
        4.0 / 19);
  }

  @Test
  void theXmlFormSaysTheSame() {
    String work =
        "<entry-phase-activities><activity name='%s' phase='1' host-demand-mean='%s' call-order='DETERMINISTIC'>%s</activity></entry-phase-activities>";
    String xml =
        """
        <lqn-model><processor name='Host' scheduling='pri'>
          <task name='User' scheduling='ref' multiplicity='2' priority='1' think-time='1'><entry name='work'>%s</entry></task>
          <task name='Pool' scheduling='semaphore' multiplicity='3' initially='1' queue-length='5' priority='2'>
            <entry name='get' semaphore='wait'>%s</entry><entry name='put' semaphore='signal'>%s</entry>
          </task>
        </processor></lqn-model>
        """
            .formatted(
                work.formatted(
                    "a",
                    1,
                    "<synch-call dest='get' calls-mean='1'/><asynch-call dest='put' calls-mean='1'/>"),
                work.formatted("b", 0.3, ""),
                work.formatted("c", 0.2, ""));
    String text =
        """
        P 1 p Host p -1
        T 2 t User r work -1 Host 1 z 1 m 2 t Pool S get put -1 Host 2 q 5 T 1 m 3 -1
        E 3 s work 1 -1 f work 1 -1 y work get 1 -1 z work put 1 -1 s get 0.3 -1 s put 0.2 -1 V get P put -1
        """;
    assertThat(solve(xml).estimates()).isEqualTo(solve(text).estimates());
  }

  @Test
  void anExportAndAReplicaGiveTheSameNumbers() {
    for (String text :
        List.of(
            RANKED.replace("Host p", "Host p m 2"),
            RANKED.replace("Host p", "Host h"),
            SEMAPHORE,
            FINITE)) {
      Result exported =
          solve(
              MacawLanguage.parse(
                      "test.macaw", LqnModel.parse("test.lqn", text).translate(Map.of()))
                  .model());
      assertSame(exported.value("processor_busy_Host"), solve(text).value("processor_busy[Host]"));
    }
    String small = SEMAPHORE.replace("m 4", "m 2").replace("Host m 2", "Host m 1");
    assertSame(
        solve(small.replace("m 2", "m 2 r 2").replace("m 1", "m 1 r 2"))
            .value("lock_utilization[Pool]"),
        solve(small).value("lock_utilization[Pool]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          V get P put     | V get V put      | just one entry for each of: wait, signal
          V get P put     | V get P get      | second time
          Pool S          | Pool f           | no semaphore
          Host m 2        | Host i           | cannot be infinite
          Host m 2        | Host T 3 m 2     | from 0 to its multiplicity
          z 1 m 4         | z 1 T 0 m 4      | only a semaphore
          y work get      | z work get       | it must be called
          put 0 1         | put 0 0          | no request ever reaches 'put'
          """)
  void aLockThatDoesNotAddUpIsRefused(String old, String replacement, String cause) {
    assertThatThrownBy(() -> solve(SEMAPHORE.replace(old, replacement)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("test.lqn:", cause);
  }

  private static void assertSame(double value, double expected) {
    assertThat(value).isCloseTo(expected, withinPercentage(1e-5));
  }

  private static void assertNear(double value, double simulated) {
    assertThat(value).isCloseTo(simulated, withinPercentage(1));
  }

  private static Result solve(String text, String... settings) {
    Map<String, String> values = new HashMap<>();
    for (String setting : settings) {
      values.put(
          setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
    }
    return solve(LqnModel.parse("test.lqn", text).model(values));
  }

  private static Result solve(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }
}
