package org.macaw;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.macaw.automata.result.Result;

/** What came of one point of a {@link Sweep}. */
public sealed interface SweepPoint {
  /** Returns its place in the sweep, from 0. */
  int index();

  /** Returns the values of the varied parameters, in the order in which they were named. */
  Map<String, String> settings();

  /**
   * A point with an answer. Its measures may differ from those of other points.
   *
   * @param index its place in the sweep, from 0
   * @param settings the values of the varied parameters
   * @param result the answer, whose warnings begin with those of the model at this point
   */
  record Solved(int index, Map<String, String> settings, Result result) implements SweepPoint {
    /** Copies the settings. */
    public Solved {
      settings = ImmutableMap.copyOf(settings);
    }
  }

  /**
   * A point at which the model is wrong, or which the method could not solve.
   *
   * @param index its place in the sweep, from 0
   * @param settings the values of the varied parameters
   * @param message the cause
   */
  record Failed(int index, Map<String, String> settings, String message) implements SweepPoint {
    /** Copies the settings. */
    public Failed {
      settings = ImmutableMap.copyOf(settings);
    }
  }
}
