package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

class NetworkLanguageTest {
  private static final String BASE = "class Job : 2 at Cpu\nstation Cpu : time 1\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          route Cpu -> Cpu 0.7, Cpu 0.2 | from station 'Cpu' must sum to 1, but sum to 0.9
          route Cpu -> Cpus | did you mean 'Cpu'
          route Cpu -> exit | is closed
          route Cpu -> Cpu;route Cpu -> Cpu | already a route
          route Cpu -> D, Cpu 1;station D : time 1 | needs a probability
          route Cpu -> D;station D : time 1 | no route leads on
          station D : servers 2 | needs a 'time' or a 'rate'
          station D : time 1 rate 2 | not both
          station D : time 1 server 2 | did you mean 'servers'
          station D : time [1, 2] | has 2 values, but the network has 1 class
          station D : rate 0 | must be above 0
          station D : time 1 servers 0 | at least 1
          station D : time 1 speed 2 - n | with 2 jobs is 0
          param n = 1;station D : time 1 speed n | no parameter may have that name
          subnet N : Cpu;subnet M : Cpu | cannot overlap
          subnet N : M;subnet M : N | inside itself
          measure m = rate(Cpu[2]) | no class 2
          var x : 0..1 | either components or a network
          """)
  void namesTheCause(String lines, String cause) {
    assertThatThrownBy(() -> MacawLanguage.parse("m", BASE + lines.replace(';', '\n')).model())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void warnsOfAStationThatNoJobReaches() {
    Model model = MacawLanguage.parse("m", BASE + "station D : time 1\nroute Cpu -> Cpu").model();
    assertThat(model.warnings())
        .map(Diagnostic::message)
        .containsExactly("no job reaches station 'D'");
  }

  @Test
  void keywordsRemainNames() {
    String text =
        "param time = 2\nparam rate = 3\nclass at : rate at limit\nstation limit : time time";
    Network network =
        CheckedModel.of(MacawLanguage.parse("m", text).model()).network().orElseThrow();
    assertThat(network.classes().get(0).population()).isEqualTo(3);
    assertThat(network.stations().get(0).times()).containsExactly(2.0);
  }

  @Test
  void aBuiltNetworkKeepsItsVisitsThroughASelection() {
    Model model =
        NetworkBuilder.named("office")
            .closedClass("Job", 10, "Think")
            .station("Think", s -> s.time(3).infiniteServers())
            .station("Cpu", s -> s.time(0.05).processorSharing().speed(1, 1.8))
            .route("Think", "Cpu")
            .route("Cpu", r -> r.to("Cpu", 0.9).to("Think", 0.1))
            .limitedSubnet("Memory", 2, "Cpu")
            .build()
            .model();
    Network network = CheckedModel.of(model.select(List.of("utilization"))).network().orElseThrow();
    assertThat(Traffic.visits(network, 0)).containsExactly(new double[] {1, 10}, within(1e-12));
    assertThat(network.stations().get(1).speed().at(0, 5)).isEqualTo(1.8);
    assertThat(network.measures().measures())
        .map(measure -> measure.key().toString())
        .containsExactly("utilization[Cpu,Job]", "utilization[Cpu]");
  }
}
