package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class LqnReplicationTest {
  /** Four users on two hosts, each of whom calls one of two shops. */
  private static final String SHOPS =
      """
      P 2 p Desk f r 2 p Host i r 2 -1
      T 2
      t User r click -1 Desk r 4
      t Shop n page -1 Host r 2
      I User Shop 2
      -1
      E 2 s click 1 -1 y click page 1 -1 s page 0.7 -1 -1
      """;

  @Test
  void neighboursShareAProcessorAndTakeServersInTurn() {
    Result flat =
        solve(
            """
            P 3 p D1 f p D2 f p Host i -1
            T 6
            t U1 r c1 -1 D1 t U2 r c2 -1 D1 t U3 r c3 -1 D2 t U4 r c4 -1 D2
            t S1 n p1 -1 Host t S2 n p2 -1 Host
            -1
            E 6
            s c1 1 -1 s c2 1 -1 s c3 1 -1 s c4 1 -1 s p1 0.7 -1 s p2 0.7 -1
            y c1 p1 1 -1 y c2 p2 1 -1 y c3 p1 1 -1 y c4 p2 1 -1
            -1
            """);
    Result replicated = solve(SHOPS);

    assertSame(replicated.value("throughput[User]"), flat.value("throughput[U1]"));
    assertSame(replicated.value("busy[Shop]"), flat.value("busy[S2]"));
    assertSame(replicated.value("processor_busy[Desk]"), flat.value("processor_busy[D1]"));
    assertSame(replicated.value("wait[click,1,page]"), flat.value("wait[c3,1,p1]"));
  }

  /** A lone user never waits, so a cycle takes its own demand and that of all its calls. */
  @Test
  void aFanOutMultipliesTheCalls() {
    Result result =
        solve(
            LqnModel.parse(
                    "test.lqnx",
                    """
                    <lqn-model>
                      <processor name='Desk'>
                        <task name='User' scheduling='ref'>
                          <fan-out dest='Disk' value='3'/>
                          <entry name='click'><entry-phase-activities>
                            <activity name='a' phase='1' host-demand-mean='1'>
                              <synch-call dest='read' calls-mean='2'/>
                            </activity>
                          </entry-phase-activities></entry>
                        </task>
                      </processor>
                      <processor name='Drive' replication='3'>
                        <task name='Disk' replication='3'>
                          <fan-in source='User' value='1'/>
                          <entry name='read'><entry-phase-activities>
                            <activity name='b' phase='1' host-demand-mean='0.5'/>
                          </entry-phase-activities></entry>
                        </task>
                      </processor>
                    </lqn-model>
                    """)
                .model());

    assertSame(result.value("response[User]"), 1 + 3 * 2 * 0.5);
    assertSame(result.value("throughput[Disk]"), 2.0 / 4);
  }

  @Test
  void replicasShareTheirParametersAndTheirNumberIsOne() {
    Map<String, String> settings =
        Map.of("replicas_User", "2", "demand_page_1", "3", "demand_click_1", "2");

    // Now each user has a desk and a shop of their own.
    assertSame(solve(LqnModel.parse("test.lqn", SHOPS).model(settings)).value("response[User]"), 5);
  }

  @Test
  void anExportMakesReplicasInstancesOfOneComponent() {
    for (String scheduling : List.of("f", "s")) {
      LqnModel shops = LqnModel.parse("test.lqn", SHOPS.replace("Desk f", "Desk " + scheduling));
      String text = shops.translate(Map.of());

      Result exported = solve(MacawLanguage.parse("test.macaw", text).model());

      assertThat(text).containsOnlyOnce("automaton User[").contains("use User_4 = User_replica(");
      Result direct = solve(shops.model());
      assertSame(exported.value("throughput_User"), direct.value("throughput[User]"));
      assertSame(exported.value("processor_busy_Desk"), direct.value("processor_busy[Desk]"));
    }
  }

  @Test
  void aReplicaTakesNoNameThatTheFileHas() {
    Result result = solve(SHOPS.replace("Shop", "User_1").replace("page", "click_2"));

    assertSame(result.value("throughput[User_1]"), 2 * result.value("throughput[User]"));
  }

  @Test
  void aPercentileIsThatOfOneReplica() {
    Model model =
        LqnModel.parse(
                "test.lqn", "P 1 p Desk i -1 T 1 t User r click -1 Desk r 2 -1 E 1 s click 2 -1 -1")
            .withPercentiles(List.of(50.0))
            .model();

    assertSame(solve(model).value("response_p50[User]"), 2 * Math.log(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          I User Shop 2 | I User Shop 4               | so the fan-in is 2 and not 4
          I User Shop 2 | O User Shop 3               | a fan-out cannot exceed
          I User Shop 2 | O User Shop 2 O User Shop 1 | given as both 2 and 1
          I User Shop 2 | I User Shob 2               | did you mean 'Shop'
          Host r 2      | Host r 6                    | must be a multiple
          Desk r 4      | Desk r 3                    | cannot be shared evenly
          Desk r 4      | Desk r 40000                | from 1 to 2000
          """)
  void whatDoesNotAddUpIsRefused(String old, String replacement, String cause) {
    assertThatThrownBy(() -> solve(SHOPS.replace(old, replacement)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("test.lqn:", cause);
  }

  private static void assertSame(double value, double expected) {
    assertThat(value).isCloseTo(expected, withinPercentage(1e-5));
  }

  private static Result solve(String text) {
    return solve(LqnModel.parse("test.lqn", text).model());
  }

  private static Result solve(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }
}
