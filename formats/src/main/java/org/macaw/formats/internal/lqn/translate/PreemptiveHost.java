package org.macaw.formats.internal.lqn.translate;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/**
 * A processor with preemptive-resume priorities. Each priority has a FIFO server of its own, whose
 * delays pause while higher ones use the cores. A pause keeps the phase or the clock of a slice.
 */
final class PreemptiveHost implements Host {

  /** The slices of one priority below the highest. */
  private final class Level extends FifoHost {
    private final double priority;
    private final String above;

    /** With several cores: each server's place in the order of starting, or 0 if it is idle. */
    private final String place;

    Level(double priority, Owner owner) {
      super(context, processor, owner, cores);
      this.priority = priority;
      above = context.identifiers.part(owner, "above");
      place = context.identifiers.part(owner, "place");
    }

    @Override
    String onStart() {
      return processor.cores() == 1
          ? ""
          : "when self == 1 or %1$s[self - 1] > 0  do %1$s[self] = max(%1$s) + 1".formatted(place);
    }

    @Override
    String whileRunning() {
      return processor.cores() == 1
          ? "  when " + above + " == 0"
          : ("  when %1$s[self] + %2$s <= %3$s  do [%1$s[%4$s] = if %4$s == self then 0 else"
                  + " %1$s[%4$s] - (%1$s[%4$s] > %1$s[self]) for %4$s in 1..%3$s]")
              .formatted(place, above, cores, index());
    }

    @Override
    String members() {
      return processor.cores() == 1 ? cores : "[1 for %s in 1..%s]".formatted(index(), cores);
    }

    @Override
    void introduce(GeneratedSource script) {
      script.section(
          "The processor "
              + processor.name()
              + ", for the priority "
              + Wording.number(priority)
              + ". Higher ones preempt it.");
      script.line(
          "formula " + above + " = " + FormulaText.sum(started(levels.tailMap(priority, false))),
          processor.location());
      if (processor.cores() > 1) {
        script.comment("The cores that are left go to the slices that started first.");
        script.line(
            "var %s[%s in 1..%3$s] : 0..%3$s".formatted(place, index(), cores),
            processor.location());
      }
    }
  }

  private final TranslationContext context;
  private final LayeredNetwork.Processor processor;
  private final double highest;
  private final String cores;
  private final NavigableMap<Double, FifoHost> levels = new TreeMap<>();

  /** Takes the highest priority among the tasks that compute on it. */
  PreemptiveHost(TranslationContext context, LayeredNetwork.Processor processor, double highest) {
    this.context = context;
    this.processor = processor;
    this.highest = highest;
    cores = context.cores(processor);
  }

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    return levels
        .computeIfAbsent(slice.priority() + 0.0, this::level)
        .run(slice, thread, memory, next);
  }

  private FifoHost level(double priority) {
    return priority == highest
        ? new FifoHost(context, processor, Owner.of(processor), cores)
        : new Level(
            priority, new Owner(Level.class, processor.name() + "_" + Wording.number(priority)));
  }

  @Override
  public String busy() {
    return "mean(min(" + cores + ", " + FormulaText.sum(started(levels)) + "))";
  }

  @Override
  public void write(GeneratedSource script) {
    levels.descendingMap().values().forEach(level -> level.write(script));
  }

  private String index() {
    return context.identifiers.part(Owner.of(processor), "core");
  }

  private static List<String> started(Map<Double, FifoHost> some) {
    return some.values().stream().flatMap(level -> level.running.stream()).toList();
  }
}
