package org.macaw.automata;

import java.util.List;
import java.util.Map;
import org.macaw.automata.problem.ModelException;

/** A model whose parameters are still open. Each call of {@code model} checks it afresh. */
public interface ModelSource {
  /** Returns the name of the file or builder that the model came from. */
  String name();

  /** Returns the names of the parameters, in the order declared. */
  List<String> parameters();

  /**
   * Returns the model with every parameter at its declared value.
   *
   * @throws org.macaw.automata.problem.ModelException with all errors, if there is any
   */
  default Model model() {
    return model(Map.of());
  }

  /**
   * Returns the model with some parameters replaced. Parameters that read them follow.
   *
   * @param settings from a parameter's name to the text of an expression
   * @throws org.macaw.automata.problem.ModelException with all errors, if there is any; a name that
   *     is not a parameter is one
   */
  Model model(Map<String, String> settings);

  /**
   * Returns the same source with percentiles of its response times among the measures, in place of
   * any that it had. They have names such as {@code response_p99[Task]} and {@code
   * response_p99_9[Station,Class]}.
   *
   * @param percents each between 0 and 100
   * @throws ModelException if one is not, or the model is neither a network nor layered
   */
  default ModelSource withPercentiles(List<Double> percents) {
    throw new ModelException(
        "percentiles are for networks and layered models, and "
            + name()
            + " is neither; in a model of automata write a measure such as quantile(time(Q), 0.99)",
        null);
  }

  /** Returns the text of each file that the model imports, directly or not. */
  default List<String> importedTexts() {
    return List.of();
  }

  /**
   * Returns the settings of each point of the study that the file itself describes, such as a JMVA
   * what-if analysis: none if it describes none.
   *
   * @throws org.macaw.automata.problem.ModelException if that study is not understood
   */
  default List<Map<String, String>> whatIf() {
    return List.of();
  }
}
