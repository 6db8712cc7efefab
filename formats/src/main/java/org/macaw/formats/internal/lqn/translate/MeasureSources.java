package org.macaw.formats.internal.lqn.translate;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.List;
import java.util.stream.Stream;
import org.macaw.formats.internal.lqn.model.EntryService;

/** Notes which states and events the measures must read, while the automata are written. */
final class MeasureSources {
  /** A phase of an entry. */
  record Phase(EntryService service, int number) {}

  /** The calls that one phase or activity of an entry makes to another entry. */
  record Site(EntryService from, String label, EntryService to) {}

  /** The counts of the states that hold a thread. */
  final ListMultimap<Phase, String> busy = ArrayListMultimap.create();

  /** The counts of the states in which a caller stands in the queue of the task that it called. */
  final ListMultimap<Site, String> queued = LinkedListMultimap.create();

  /** By the name of a task, all the states of its threads but the idle one. */
  final ListMultimap<String, String> working = ArrayListMultimap.create();

  /** The rates that sum to an entry's throughput. */
  final ListMultimap<EntryService, String> served = ArrayListMultimap.create();

  /** By the name of a task, the automata of its branches, which make calls as its threads do. */
  final ListMultimap<String, String> branches = ArrayListMultimap.create();

  /** Notes a state in which time passes. A branch is no thread, so its states do not count. */
  void hold(Phase phase, AutomatonWriter automaton, GeneratedState state) {
    if (!automaton.isHelper()) {
      busy.put(phase, automaton.count(state));
    }
  }

  /** Returns the counts of the states that hold a thread for an entry. */
  List<String> busy(EntryService service) {
    return Stream.of(1, 2, 3)
        .flatMap(phase -> busy.get(new Phase(service, phase)).stream())
        .toList();
  }
}
