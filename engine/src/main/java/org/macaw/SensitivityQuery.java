package org.macaw;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.ModelException;

/**
 * A model, and the measures and parameters whose sensitivities are wanted. Immutable.
 *
 * <pre>{@code
 * SensitivityQuery query = SensitivityQuery.of(Macaw.load(file)).select(List.of("wait"));
 * Elasticity largest = Macaw.sensitivity(query).elasticities().get(0);
 * }</pre>
 */
public final class SensitivityQuery {
  private final ModelSource source;
  private final Map<String, String> settings;
  private final List<String> measures;
  private final List<String> parameters;

  private SensitivityQuery(
      ModelSource source,
      Map<String, String> settings,
      Collection<String> measures,
      Collection<String> parameters) {
    this.source = source;
    this.settings = ImmutableMap.copyOf(settings);
    this.measures = List.copyOf(measures);
    this.parameters = List.copyOf(parameters);
  }

  /** Asks how every measure depends on every parameter. */
  public static SensitivityQuery of(ModelSource source) {
    return new SensitivityQuery(source, Map.of(), List.of(), List.of());
  }

  /** Sets the parameters to start from, as {@link ModelSource#model(Map)} does. */
  public SensitivityQuery withSettings(Map<String, String> values) {
    return new SensitivityQuery(source, values, measures, parameters);
  }

  /** Keeps only some measures, as {@link Model#select} does; or all, if none is named. */
  public SensitivityQuery select(Collection<String> names) {
    return new SensitivityQuery(source, settings, names, parameters);
  }

  /**
   * Moves only some parameters; or all, if none is named. A name also selects the elements of its
   * array, and the parameters that go on from it with {@code _}, as {@code demand_page_1} does.
   */
  public SensitivityQuery moving(Collection<String> names) {
    return new SensitivityQuery(source, settings, measures, names);
  }

  /** Returns the model with some further settings. */
  CheckedModel model(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putAll(more);
    Model model = source.model(all);
    return CheckedModel.of(measures.isEmpty() ? model : model.select(measures));
  }

  /** Returns those of a model's parameters that are to be moved. */
  Map<String, Double> among(Map<String, Double> all) {
    for (String name : parameters) {
      if (all.keySet().stream().noneMatch(known -> selects(name, known))) {
        throw new ModelException(
            "the model has no numeric parameter '"
                + name
                + "'"
                + NearestName.hint(name, all.keySet()),
            null);
      }
    }
    if (all.isEmpty()) {
      throw new ModelException(
          source.name() + " has no parameter to move; name its numbers with param", null);
    }
    return Maps.filterKeys(
        all,
        known ->
            parameters.isEmpty() || parameters.stream().anyMatch(name -> selects(name, known)));
  }

  private static boolean selects(String name, String known) {
    return known.equals(name) || known.startsWith(name + "[") || known.startsWith(name + "_");
  }
}
