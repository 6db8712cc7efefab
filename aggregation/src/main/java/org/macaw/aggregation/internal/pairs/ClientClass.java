package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A class of clients, with what its compositions show. */
record ClientClass(ClientCycle cycle, PairSubmodel submodel) {
  /** Composes each class's cycle, and one submodel for each shape of service. */
  static List<ClientClass> allOf(SubmodelComposer composer) {
    Map<PhaseTypeService.Shape, PairSubmodel> submodels = new HashMap<>();
    List<ClientClass> classes = new ArrayList<>();
    for (ClientId client : ClientId.allOf(composer.station())) {
      ClientCycle cycle = new ClientCycle(composer, client);
      classes.add(
          new ClientClass(
              cycle,
              submodels.computeIfAbsent(
                  cycle.service().shape(), shape -> PairSubmodel.compose(composer, cycle))));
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

  PhaseTypeService service() {
    return cycle.service();
  }
}
