package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** Priority stations, and the dialect that LQNS writes. */
class JmvaExtensionsTest {
  private static final String OPEN =
      """
      <model><parameters>
        <classes><openclass name="A" rate="0.1" priority="2"/><openclass name="B" rate="0.1" priority="1"/></classes>
        <stations><%1$s name="Cpu">
          <servicetimes><servicetime customerclass="A">1</servicetime><servicetime customerclass="B">2</servicetime></servicetimes>
          <visits><visit customerclass="A">1</visit><visit customerclass="B">1</visit></visits>
        </%1$s></stations>
      </parameters></model>
      """;

  private static final String DIALECT =
      """
      <model><pragma param="mva" value="exact"/><parameters>
        <classes><closedclass name="A" population="$n"/></classes>
        <stations>
          <ldstation name="Cpu" servers="$servers">
            <servicetimes><servicetime customerclass="A">$t</servicetime></servicetimes>
            <visits><visit customerclass="A">1</visit></visits>
          </ldstation>
          <delaystation name="Desk">
            <servicetimes><servicetime customerclass="A">$t</servicetime></servicetimes>
            <visits><visit customerclass="A">1</visit></visits>
          </delaystation>
        </stations>
        <ReferenceStation><Class name="A" refStation="Desk"/></ReferenceStation>
      </parameters>
      <whatIf className="A" type="Customer Numbers" values="2;3;4"/>
      <whatIf stationName="Cpu" type="Number of Servers" values="2;1"/>
      %s</model>
      """;

  /** Cobham's formula gives A the wait of 0.5 / 0.9, and under preemption it never sees B. */
  @Test
  void priorityStationsHaveTheirClosedForms() {
    assertThat(response("prsstation")).isCloseTo(1 / 0.9, within(1e-5));
    assertThat(response("holstation")).isCloseTo(1 + 0.5 / 0.9, within(1e-5));
    assertThat(JmvaModel.parse("plain.jmva", OPEN.formatted("listation")).model().warnings())
        .singleElement()
        .asString()
        .contains("no effect");
  }

  @Test
  void variablesTakeTheirValuesFromTheWhatIfs() {
    ModelSource file =
        JmvaModel.parse(
            "lqns.jmva", DIALECT.formatted("<whatIf className='A' type='Think Time' values='4'/>"));
    assertThat(solve(file.model()).value("throughput[Cpu]")).isCloseTo(2 / 8.0, within(1e-9));
    assertThat(solve(file.model(Map.of("servers_", "1"))).value("throughput[Cpu]"))
        .isCloseTo(0.8 / 4, within(1e-9));
    assertThat(file.whatIf()).hasSize(6).endsWith(Map.of("n", "4", "servers_", "1", "t", "4"));
    assertThatThrownBy(JmvaModel.parse("lqns.jmva", DIALECT.formatted(""))::model)
        .hasMessageContaining("--set t=VALUE");
  }

  private static double response(String station) {
    return solve(JmvaModel.parse("priority.jmva", OPEN.formatted(station)).model())
        .value("response[Cpu,A]");
  }

  private static Result solve(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }
}
