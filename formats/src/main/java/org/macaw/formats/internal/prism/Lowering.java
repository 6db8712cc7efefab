package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Measures;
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
    Stream.concat(model.formula().stream(), files.stream().flatMap(file -> file.formula().stream()))
        .forEach(formula -> symbols.declare(formula.name().getText(), formula));
    List<ModuleInstance> modules = ModuleInstance.of(model, symbols);
    Variables declared = new Variables(model, modules, symbols, terms);
    symbols.set(settings);

    StartStates starts = declared.lower(model);
    Synchronisations system = new Synchronisations(modules, model.system());
    Commands commands =
        new Commands(modules, system, declared, terms, Rewards.countUnlabelled(model.rewards()));
    List<Event> events = commands.actions().stream().map(action -> new Event(action, 0)).toList();
    Components written = new Components(commands.automata(), events, List.of(), starts.variables());

    Labels labels = new Labels(symbols.scope(), terms, starts.condition(), commands);
    model.label().forEach(labels::declare);
    files.forEach(file -> file.label().forEach(labels::declare));
    Rewards rewards =
        new Rewards(model.rewards(), commands.actions(), system.alphabet(), terms, symbols.scope());
    PropertyMeasures measures = new PropertyMeasures(terms, labels, rewards, commands, starts);
    List<PropertyContext> asked = files.stream().flatMap(file -> file.property().stream()).toList();
    if (asked.isEmpty() && !files.isEmpty()) {
      throw SourceLocations.error(files.get(0), "there is no property here");
    }
    Measures lowered = asked.isEmpty() ? measures.byDefault(model.label()) : measures.of(asked);
    List<Automaton> automata =
        Stream.concat(written.automata().stream(), starts.chooser().stream()).toList();
    return new CheckedModel(
            name,
            new Components(automata, events, List.of(), written.variables()),
            lowered,
            measures.warnings(),
            true)
        .with(
            new PrismCommentary(new ModuleDiagram(written, declared.owners()), measures.refusals()))
        .withParameters(symbols.numbers());
  }

  private static List<ConstantContext> declarations(
      ModelContext model, List<PropertiesContext> files) {
    List<ConstantContext> constants = new ArrayList<>(model.constant());
    files.forEach(file -> constants.addAll(file.constant()));
    return constants;
  }
}
