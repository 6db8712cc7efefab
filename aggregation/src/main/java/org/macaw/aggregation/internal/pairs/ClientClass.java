package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A class of clients, with what its compositions show. */
record ClientClass(Cycle cycle, Submodel submodel) {
  /** Composes each class's cycle, and one submodel for each shape of service. */
  static List<ClientClass> allOf(Composer composer) {
    Map<Service.Shape, Submodel> submodels = new HashMap<>();
    List<ClientClass> classes = new ArrayList<>();
    for (ClientId client : ClientId.allOf(composer.station())) {
      Cycle cycle = new Cycle(composer, client);
      classes.add(
          new ClientClass(
              cycle,
              submodels.computeIfAbsent(
                  cycle.service().shape(), shape -> Submodel.compose(composer, cycle))));
    }
    return classes;
  }

  String name() {
    return cycle.client().name();
  }

  int members() {
    return cycle.client().members();
  }

  double requestRate() {
    return cycle.requests().rate();
  }

  Service service() {
    return cycle.service();
  }
}
