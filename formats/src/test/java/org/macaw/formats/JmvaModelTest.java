package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class JmvaModelTest {
  private static final String FILE =
      """
      <model><parameters>
      <classes number="1"><closedclass name="A &amp; B" population="2"/></classes>
      <stations number="2">
      <listation name="Disk, fast" servers="1">
      <servicetimes><servicetime customerclass="A &amp; B">0.25</servicetime></servicetimes>
      <visits><visit customerclass="A &amp; B">4</visit></visits></listation>
      <ldstation name="Pool">
      <servicetimes><servicetimes customerclass="A &amp; B">4;2</servicetimes></servicetimes>
      <visits><visit customerclass="A &amp; B">0.5</visit></visits></ldstation>
      </stations></parameters>
      <whatIf className="A &amp; B" stationName="Disk, fast" type="Service Demands" values="1;3"/>
      <solutions><anything/></solutions></model>
      """;

  private static Result solve(Map<String, String> settings) {
    return new ExactSolver()
        .solve(JmvaModel.parse("f.jmva", FILE).model(settings), Options.defaults());
  }

  @Test
  void solvesToTheProductForm() {
    // With demands 1 and 2, the states with 0, 1 and 2 jobs in the pool weigh 1, 2 and 2.
    Result result = solve(Map.of());
    assertThat(result.value("count[Pool,A & B]")).isCloseTo(1.2, within(1e-9));
    assertThat(result.value("throughput[Disk, fast]")).isCloseTo(2.4, within(1e-9));
    assertThat(result.value("residence[Pool]")).isCloseTo(2, within(1e-9));
  }

  @Test
  void takesSettingsAndGivesItsWhatIfAsSome() {
    assertThat(solve(Map.of("population", "1")).value("count[Pool]"))
        .isCloseTo(2.0 / 3, within(1e-9));
    assertThat(JmvaModel.parse("f.jmva", FILE).whatIf())
        .containsExactly(Map.of("time[1][1]", "0.25"), Map.of("time[1][1]", "0.75"));
    assertThat(solve(Map.of("time[1][1]", "0.75")).value("count[Pool]"))
        .isCloseTo(10.0 / 17, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          population="2" | population="2.5" | 2 | whole number
          servers="1" | capacity="1" | 4 | not understood
          0.25 | fast | 5 | expected a number
          4;2 | 4;0 | 7 | service time of 0
          number="2" | number="3" | 3 | announces
          </stations> | </station> | 10 | well-formed
          <model> | <!DOCTYPE model><model> | 1 | DOCTYPE
          """)
  void refusesWithTheLine(String old, String replacement, int line, String cause) {
    assertThatThrownBy(() -> JmvaModel.parse("f.jmva", FILE.replace(old, replacement)).model())
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("f.jmva:" + line + ":", cause);
  }
}
