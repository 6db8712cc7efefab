package org.macaw.aggregation.internal.views;

import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.state.Editor;

/**
 * One way out of a state of a view: a move of the model, or a random draw of something that the
 * view does not record.
 *
 * @param draw what the weight has still to be multiplied by, if anything
 * @param action makes the step, on the configuration as it was when the step was listed
 */
record ViewStep(double weight, @Nullable Draw draw, Runnable action) {

  /**
   * A dependence on what stands at a place.
   *
   * @param table a number for each class that it may have; null for the chance that it is oldest
   */
  record Draw(Editor.Place place, @Nullable ClassTable table) {}
}
