package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Variable;
import org.macaw.formats.internal.grammar.PrismParser.ConstantContext;
import org.macaw.formats.internal.grammar.PrismParser.ModelContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertiesContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertyContext;

/** Turns the syntax of a model and its properties into a checked model. */
public final class Lowering {
  private Lowering() {}

  /** Returns the names of the constants, in the order declared. */
  public static List<String> constants(ModelContext model, List<PropertiesContext> files) {
    return declarations(model, files).stream().map(constant -> constant.name().getText()).toList();
  }

  /** Checks and lowers a model, with some constants replaced. */
  public static CheckedModel lower(
      String name,
      ModelContext model,
      List<PropertiesContext> files,
      Map<String, String> settings) {
    Terms terms = new Terms();
    PrismSymbols symbols = new PrismSymbols(terms);
    declarations(model, files)
        .forEach(constant -> symbols.declare(constant.name().getText(), constant));
    model.formula().forEach(formula -> symbols.declare(formula.name().getText(), formula));
    List<ModuleInstance> modules = ModuleInstance.of(model, symbols);
    Variables declared = new Variables(model, modules, symbols, terms);
    symbols.set(settings);

    List<Variable> variables = declared.lower(model.initial());
    Commands commands =
        new Commands(modules, declared, terms, Rewards.countUnlabelled(model.rewards()));
    List<Event> events = commands.actions().stream().map(action -> new Event(action, 0)).toList();
    Components components = new Components(commands.automata(), events, List.of(), variables);

    Labels labels = new Labels(symbols.scope(), terms, variables, commands);
    model.label().forEach(labels::declare);
    files.forEach(file -> file.label().forEach(labels::declare));
    Rewards rewards = new Rewards(model.rewards(), commands.actions(), terms, symbols.scope());
    PropertyMeasures measures = new PropertyMeasures(terms, labels, rewards, variables);
    List<PropertyContext> asked = files.stream().flatMap(file -> file.property().stream()).toList();
    if (asked.isEmpty() && !files.isEmpty()) {
      throw SourceLocations.error(files.get(0), "there is no property here");
    }
    return new CheckedModel(
            name,
            components,
            asked.isEmpty() ? measures.byDefault(model.label()) : measures.of(asked),
            List.of(),
            true)
        .with(new ModuleDiagram(components, declared.owners()))
        .withParameters(symbols.numbers());
  }

  private static List<ConstantContext> declarations(
      ModelContext model, List<PropertiesContext> files) {
    List<ConstantContext> constants = new ArrayList<>(model.constant());
    files.forEach(file -> constants.addAll(file.constant()));
    return constants;
  }
}
