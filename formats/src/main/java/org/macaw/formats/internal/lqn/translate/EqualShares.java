package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** Cores that all running threads divide equally. */
final class EqualShares implements SharedHost.Division {
  private final LayeredNetwork.Processor processor;
  private final String load;
  private final String cores;
  private final List<String> running = new ArrayList<>();

  EqualShares(LayeredNetwork.Processor processor, String cores, Identifiers identifiers) {
    this.processor = processor;
    this.cores = cores;
    load = identifiers.part(Owner.of(processor), "running");
  }

  @Override
  public String stretch(Owner task, String count) {
    running.add(count);
    return "max(1, " + load + " / " + cores + ")";
  }

  @Override
  public void write(GeneratedSource script) {
    script.line("formula " + load + " = " + FormulaText.sum(running), processor.location());
  }
}
