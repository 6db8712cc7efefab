package org.macaw.automata.result;

/** How far a result can be trusted. */
public enum Accuracy {
  /** Right up to the numerical tolerance of the method. */
  EXACT,
  /** Rests on an assumption that the model need not meet. */
  APPROXIMATE,
  /** Estimated from random samples. */
  STATISTICAL
}
