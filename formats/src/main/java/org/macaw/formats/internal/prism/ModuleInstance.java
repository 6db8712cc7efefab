package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.formats.internal.grammar.PrismParser.ModelContext;
import org.macaw.formats.internal.grammar.PrismParser.ModuleContext;
import org.macaw.formats.internal.grammar.PrismParser.NameContext;
import org.macaw.formats.internal.grammar.PrismParser.RenamingContext;
import org.macaw.formats.internal.grammar.PrismParser.VariableContext;

/**
 * A module, with any renaming resolved.
 *
 * @param body the module that holds its variables and commands
 */
record ModuleInstance(ModuleContext declaration, ModuleContext body, NameScope scope) {
  static List<ModuleInstance> of(ModelContext model, PrismSymbols symbols) {
    Map<String, ModuleContext> modules = new LinkedHashMap<>();
    for (ModuleContext module : model.module()) {
      if (modules.put(module.own.getText(), module) != null) {
        throw SourceLocations.error(
            module.own, "there is already a module '" + module.own.getText() + "'");
      }
    }
    List<ModuleInstance> instances = new ArrayList<>();
    for (ModuleContext module : modules.values()) {
      instances.add(resolve(module, modules, symbols));
    }
    return instances;
  }

  private static ModuleInstance resolve(
      ModuleContext module, Map<String, ModuleContext> modules, PrismSymbols symbols) {
    Map<String, String> renaming = Map.of();
    Set<ModuleContext> passed = new HashSet<>();
    ModuleContext body = module;
    while (body.base != null) {
      String base = body.base.getText();
      if (!passed.add(body)) {
        throw SourceLocations.error(body.base, "module '" + base + "' is a renaming of itself");
      }
      renaming = compose(pairs(body, symbols), renaming);
      ModuleContext original = modules.get(base);
      if (original == null) {
        throw SourceLocations.error(
            body.base,
            "no module is called '" + base + "'" + NearestName.hint(base, modules.keySet()));
      }
      body = original;
    }
    for (VariableContext variable : body.variable()) {
      if (module.base != null && !renaming.containsKey(variable.name().getText())) {
        throw SourceLocations.error(
            module, "the variable '" + variable.name().getText() + "' must be renamed");
      }
    }
    return new ModuleInstance(module, body, symbols.scope(renaming));
  }

  private static Map<String, String> compose(Map<String, String> first, Map<String, String> then) {
    Map<String, String> both = new HashMap<>(then);
    first.forEach((from, to) -> both.put(from, then.getOrDefault(to, to)));
    return both;
  }

  private static Map<String, String> pairs(ModuleContext module, PrismSymbols symbols) {
    Map<String, String> renaming = new HashMap<>();
    for (RenamingContext pair : module.renaming()) {
      for (NameContext name : pair.name()) {
        if (symbols.isFormula(name.getText())) {
          throw SourceLocations.error(
              name,
              "the formula '"
                  + name.getText()
                  + "' cannot be in a renaming, since formulas are expanded first");
        }
      }
      if (renaming.put(pair.from.getText(), pair.to.getText()) != null) {
        throw SourceLocations.error(pair, "'" + pair.from.getText() + "' is renamed twice");
      }
    }
    return renaming;
  }

  String name() {
    return declaration.own.getText();
  }

  String renamed(NameContext name) {
    return scope.renamed(name.getText());
  }
}
