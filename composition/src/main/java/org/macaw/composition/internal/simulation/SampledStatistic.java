package org.macaw.composition.internal.simulation;

/**
 * What the streams say about one statistic of a time.
 *
 * @param value NaN if they saw too little to give it
 * @param deviations how far each stream alone would move it, to first order
 * @param doubt how far it may be off for reasons that their spread does not show
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
record SampledStatistic(double value, double[] deviations, double doubt) {

  static final SampledStatistic UNKNOWN = certain(Double.NaN);

  static SampledStatistic certain(double value) {
    return new SampledStatistic(value, new double[SimulationSample.STREAMS], 0);
  }
}
