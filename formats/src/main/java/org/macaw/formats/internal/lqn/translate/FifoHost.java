package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** A first-come-first-served processor: a server of its own, which is called for each slice. */
final class FifoHost implements Host {
  private final LayeredNetwork.Processor processor;
  private final String cores;
  private final RequestEvents events;
  private final AutomatonWriter automaton;
  private final String release;
  private final Map<Slice, Integer> numbers = new HashMap<>();
  private final List<String> running = new ArrayList<>();

  FifoHost(
      LayeredNetwork.Processor processor,
      String cores,
      RequestEvents events,
      Identifiers identifiers) {
    this.processor = processor;
    this.cores = cores;
    this.events = events;
    automaton =
        new AutomatonWriter(identifiers.automaton(Owner.of(processor)), processor.location());
    release = identifiers.part(Owner.of(processor), "release");
  }

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState waiting = thread.state(slice.name() + "_run", memory, slice.origin());
    waiting.move(release + "(self)?", "", next);
    GeneratedState asking = thread.state(slice.name() + "_ready", memory, slice.origin());
    int number = numbers.computeIfAbsent(slice, this::add);
    asking.move(events.put(Owner.of(processor)) + "(self, " + number + ")!", "", waiting);
    return new Passage(asking, waiting);
  }

  private int add(Slice slice) {
    GeneratedState state =
        automaton.state(slice.name() + "_run", GeneratedState.Memory.CALLER, slice.origin());
    state.move(release + "(c)!", "after " + slice.mean() + slice.spread(), automaton.idle);
    running.add(automaton.count(state));
    automaton.idle.move(
        events.take(Owner.of(processor)) + "(c, " + running.size() + ")!", "", state);
    return running.size();
  }

  @Override
  public String busy() {
    return FormulaText.mean(running);
  }

  @Override
  public void write(GeneratedSource script) {
    script.section("The processor " + processor.name() + ".");
    script.line(events.declaration(Owner.of(processor)), processor.location());
    automaton.write(cores, script);
  }
}
