package org.macaw.formats.internal.lqn;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.List;
import java.util.stream.Stream;

/** Notes which states and events the measures must read, while the automata are written. */
final class Tally {
  /** A phase of an entry. */
  record Phase(Service service, int number) {}

  /** The calls that one phase or activity of an entry makes to another entry. */
  record Site(Service from, String label, Service to) {}

  /** The counts of the states that hold a thread. */
  final ListMultimap<Phase, String> busy = ArrayListMultimap.create();

  /** The counts of the states in which a caller stands in the queue of the task that it called. */
  final ListMultimap<Site, String> queued = LinkedListMultimap.create();

  /** The rates that sum to an entry's throughput. */
  final ListMultimap<Service, String> served = ArrayListMultimap.create();

  /** Returns the counts of the states that hold a thread for an entry. */
  List<String> busy(Service service) {
    return Stream.of(1, 2, 3)
        .flatMap(phase -> busy.get(new Phase(service, phase)).stream())
        .toList();
  }
}
