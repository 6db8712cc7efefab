package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** An ideally shared processor, which stretches a slice by the part of a core that it gets. */
final class SharedHost implements Host {
  /** How the running threads divide the processor. */
  interface Division {
    /** Notes a count of running threads of a task, and returns the factor on their time. */
    String stretch(Owner task, String count);

    /** Writes the formulas that those factors read. */
    void write(GeneratedSource script);
  }

  private final LayeredNetwork.Processor processor;
  private final Division division;
  private final Identifiers identifiers;

  private final List<String> work = new ArrayList<>();

  SharedHost(LayeredNetwork.Processor processor, Division division, Identifiers identifiers) {
    this.processor = processor;
    this.division = division;
    this.identifiers = identifiers;
  }

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState state = thread.state(slice.name() + "_run", memory, slice.origin());
    String event = identifiers.fresh(slice.name() + "_ran");
    String stretch = division.stretch(slice.task(), thread.count(state));
    state.moves.add(
        new GeneratedState.Move(
            event + "!",
            () -> "after " + slice.mean() + " * " + stretch + slice.spread(),
            next,
            "n"));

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
    division.write(script);
  }
}
