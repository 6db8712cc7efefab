package org.macaw.formats.internal.prism;

import java.util.Map;
import java.util.Optional;
import org.macaw.automata.internal.model.Commentary;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.result.MeasureKey;

/** The picture of a PRISM model, and the properties that were refused. */
record PrismCommentary(ModuleDiagram modules, Map<MeasureKey, Diagnostic> refusals)
    implements Commentary {
  @Override
  public Optional<Diagram> diagram() {
    return Optional.of(modules.diagram());
  }
}
