package org.macaw.automata;

import java.util.Collection;
import java.util.List;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.result.MeasureKey;

/** A checked, immutable model that any method can solve. Only Macaw implements this interface. */
public interface Model {
  /** Returns the name of the file or builder that the model came from. */
  String name();

  /** Returns the measures that a result will hold, in order. */
  List<MeasureKey> measureKeys();

  /** Returns what is legal but suspicious, such as an unreachable state. */
  List<Diagnostic> warnings();

  /**
   * Returns this model with only some of its measures. A name such as {@code throughput} selects
   * every {@code throughput[...]}.
   *
   * @throws org.macaw.automata.problem.ModelException if a name selects nothing
   */
  Model select(Collection<String> names);
}
