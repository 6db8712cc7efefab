package org.macaw.formats.internal.lqn;

import java.util.HashMap;
import java.util.Map;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.Quantity.Kind;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** What the writers of one translation share. */
final class Workshop {
  final Requests requests;
  final Blocking blocking;
  final Identifiers identifiers = new Identifiers();
  final Parameters parameters;
  final Threads threads;
  final Protocol protocol;
  final Tally tally = new Tally();
  private final Map<String, Host> hosts = new HashMap<>();

  Workshop(Requests requests, Map<Quantity, Double> values) {
    this.requests = requests;
    blocking = new Blocking(requests);
    parameters = new Parameters(values, identifiers);
    threads = new Threads(requests, blocking, parameters);
    protocol = new Protocol(requests, identifiers);
    // A task keeps its name if a processor has the same.
    requests.layers.tasks().forEach(this::automaton);
  }

  String automaton(Layers.Task task) {
    return identifiers.automaton(Owner.of(task));
  }

  Host host(Layers.Processor processor) {
    return hosts.computeIfAbsent(processor.name(), absent -> newHost(processor));
  }

  /**
   * Returns the cores of a finite processor: a plain number if it is left out for having enough.
   */
  String cores(Layers.Processor processor) {
    return threads.contendFor(processor)
        ? parameters.read(Quantity.of(Kind.CORES, Owner.of(processor)))
        : Integer.toString(processor.cores());
  }

  /** Returns the mean of a call. A fixed count shapes the automaton, so it is a plain number. */
  String mean(Flow.Step step, Layers.Call call) {
    return step.work().deterministic()
        ? Wording.number(call.mean())
        : parameters.read(Quantity.ofCall(step.owner(), step.label(), call));
  }

  private Host newHost(Layers.Processor processor) {
    if (!threads.contendFor(processor)) {
      return new FreeHost();
    }
    return processor.shared()
        ? new SharedHost(processor, cores(processor), identifiers)
        : new FifoHost(processor, cores(processor), protocol, identifiers);
  }
}
