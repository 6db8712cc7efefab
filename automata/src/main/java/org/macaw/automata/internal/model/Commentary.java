package org.macaw.automata.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

/** What a model's format knows about it, whichever method solves it. */
public interface Commentary {
  /** Knows nothing. */
  Commentary NONE = new Commentary() {};

  /** Throws a {@code SolveException} if the model is known to have no long run. */
  default void requireLongRun() {}

  /** Returns what a result means in the format's own terms, a sentence or two for each finding. */
  default List<String> notes(Result result) {
    return List.of();
  }

  /** Returns why each of the measures that the format's reader refused has no value. */
  default Map<MeasureKey, Diagnostic> refusals() {
    return Map.of();
  }

  /** Names a feature of the format that keeps mac from solving the model in layers, as a clause. */
  default Optional<String> obstacleToLayers() {
    return Optional.empty();
  }

  /** Returns a picture of the model in the format's own terms, if those are not its automata. */
  default Optional<Diagram> diagram() {
    return Optional.empty();
  }
}
