package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** An ideally shared processor, which stretches a slice by the threads that there are to a core. */
final class SharedHost implements Host {
  private final LayeredNetwork.Processor processor;
  private final String load;
  private final String cores;
  private final Identifiers identifiers;
  private final List<String> running = new ArrayList<>();
  private final List<String> work = new ArrayList<>();

  SharedHost(LayeredNetwork.Processor processor, String cores, Identifiers identifiers) {
    this.processor = processor;
    load = identifiers.part(Owner.of(processor), "running");
    this.cores = cores;
    this.identifiers = identifiers;
  }

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState state = thread.state(slice.name() + "_run", memory, slice.origin());
    String event = identifiers.fresh(slice.name() + "_ran");
    state.moves.add(
        new GeneratedState.Move(
            event + "!",
            () ->
                "after %s * max(1, %s / %s)%s".formatted(slice.mean(), load, cores, slice.spread()),
            next,
            "n"));
    running.add(thread.count(state));
    work.add("rate(" + event + ") * " + slice.mean());
    return new Passage(state, state);
  }

  /** Returns the work done in a unit of time. Unlike a capped count, it is linear in the rates. */
  @Override
  public String busy() {
    return FormulaText.sum(work);
  }

  @Override
  public void write(GeneratedSource script) {
    script.section("The threads that share the processor " + processor.name() + ".");
    script.line("formula " + load + " = " + FormulaText.sum(running), processor.location());
  }
}
