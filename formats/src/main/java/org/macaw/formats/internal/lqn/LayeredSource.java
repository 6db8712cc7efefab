package org.macaw.formats.internal.lqn;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.check.LayerChecker;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantities;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.read.LayeredFile;
import org.macaw.formats.internal.lqn.translate.Identifiers;
import org.macaw.formats.internal.lqn.translate.Parameters;
import org.macaw.formats.internal.lqn.translate.Translation;
import org.macaw.formats.internal.lqn.translate.VariableLinks;
import org.macaw.formats.internal.lqn.variables.FileVariables;
import org.macaw.formats.internal.lqn.variables.VariableField;

/** A checked layered file whose numbers can still be set. */
public final class LayeredSource {
  private final String name;
  private final LayeredFile file;
  private final List<Percentile> percentiles;

  private LayeredSource(String name, LayeredFile file, List<Percentile> percentiles) {
    this.percentiles = percentiles;
    this.name = name;
    this.file = file;
  }

  /** Reads a file in the XML or the plain-text form, or throws a {@link ModelException}. */
  public static LayeredSource parse(String name, String text) {
    LayeredFile file = new LayeredFile(name, text);
    if (file.variables().fields().isEmpty()) {
      LayerChecker.check(file.outline());
    }
    return new LayeredSource(name, file, List.of());
  }

  /** Returns the same file with percentiles of the response of each reference task. */
  public LayeredSource withPercentiles(List<Double> percents) {
    if (!percents.isEmpty()
        && file.outline().tasks().stream().noneMatch(LayeredNetwork.Task::reference)) {
      throw new ModelException(
          "percentiles are those of the response of a reference task, and " + name + " has none",
          null);
    }
    return new LayeredSource(name, file, Percentile.all(percents));
  }

  /** Returns the file's name. */
  public String name() {
    return name;
  }

  /** Returns the names of the numbers that can be set. */
  public List<String> parameters() {
    VariableLinks links = new VariableLinks(file.variables(), Map.of(), Set.of(), Map.of());
    return new Parameters(Quantities.of(file.outline()), links, new Identifiers()).names();
  }

  /** Returns the settings that the file's arrays run through. */
  public List<Map<String, String>> whatIf() {
    return file.variables().combinations();
  }

  /** Returns the automata of the model with these settings. */
  public Model model(Map<String, String> settings) {
    return translation(settings, false).model(file.variables().warnings(settings));
  }

  /** Returns their text. */
  public String translate(Map<String, String> settings) {
    return translation(settings, true).text();
  }

  /** A setting can change the structure, as a demand of 0 does, so each is translated afresh. */
  private Translation translation(Map<String, String> settings, boolean linked) {
    FileVariables variables = file.variables();
    Map<String, String> own = Maps.filterKeys(settings, variables.names()::contains);
    FileVariables.VariableValues found = variables.evaluate(name, own);
    LayeredNetwork layers = file.read(found.fields());
    Map<Quantity, Double> declared = Quantities.of(layers);
    Map<Quantity, VariableField> followers = new HashMap<>();
    VariableLinks links = new VariableLinks(variables, found.variables(), own.keySet(), followers);
    Map<Quantity, Double> values =
        new Parameters(declared, links, new Identifiers())
            .with(name, Maps.filterKeys(settings, key -> !own.containsKey(key)));
    if (linked) {
      followers.putAll(followers(found.fields(), declared));
      followers
          .keySet()
          .removeIf(quantity -> !Objects.equals(values.get(quantity), declared.get(quantity)));
    }
    return new Translation(
        name, LayerChecker.check(Quantities.replace(layers, values)), values, links, percentiles);
  }

  /** Finds the quantity that each field gives, as the one that changes with it. */
  private Map<Quantity, VariableField> followers(
      Map<VariableField, Double> fields, Map<Quantity, Double> declared) {
    Map<Quantity, VariableField> followers = new HashMap<>();
    fields.forEach(
        (field, value) -> {
          Map<VariableField, Double> changed = new HashMap<>(fields);
          changed.put(field, value + 1);
          try {
            Maps.difference(declared, Quantities.of(file.read(changed)))
                .entriesDiffering()
                .keySet()
                .forEach(quantity -> followers.put(quantity, field));
          } catch (ModelException outOfRange) {
            // The field is then written as a number.
          }
        });
    return followers;
  }
}
