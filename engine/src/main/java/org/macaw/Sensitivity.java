package org.macaw;

import java.util.List;
import org.macaw.automata.result.Result;

/**
 * The measures of a model, and how they depend on its parameters.
 *
 * @param result the measures, with warnings and notes on the parameters that could not be moved
 * @param elasticities in the order of the measures, and for each the strongest first
 */
public record Sensitivity(Result result, List<Elasticity> elasticities) {
  /** Copies the list. */
  public Sensitivity {
    elasticities = List.copyOf(elasticities);
  }
}
