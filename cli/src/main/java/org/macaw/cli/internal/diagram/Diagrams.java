package org.macaw.cli.internal.diagram;

import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;

/** Chooses the diagrams of a model, in the terms in which it was written. */
public final class Diagrams {
  private Diagrams() {}

  /** Returns its format's own diagram, or its network, or else its components. */
  public static Gallery of(Model model) {
    CheckedModel checked = CheckedModel.of(model);
    return checked
        .commentary()
        .diagram()
        .or(() -> checked.network().map(NetworkDiagram::of))
        .map(diagram -> new Gallery("", List.of(diagram), List.of()))
        .orElseGet(() -> ComponentDiagrams.of(checked));
  }
}
