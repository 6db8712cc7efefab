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
          station D : time 1 capacity 0 | at least 1
          station D : time 1 capacity 3 | cannot lose its jobs
          station D : time 1 block | needs a capacity
          station D : time 1 preempt | needs priorities
          station D : time 1 ps priority [1] | needs 'preempt'
          station D : time 1 speed by class n priority [1] | cannot have a 'priority'
          class B : 2 at D;station D : time 1 capacity 1 block | has room for 1 job, but 2 start
          station D : time 1 capacity 1 block;subnet N : D limit 1 | cannot block them
          class B : rate 1 at Cpu;route Cpu -> Cpu as B | only among open classes
          class B : rate 1 scv -1 at Cpu | the scv
          route Cpu -> Cpu as Jobs | did you mean 'Job'
          route Cpu -> exit as Job | has no class
          subnet N : Cpu;measure m = rate(N.lost) | only a station loses jobs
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
  void warnsOfACycleThatCanDeadlock() {
    String cycle =
        "class J : 2 at A, %s at B\nstation A : time 1 capacity 2 block\nstation B : time 1 capacity 1 block";
    assertThat(MacawLanguage.parse("m", cycle.formatted(0)).model().warnings()).isEmpty();
    assertThat(MacawLanguage.parse("m", cycle.formatted(1)).model().warnings())
        .map(Diagnostic::message)
        .singleElement()
        .asString()
        .contains("deadlocked");
  }

  @Test
  void asBlockAndPreemptRemainNames() {
    String text =
        "param as = 1\nparam block = 2\nclass J : 1 at preempt\nstation preempt : time block\nroute preempt -> preempt as";
    Network network =
        CheckedModel.of(MacawLanguage.parse("m", text).model()).network().orElseThrow();
    assertThat(network.stations().get(0).times()).containsExactly(2.0);
    assertThat(network.classes().get(0).routes().get(0).get(0).switches()).isFalse();
  }

  @Test
  void theBuilderWritesCapacitiesPrioritiesAndSwitches() {
    Model model =
        NetworkBuilder.named("desk")
            .openClass("New", 0.5, 4, "Desk")
            .openClass("Back", 0, "Desk")
            .station("Desk", s -> s.time(1).capacity(5).blocks().priority(1, 2).preempts())
            .route("Desk", r -> r.toAs("Desk", "Back", 0.25).to("exit", 0.75))
            .build()
            .model();
    Network network = CheckedModel.of(model).network().orElseThrow();
    assertThat(network.classes().get(0).arrivalScv()).isEqualTo(4);
    assertThat(network.classes().get(0).routes().get(0).get(0).becomes()).isEqualTo(1);
    assertThat(network.stations().get(0).capacity()).isEqualTo(new Network.Capacity(5, true));
    assertThat(network.stations().get(0).priorities())
        .isEqualTo(new Network.Priorities(List.of(1.0, 2.0), true));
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
