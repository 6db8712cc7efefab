package org.macaw.aggregation.internal.pairs;

/**
 * The partitions of a pair's submodel in which the server gives a service of one shape. The one for
 * client i mirrors the one for j.
 *
 * @param tagged where the server holds the tagged client j
 * @param untagged where it holds a client k that is not tagged
 */
record PairSubmodel(SubmodelPartition tagged, SubmodelPartition untagged) {
  /** Composes the submodel, with clients of the given class in all roles. */
  static PairSubmodel compose(SubmodelComposer composer, ClientCycle cycle) {
    Partitioner partitioner = new Partitioner(composer, cycle);
    return new PairSubmodel(partitioner.holding(ClientRole.J), partitioner.holding(ClientRole.K));
  }
}
