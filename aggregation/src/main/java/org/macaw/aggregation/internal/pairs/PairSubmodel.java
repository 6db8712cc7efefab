package org.macaw.aggregation.internal.pairs;

/**
 * The partitions of a pair's submodel in which the server gives a service of one shape. The one for
 * client i mirrors the one for j.
 *
 * @param tagged where the server holds the tagged client j
 * @param untagged where it holds a client k that is not tagged
 */
record PairSubmodel(SubmodelPartition tagged, SubmodelPartition untagged) {}
