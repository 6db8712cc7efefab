package org.macaw.automata;

import java.util.List;
import java.util.Map;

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
