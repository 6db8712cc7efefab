package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
record Instance(ModuleContext declaration, ModuleContext body, Scope scope) {
  static List<Instance> of(ModelContext model, Symbols symbols) {
    Map<String, ModuleContext> modules = new LinkedHashMap<>();
    for (ModuleContext module : model.module()) {
      if (modules.put(module.own.getText(), module) != null) {
        throw Places.error(module.own, "there is already a module '" + module.own.getText() + "'");
      }
    }
    List<Instance> instances = new ArrayList<>();
    for (ModuleContext module : modules.values()) {
      instances.add(
          module.base == null
              ? new Instance(module, module, symbols.scope())
              : copy(module, modules, symbols));
    }
    return instances;
  }

  private static Instance copy(
      ModuleContext module, Map<String, ModuleContext> modules, Symbols symbols) {
    String base = module.base.getText();
    ModuleContext body = modules.get(base);
    if (body == null) {
      throw Places.error(
          module.base,
          "no module is called '" + base + "'" + NearestName.hint(base, modules.keySet()));
    } else if (body.base != null) {
      throw Places.error(
          module.base, "'" + base + "' is itself a renamed module; rename its original");
    }
    Map<String, String> renaming = new HashMap<>();
    for (RenamingContext pair : module.renaming()) {
      for (NameContext name : pair.name()) {
        if (symbols.isFormula(name.getText())) {
          throw Places.error(
              name,
              "the formula '"
                  + name.getText()
                  + "' cannot be in a renaming, since formulas are expanded first");
        }
      }
      if (renaming.put(pair.from.getText(), pair.to.getText()) != null) {
        throw Places.error(pair, "'" + pair.from.getText() + "' is renamed twice");
      }
    }
    for (VariableContext variable : body.variable()) {
      if (!renaming.containsKey(variable.name().getText())) {
        throw Places.error(
            module, "the variable '" + variable.name().getText() + "' must be renamed");
      }
    }
    return new Instance(module, body, symbols.scope(renaming));
  }

  String name() {
    return declaration.own.getText();
  }

  String renamed(NameContext name) {
    return scope.renamed(name.getText());
  }
}
