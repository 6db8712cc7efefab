package org.macaw.formats.internal.lqn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** A first-come-first-served processor: a server of its own, which is called for each slice. */
final class FifoHost implements Host {
  private final Layers.Processor processor;
  private final String cores;
  private final Protocol protocol;
  private final Machine machine;
  private final String release;
  private final Map<Slice, Integer> numbers = new HashMap<>();
  private final List<String> running = new ArrayList<>();

  FifoHost(Layers.Processor processor, String cores, Protocol protocol, Identifiers identifiers) {
    this.processor = processor;
    this.cores = cores;
    this.protocol = protocol;
    machine = new Machine(identifiers.automaton(Owner.of(processor)), processor.location());
    release = identifiers.part(Owner.of(processor), "release");
  }

  @Override
  public Passage run(Slice slice, Machine thread, State.Memory memory, State next) {
    State waiting = thread.state(slice.name() + "_run", memory, slice.origin());
    waiting.move(release + "(self)?", "", next);
    State asking = thread.state(slice.name() + "_ready", memory, slice.origin());
    int number = numbers.computeIfAbsent(slice, this::add);
    asking.move(protocol.put(Owner.of(processor)) + "(self, " + number + ")!", "", waiting);
    return new Passage(asking, waiting);
  }

  private int add(Slice slice) {
    State state = machine.state(slice.name() + "_run", State.Memory.CALLER, slice.origin());
    state.move(release + "(c)!", "after " + slice.mean() + slice.spread(), machine.idle);
    running.add(machine.count(state));
    machine.idle.move(
        protocol.take(Owner.of(processor)) + "(c, " + running.size() + ")!", "", state);
    return running.size();
  }

  @Override
  public String busy() {
    return Formulas.mean(running);
  }

  @Override
  public void write(Script script) {
    script.section("The processor " + processor.name() + ".");
    script.line(protocol.declaration(Owner.of(processor)), processor.location());
    machine.write(cores, script);
  }
}
