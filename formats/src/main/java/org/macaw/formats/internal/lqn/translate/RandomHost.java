package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** A processor whose free cores go to waiting threads at random. It needs no queue. */
final class RandomHost implements Host {

  private final LayeredNetwork.Processor processor;
  private final String load;
  private final String cores;
  private final List<String> running = new ArrayList<>();

  RandomHost(LayeredNetwork.Processor processor, String cores, Identifiers identifiers) {
    this.processor = processor;
    this.cores = cores;
    load = identifiers.part(Owner.of(processor), "running");
  }

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState state = thread.state(slice.name() + "_run", memory, slice.origin());
    state.move("", "after " + slice.mean() + slice.spread(), next);
    GeneratedState ready = thread.state(slice.name() + "_ready", memory, slice.origin());
    ready.move("", "when " + load + " < " + cores + "  " + FifoHost.LAST, state);
    running.add(thread.count(state));
    return new Passage(ready, List.of(ready, state));
  }

  @Override
  public String busy() {
    return FormulaText.mean(running);
  }

  @Override
  public void write(GeneratedSource script) {
    script.section(
        "The threads that run on the processor "
            + processor.name()
            + ", which picks them at random.");
    script.line("formula " + load + " = " + FormulaText.sum(running), processor.location());
  }
}
