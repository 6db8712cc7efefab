package org.macaw.formats.internal.lqn.translate;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Scheduling;

/**
 * One core that groups of tasks divide by their shares. A capped group that has work gets just its
 * share. The other groups that have work divide the rest in proportion to theirs.
 */
final class FairShares implements SharedHost.Division {
  private final LayeredNetwork.Processor processor;
  private final Identifiers identifiers;
  private final Map<String, Scheduling.Group> groupOfTask = new HashMap<>();
  private final ListMultimap<Scheduling.Group, String> running = LinkedListMultimap.create();
  private final Map<Scheduling.Group, String> loads = new LinkedHashMap<>();
  private final String claimed;
  private final String free;

  FairShares(
      LayeredNetwork.Processor processor,
      List<LayeredNetwork.Task> tasks,
      Identifiers identifiers) {
    this.processor = processor;
    this.identifiers = identifiers;
    claimed = identifiers.part(Owner.of(processor), "claimed");
    free = identifiers.part(Owner.of(processor), "free");
    tasks.forEach(
        task -> task.scheduling().group().ifPresent(group -> groupOfTask.put(task.name(), group)));
  }

  @Override
  public String stretch(Owner task, String count) {
    Scheduling.Group group = Objects.requireNonNull(groupOfTask.get(task.name()));
    running.put(group, count);
    String load =
        loads.computeIfAbsent(
            group, first -> identifiers.fresh(processor.name() + "_" + group.name() + "_running"));
    String alone = load + " / " + Wording.number(group.share());
    return group.capped() ? alone : alone + " * " + claimed + " / " + free;
  }

  @Override
  public void write(GeneratedSource script) {
    loads.forEach((group, load) -> formula(script, load, FormulaText.sum(running.get(group))));
    formula(script, claimed, shares(false));
    formula(script, free, "1 - (" + shares(true) + ")");
  }

  /** Returns the sum of the shares of the capped groups, or the others, that have work. */
  private String shares(boolean capped) {
    return FormulaText.sum(
        loads.entrySet().stream()
            .filter(one -> one.getKey().capped() == capped)
            .map(one -> Wording.number(one.getKey().share()) + " * (" + one.getValue() + " > 0)")
            .toList());
  }

  private void formula(GeneratedSource script, String name, String value) {
    script.line("formula " + name + " = " + value, processor.location());
  }
}
