package org.macaw.aggregation.internal.pairs;

/**
 * The partitions of a pair's submodel in which the server gives a service of one shape. The one for
 * client i mirrors the one for j.
 *
 * @param tagged where the server holds the tagged client j
 * @param untagged where it holds a client k that is not tagged
 */
record Submodel(Partition tagged, Partition untagged) {
  /** Composes the submodel, with clients of the given class in all roles. */
  static Submodel compose(Composer composer, Cycle cycle) {
    Partitioner partitioner = new Partitioner(composer, cycle);
    return new Submodel(partitioner.holding(Role.J), partitioner.holding(Role.K));
  }
}
