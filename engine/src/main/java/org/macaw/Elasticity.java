package org.macaw;

import java.util.OptionalDouble;
import org.macaw.automata.result.MeasureKey;

/**
 * How one measure moves with one parameter.
 *
 * @param measure the measure
 * @param parameter the name that sets the parameter, such as {@code think[2]}
 * @param setting the value that the parameter starts from
 * @param oneMore whether the parameter must be whole, and so rises by 1 and not by one percent
 * @param value by how many percent of its size the measure rises
 * @param error the absolute error of that, empty when the method has no honest estimate
 */
public record Elasticity(
    MeasureKey measure,
    String parameter,
    double setting,
    boolean oneMore,
    double value,
    OptionalDouble error) {

  /** Returns by how many percent the parameter rises. A step from 0 to 1 counts as 100. */
  public double step() {
    return oneMore ? 100 / Math.max(1, Math.abs(setting)) : 1;
  }

  /** Returns the value for each percent of the step, by which parameters are ranked. */
  public double perPercent() {
    return value / step();
  }
}
