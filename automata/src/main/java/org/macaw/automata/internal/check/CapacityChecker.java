package org.macaw.automata.internal.check;

import java.util.BitSet;
import java.util.List;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.text.Wording;

/** Checks that every job which finds a station full can be lost or blocked. */
final class CapacityChecker {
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

  /** A job that has waited for a subnet has given up its server, so it cannot keep it. */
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
