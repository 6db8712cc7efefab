package org.macaw.automata.internal.model;

import java.util.Collection;
import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.result.MeasureKey;

/** The form of a model that methods work on. */
public record CheckedModel(
    String name, Components components, Measures measures, List<Diagnostic> warnings)
    implements Model {
  /** Returns the inside of a model that Macaw made. */
  public static CheckedModel of(Model model) {
    if (model instanceof CheckedModel checked) {
      return checked;
    }
    throw new IllegalArgumentException("not a model made by Macaw: " + model.getClass().getName());
  }

  /** Returns the same model with other measures. */
  public CheckedModel with(Measures other) {
    return new CheckedModel(name, components, other, warnings);
  }

  @Override
  public List<MeasureKey> measureKeys() {
    return measures.measures().stream().filter(Measure::shown).map(Measure::key).toList();
  }

  @Override
  public CheckedModel select(Collection<String> names) {
    return new CheckedModel(name, components, MeasureSelection.select(measures, names), warnings);
  }
}
