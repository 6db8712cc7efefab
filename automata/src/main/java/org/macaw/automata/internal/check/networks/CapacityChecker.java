package org.macaw.automata.internal.check.networks;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.text.Wording;

/** Checks that every job which finds a station full can be lost or blocked. */
final class CapacityChecker {
  /** A way through stations that block, and the jobs that fill them. */
  private record Path(int end, long jobs) {}

  private final Network network;
  private final List<RoutingChain> chains;
  private final Problems problems;

  CapacityChecker(Network network, List<RoutingChain> chains, Problems problems) {
    this.network = network;
    this.chains = chains;
    this.problems = problems;
  }

  void check() {
    for (int s = 0; s < network.stations().size(); s++) {
      Station station = network.stations().get(s);
      if (station.capacity().limited()) {
        checkStart(s);
      }
      if (station.capacity().loses()) {
        checkNoClosedClass(s);
      } else if (station.capacity().blocks()) {
        checkNoLimitOnTheWay(s);
      }
    }
    warnOfDeadlock();
  }

  /** Warns if there are jobs enough to fill a cycle of stations that block one another. */
  private void warnOfDeadlock() {
    long jobs =
        RoutingChain.all(network).stream()
            .mapToLong(chain -> chain.open() ? Integer.MAX_VALUE : chain.population())
            .sum();
    for (int start = 0; start < network.stations().size(); start++) {
      if (network.stations().get(start).capacity().blocks() && fewestJobsAround(start) <= jobs) {
        problems.warn(
            network.stations().get(start).location(),
            "station '%s' lies on a cycle of stations that block, and there are jobs enough to fill them all; the network may then be deadlocked for ever"
                .formatted(network.nameOf(start)));
        return;
      }
    }
  }

  /** Returns the least total capacity of a cycle of blocking stations through one of them. */
  private long fewestJobsAround(int start) {
    BitSet done = new BitSet();
    PriorityQueue<Path> paths = new PriorityQueue<>(Comparator.comparingLong(Path::jobs));
    paths.add(new Path(start, 0));
    while (!paths.isEmpty()) {
      Path path = paths.remove();
      if (path.end() == start && path.jobs() > 0) {
        return path.jobs();
      } else if (done.get(path.end())) {
        continue;
      }
      done.set(path.end());
      for (JobClass jobs : network.classes()) {
        for (Route route : jobs.routes().get(path.end())) {
          int next = route.target();
          if (next != Network.EXIT
              && next != path.end()
              && route.possible()
              && network.stations().get(next).capacity().blocks()) {
            paths.add(new Path(next, path.jobs() + network.stations().get(next).capacity().jobs()));
          }
        }
      }
    }
    return Long.MAX_VALUE;
  }

  private void checkStart(int s) {
    Station station = network.stations().get(s);
    long jobs = network.classes().stream().mapToLong(own -> own.initial().get(s)).sum();
    if (jobs > station.capacity().jobs()) {
      problems.error(
          station.location(),
          "station '%s' has room for %s, but %s start there"
              .formatted(station.name(), Wording.count(station.capacity().jobs(), "job"), jobs));
    }
  }

  private void checkNoClosedClass(int s) {
    Station station = network.stations().get(s);
    for (int c = 0; c < chains.size(); c++) {
      if (chains.get(c).population() > 0 && chains.get(c).reached(c).get(s)) {
        problems.error(
            station.location(),
            "class '%s' is closed, so station '%s' cannot lose its jobs; write 'block' after the capacity"
                .formatted(network.classes().get(c).name(), station.name()));
        return;
      }
    }
  }

  /** Refuses blocking across a subnet's limit: a job that waits there has released its server. */
  private void checkNoLimitOnTheWay(int s) {
    for (int n = 0; n < network.subnets().size(); n++) {
      BitSet inside = network.stationsOf(network.placeOf(n));
      if (!network.subnets().get(n).limited() || !inside.get(s)) {
        continue;
      }
      for (JobClass jobs : network.classes()) {
        for (int from = inside.nextClearBit(0);
            from < network.stations().size();
            from = inside.nextClearBit(from + 1)) {
          for (Route route : jobs.routes().get(from)) {
            if (route.target() == s) {
              problems.error(
                  route.location(),
                  "this route enters subnet '%s', where jobs wait at no station, so station '%s' cannot block them; put a station before it in the subnet"
                      .formatted(network.subnets().get(n).name(), network.nameOf(s)));
              return;
            }
          }
        }
      }
    }
  }
}
