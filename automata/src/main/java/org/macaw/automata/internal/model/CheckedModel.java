package org.macaw.automata.internal.model;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.Model;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.MeasureKey;

/**
 * The form of a model that methods work on.
 *
 * @param prefersExact whether its format's users expect the whole chain, if that fits in memory
 * @param network what the components were lowered from, if anything
 * @param parameters the value of each numeric parameter, by the name that sets it, such as {@code
 *     away[2]}
 */
public record CheckedModel(
    String name,
    Components components,
    Measures measures,
    List<Diagnostic> warnings,
    boolean prefersExact,
    Optional<Network> network,
    Commentary commentary,
    Origins origins,
    Map<String, Double> parameters)
    implements Model {
  /** Makes a model without a commentary. */
  public CheckedModel(
      String name,
      Components components,
      Measures measures,
      List<Diagnostic> warnings,
      boolean prefersExact,
      Optional<Network> network) {
    this(
        name,
        components,
        measures,
        warnings,
        prefersExact,
        network,
        Commentary.NONE,
        Origins.NONE,
        Map.of());
  }

  /** Makes a model that is not a network. */
  public CheckedModel(
      String name,
      Components components,
      Measures measures,
      List<Diagnostic> warnings,
      boolean prefersExact) {
    this(name, components, measures, warnings, prefersExact, Optional.empty());
  }

  /** Makes a model for which a quick approximation may stand in for a long exact solution. */
  public CheckedModel(
      String name, Components components, Measures measures, List<Diagnostic> warnings) {
    this(name, components, measures, warnings, false);
  }

  /** Returns the inside of a model that Macaw made. */
  public static CheckedModel of(Model model) {
    if (model instanceof CheckedModel checked) {
      return checked;
    }
    throw new IllegalArgumentException("not a model made by Macaw: " + model.getClass().getName());
  }

  /** Returns the same model with other measures of its components. Its network keeps its own. */
  public CheckedModel with(Measures other) {
    return new CheckedModel(
        name, components, other, warnings, prefersExact, network, commentary, origins, parameters);
  }

  /** Returns the same model with what its format knows about it. */
  public CheckedModel with(Commentary other) {
    return new CheckedModel(
        name, components, measures, warnings, prefersExact, network, other, origins, parameters);
  }

  /** Returns the same model with the instances and families that its parts came from. */
  public CheckedModel with(Origins other) {
    return new CheckedModel(
        name, components, measures, warnings, prefersExact, network, commentary, other, parameters);
  }

  /** Returns the same model with the values that its parameters had. */
  public CheckedModel withParameters(Map<String, Double> values) {
    return new CheckedModel(
        name, components, measures, warnings, prefersExact, network, commentary, origins, values);
  }

  @Override
  public List<MeasureKey> measureKeys() {
    return measures.measures().stream().filter(Measure::shown).map(Measure::key).toList();
  }

  @Override
  public CheckedModel select(Collection<String> names) {
    Measures selected = MeasureSelection.select(measures, names);
    List<MeasureKey> keys = with(selected).measureKeys();
    if (!keys.isEmpty() && commentary.refusals().keySet().containsAll(keys)) {
      throw new ModelException(keys.stream().map(commentary.refusals()::get).toList());
    }
    return new CheckedModel(
        name,
        components,
        selected,
        warnings,
        prefersExact,
        network.map(whole -> whole.with(MeasureSelection.select(whole.measures(), names))),
        commentary,
        origins,
        parameters);
  }
}
