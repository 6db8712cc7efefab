package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class LqnFairSharesTest {
  /** Three tasks that always have work, of one unit each time. */
  private static final String BUSY =
      """
      P 1
      p Host c 0.1
      -1
      U 3
      g Gold 0.4 Host
      g Plain 0.2 Host
      g Batch 0.1 c Host
      -1
      T 3
      t A r a -1 Host m 1 g Gold
      t B r b -1 Host m 5 g Plain
      t C r c -1 Host g Batch
      -1
      E 3
      s a 1 -1
      s b 1 -1
      s c 1 -1
      -1
      """;

  @Test
  void aCappedGroupGetsItsShareAndTheOthersDivideTheRest() {
    Result result = solve("busy.lqn", BUSY);

    assertThat(result.value("throughput[A]")).isCloseTo(0.6, within(1e-9));
    assertThat(result.value("throughput[B]")).isCloseTo(0.3, within(1e-9));
    assertThat(result.value("throughput[C]")).isCloseTo(0.1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"true, 0.2", "false, 0.5"})
  void onlyACapSlowsAThreadThatIsAlone(String cap, double throughput) {
    String xml =
        """
        <lqn-model>
          <processor name="Host" scheduling="cfs" quantum="0.1">
            <group name="G" share="0.25" cap="%s">
              <task name="A" scheduling="ref" think-time="1">
                <entry name="a"><entry-phase-activities>
                  <activity name="a1" phase="1" host-demand-mean="1"/>
                </entry-phase-activities></entry>
              </task>
            </group>
          </processor>
        </lqn-model>
        """;

    assertThat(solve("alone.lqnx", xml.formatted(cap)).value("throughput[A]"))
        .isCloseTo(throughput, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "Host g Batch, Host, is in no group",
    "Gold 0.4, Gold 0.8, add up to at most 1",
    "c 0.1, c 0.1 m 2, only on one core",
    "m 5 g Plain, m 5 g Plane, has no group"
  })
  void aMistakeIsNamed(String right, String wrong, String cause) {
    assertThatThrownBy(() -> solve("busy.lqn", BUSY.replace(right, wrong)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  private static Result solve(String name, String text) {
    return new ExactSolver().solve(LqnModel.parse(name, text).model(), Options.defaults());
  }
}
