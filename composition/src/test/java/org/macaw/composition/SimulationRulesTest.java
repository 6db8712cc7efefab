package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.macaw.composition.Simulations.assertAgreesWithExact;
import static org.macaw.composition.Simulations.assertNear;
import static org.macaw.composition.Simulations.simulate;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;

/** A sample path must follow the rules that the chain follows, and keep fixed delays. */
class SimulationRulesTest {
  static List<String> tangledModels() {
    return CountingTest.MODELS;
  }

  @ParameterizedTest
  @MethodSource("tangledModels")
  void agreesWithTheChain(String body) {
    assertAgreesWithExact(Models.model(CountingTest.HEADER + body, "x=2", "y=0.7"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 3})
  void matchesPollaczekKhinchin(double scv) {
    Result result =
        simulate(
            """
            param spread = 1
            var jobs : 0..600 = 0
            automaton Source { on -> on : rate 0.5 when jobs < 600 do jobs = jobs + 1 }
            automaton Server { on -> on : after 1 scv spread when jobs > 0 do jobs = jobs - 1 }
            measure length = mean(jobs)
            """,
            "spread=" + scv);
    assertNear(result, "length", 0.5 + 0.25 * (1 + scv));
  }

  @Test
  void aFixedDelayPausesWhileItIsNotEnabled() {
    Result result =
        simulate(
            """
            automaton Power {
              on -> off : rate 1
              off -> on : rate 3
            }
            automaton Mill[5] { on -> on : done! after 2 scv 0 when count(Power.on) == 1 }
            measure output = rate(done)
            """);
    assertNear(result, "output", 5 * 0.75 / 2);
  }

  @Test
  void aFixedDelayStartsAfreshWhenItsMemberMoves() {
    Result result =
        simulate(
            """
            automaton Noise { on -> on : reset! rate 1 }
            automaton Timer {
              on -> on : ring! after 1 scv 0
              on -> on : reset?
            }
            measure rings = rate(ring)
            """);
    assertNear(result, "rings", 1 / (Math.E - 1));
  }

  @Test
  void aPeriodicModelIsAveragedOverItsPeriod() {
    Result result =
        simulate(
            """
            automaton Light[3] {
              red -> green : after 3 scv 0
              green -> red : after 1 scv 0
            }
            measure open = mean(count(Light.green))
            """);
    assertNear(result, "open", 0.75);
  }

  /** The busy servers of an M/G/infinity station are Poisson, whatever the delay. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aReservoirSendsAsOneMember(double scv) {
    Model closed =
        Models.model(
            """
            param spread = 1
            automaton Job[1] {
              outside -> inside : rate 3
              inside -> outside : after 2 scv spread
            }
            measure busy = mean(count(Job.inside))
            measure scatter = variance(count(Job.inside))
            """,
            "spread=" + scv);
    Model open =
        altered(
            closed,
            job ->
                new Automaton(
                    job.name(),
                    List.of(new Automaton.MemberClass("1", List.of(0, 0))),
                    job.states(),
                    job.variables(),
                    job.transitions(),
                    0,
                    job.location()),
            queue -> queue);
    Result result = simulate(open, 0.03, 1);
    assertNear(result, "busy", 6);
    assertNear(result, "scatter", 6);
  }

  @Test
  void aQueueCanServeTheLatestFirst() {
    Model model = Models.model(Simulations.CLIENTS, "clients=[3,1]", "think=[1,7]");
    assertAgreesWithExact(altered(model, automaton -> automaton, SimulationRulesTest::stack));
  }

  @Test
  void aListenerCanMultiplyTheRate() {
    Model model =
        Models.model(
            """
            automaton Target[[4, 1]] {
              up -> down : hit(self)? weight 3 * self
              down -> up : rate 2
            }
            automaton Shooter[2] { on -> on : hit(t)! rate 0.2 }
            measure hits[c in Target] = rate(hit[c])
            """);
    assertAgreesWithExact(altered(model, SimulationRulesTest::multiplying, queue -> queue));
  }

  @Test
  void namesATimelessLoopAndAnOverflow() {
    assertThatThrownBy(() -> simulate("automaton A {\n a -> b : rate 1\n b -> c\n c -> b\n}"))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("time never passes");
    assertThatThrownBy(() -> simulate("var x : 0..2\nautomaton A { a -> a : rate 1 do x = x + 1 }"))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("test.macaw:2:", "sets x to 3", "x = 2");
  }

  /** Gives a model parts that only imported formats can express. */
  private static Model altered(
      Model model, UnaryOperator<Automaton> automaton, UnaryOperator<Queue> queue) {
    CheckedModel checked = CheckedModel.of(model);
    Components parts = checked.components();
    Components changed =
        new Components(
            parts.automata().stream().map(automaton).toList(),
            parts.events(),
            parts.queues().stream().map(queue).toList(),
            parts.variables());
    return new CheckedModel(checked.name(), changed, checked.measures(), checked.warnings());
  }

  private static Queue stack(Queue queue) {
    List<Queue.Port> ports =
        queue.ports().stream()
            .map(
                port ->
                    port.operation() == Queue.Operation.PUT
                        ? new Queue.Port(port.event(), Queue.Operation.PUT_FIRST, port.fields())
                        : port)
            .toList();
    return new Queue(
        queue.name(), queue.arity(), ports, queue.capacity(), queue.priority(), queue.location());
  }

  private static Automaton multiplying(Automaton automaton) {
    return new Automaton(
        automaton.name(),
        automaton.classes(),
        automaton.states(),
        automaton.variables(),
        automaton.transitions().stream().map(t -> t.passive() ? multiplying(t) : t).toList(),
        automaton.reservoir(),
        automaton.location());
  }

  private static Transition multiplying(Transition listener) {
    return new Transition(
        listener.source(),
        listener.target(),
        listener.targetArguments(),
        listener.slots(),
        listener.event(),
        listener.guard(),
        new Timing.Passive(listener.timing().amount(), true),
        listener.updates(),
        listener.location());
  }
}
