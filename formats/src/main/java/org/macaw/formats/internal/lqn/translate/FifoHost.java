package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/**
 * A processor that serves a queue, first come first served or by the priorities of the tasks: a
 * server of its own, which is called for each slice.
 */
class FifoHost implements Host {
  /** A server that has a choice makes it after all who ask at that instant have asked. */
  static final String LAST = "priority -1";

  /** The counts of the states in which a slice has started. */
  final List<String> running = new ArrayList<>();

  private final TranslationContext context;
  private final LayeredNetwork.Processor processor;
  private final Owner owner;
  private final String cores;
  private final RequestEvents events;
  private final AutomatonWriter automaton;
  private final String release;
  private final Map<Slice, Integer> numbers = new LinkedHashMap<>();

  /** Takes what its automaton and its events are named after. */
  FifoHost(
      TranslationContext context, LayeredNetwork.Processor processor, Owner owner, String cores) {
    this.context = context;
    this.processor = processor;
    this.owner = owner;
    this.cores = cores;
    events = context.events;
    automaton = new AutomatonWriter(context.identifiers.automaton(owner), processor.location());
    release = context.identifiers.part(owner, "release");
  }

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState waiting = thread.state(slice.name() + "_run", memory, slice.origin());
    waiting.move(release + "(self)?", "", next);
    GeneratedState asking = thread.state(slice.name() + "_ready", memory, slice.origin());
    int number = numbers.computeIfAbsent(slice, this::add);
    asking.move(events.put(owner) + "(self, " + number + ")!", "", waiting);
    return new Passage(asking, waiting);
  }

  private int add(Slice slice) {
    GeneratedState state =
        automaton.state(slice.name() + "_run", GeneratedState.Memory.CALLER, slice.origin());
    state.move(
        release + "(c)!",
        "after " + slice.mean() + slice.spread() + whileRunning(),
        automaton.idle);
    running.add(automaton.count(state));
    automaton.idle.move(events.take(owner) + "(c, " + running.size() + ")!", onStart(), state);
    return running.size();
  }

  @Override
  public String busy() {
    return FormulaText.mean(running);
  }

  @Override
  public void write(GeneratedSource script) {
    introduce(script);
    List<Owner> ranks =
        isRanked() ? numbers.keySet().stream().map(Slice::task).toList() : List.of();
    script.line(events.declaration(owner) + context.priorities(owner, ranks), processor.location());
    automaton.write(members(), script);
  }

  /** Returns the clauses with which a core takes a slice. */
  String onStart() {
    return isRanked() ? LAST : "";
  }

  /** Returns any further clauses of a slice's delay, after a blank. */
  String whileRunning() {
    return "";
  }

  String members() {
    return cores;
  }

  void introduce(GeneratedSource script) {
    script.section("The processor " + processor.name() + ".");
  }

  private boolean isRanked() {
    return processor.discipline() == LayeredNetwork.Discipline.HEAD_OF_LINE
        && context.prioritiesOn(processor).size() > 1;
  }
}
