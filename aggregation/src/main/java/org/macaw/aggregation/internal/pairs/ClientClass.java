package org.macaw.aggregation.internal.pairs;

/** A class of clients, with its cycle and the submodel of its service. */
record ClientClass(ClientCycle cycle, PairSubmodel submodel) {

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
