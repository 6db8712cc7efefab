package org.macaw.formats.internal.lqn.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.BlockingGraph;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.ControlFlow;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Discipline;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Quantity.Kind;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Replicas;

/** The names, hosts and events that all the writers of one translation share. */
final class TranslationContext {
  final CallGraph requests;
  final Replicas replicas;
  final BlockingGraph blocking;
  final Identifiers identifiers = new Identifiers();
  final Parameters parameters;
  final ThreadCounts threads;
  final RequestEvents events;
  final MeasureSources measureSources = new MeasureSources();
  private final Map<String, Host> hosts = new HashMap<>();
  private final Map<String, NavigableSet<Double>> rankings = new HashMap<>();

  TranslationContext(
      CallGraph requests, Replicas replicas, Map<Quantity, Double> values, VariableLinks links) {
    this.requests = requests;
    this.replicas = replicas;
    blocking = new BlockingGraph(requests);
    parameters = new Parameters(values, links, identifiers, replicas::original);
    threads = new ThreadCounts(requests, blocking, parameters);
    events = new RequestEvents(requests, identifiers);
    // A task keeps its name if a processor has the same.
    requests.layers.tasks().forEach(this::automaton);
  }

  String automaton(LayeredNetwork.Task task) {
    return identifiers.automaton(Owner.of(task));
  }

  Optional<MeetingWriter> meeting(EntryService service) {
    return service.meeting.map(meeting -> new MeetingWriter(this, meeting));
  }

  Host host(LayeredNetwork.Processor processor) {
    return hosts.computeIfAbsent(processor.name(), absent -> newHost(processor));
  }

  /**
   * Returns the cores of a finite processor: a plain number if it is left out for having enough.
   */
  String cores(LayeredNetwork.Processor processor) {
    return threads.contendFor(processor) && processor.discipline() != Discipline.FAIR
        ? parameters.read(Quantity.of(Kind.CORES, Owner.of(processor)))
        : Integer.toString(processor.cores());
  }

  /** Returns the mean of a call. A fixed count shapes the automaton, so it is a plain number. */
  String mean(ControlFlow.Step step, LayeredNetwork.Call call) {
    return step.work().deterministic()
        ? Wording.number(call.mean())
        : parameters.read(Quantity.ofCall(step.owner(), step.label(), call));
  }

  /** Returns the different priorities of the tasks that compute on a processor. */
  NavigableSet<Double> prioritiesOn(LayeredNetwork.Processor processor) {
    return rankings.computeIfAbsent(
        processor.name(),
        name ->
            requests.topDown().stream()
                .filter(service -> service.processor.name().equals(name) && service.demand() > 0)
                .map(service -> service.task.scheduling().priority() + 0.0)
                .collect(Collectors.toCollection(TreeSet::new)));
  }

  /**
   * Returns the clause that orders a queue, after a blank.
   *
   * @param ranks the task or entry whose priority each number of a request has; none for FIFO
   */
  String priorities(Owner server, List<Owner> ranks) {
    if (ranks.isEmpty()) {
      return "";
    }
    String array =
        ranks.stream()
            .map(owner -> parameters.read(Quantity.of(Kind.PRIORITY, owner)))
            .collect(Collectors.joining(", ", "[", "]"));
    return "  priority " + parameters.derive(identifiers.part(server, "priorities"), array) + "[n]";
  }

  private Host newHost(LayeredNetwork.Processor processor) {
    if (!threads.contendFor(processor)) {
      return new InfiniteHost();
    }
    if (processor.discipline() == Discipline.PREEMPTIVE && prioritiesOn(processor).size() > 1) {
      return new PreemptiveHost(this, processor, prioritiesOn(processor).last());
    }
    return switch (processor.discipline()) {
      case SHARED ->
          new SharedHost(
              processor, new EqualShares(processor, cores(processor), identifiers), identifiers);
      case FAIR ->
          new SharedHost(
              processor,
              new FairShares(processor, requests.layers.tasks(), identifiers),
              identifiers);
      case RANDOM -> new RandomHost(processor, cores(processor), identifiers);
      default -> new FifoHost(this, processor, Owner.of(processor), cores(processor));
    };
  }
}
