package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.formats.internal.grammar.PrismParser.GlobalContext;
import org.macaw.formats.internal.grammar.PrismParser.InitialContext;
import org.macaw.formats.internal.grammar.PrismParser.ModelContext;
import org.macaw.formats.internal.grammar.PrismParser.NameContext;
import org.macaw.formats.internal.grammar.PrismParser.VariableContext;

/** The variables of all modules and the global ones, in one list. */
final class Variables {
  /** An {@code int} without a range gets this one; leaving it is an error like any other. */
  private static final int WIDEST = 1_000_000_000;

  /** A variable and its module, which is null for a global one. */
  record Declared(String name, int index, VariableContext syntax, @Nullable ModuleInstance owner) {
    Type type() {
      return syntax.BOOL() != null ? Type.BOOL : Type.INT;
    }
  }

  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final PrismSymbols symbols;
  private final Terms terms;

  Variables(ModelContext model, List<ModuleInstance> modules, PrismSymbols symbols, Terms terms) {
    this.symbols = symbols;
    this.terms = terms;
    for (GlobalContext global : model.global()) {
      declare(global.variable().name().getText(), global.variable(), null);
    }
    for (ModuleInstance module : modules) {
      for (VariableContext variable : module.body().variable()) {
        declare(module.renamed(variable.name()), variable, module);
      }
    }
  }

  private void declare(String name, VariableContext syntax, @Nullable ModuleInstance owner) {
    Declared variable = new Declared(name, declared.size(), syntax, owner);
    boolean copied = owner != null && owner.declaration().base != null;
    symbols.declareVariable(
        name, variable.type(), owner != null && copied ? owner.declaration() : syntax);
    declared.put(name, variable);
  }

  /** Returns the variable that a module assigns to. */
  Declared assigned(NameContext syntax, ModuleInstance module) {
    String name = module.renamed(syntax);
    Declared variable = declared.get(name);
    if (variable == null) {
      throw SourceLocations.error(
          syntax,
          "no variable is called '" + name + "'" + NearestName.hint(name, declared.keySet()));
    }
    ModuleInstance owner = variable.owner();
    if (owner != null && !owner.equals(module)) {
      throw SourceLocations.error(
          syntax,
          "module '"
              + module.name()
              + "' cannot update '"
              + name
              + "', which belongs to '"
              + owner.name()
              + "'");
    }
    return variable;
  }

  /** Returns the module of each variable that is not global. */
  Map<String, String> owners() {
    Map<String, String> owners = new HashMap<>();
    for (Declared variable : declared.values()) {
      if (variable.owner() != null) {
        owners.put(variable.name(), variable.owner().name());
      }
    }
    return owners;
  }

  StartStates lower(ModelContext model) {
    List<InitialContext> blocks = model.initial();
    List<Variable> variables = new ArrayList<>();
    for (Declared variable : declared.values()) {
      if (!blocks.isEmpty() && variable.syntax().first != null) {
        throw SourceLocations.error(
            variable.syntax().first,
            "a variable cannot have 'init' in a model with 'init ... endinit'");
      }
      variables.add(lower(variable));
    }
    if (blocks.isEmpty()) {
      return new StartStates(variables, SourceLocations.of(model));
    } else if (blocks.size() > 1) {
      throw SourceLocations.error(blocks.get(1), "there is already an 'init ... endinit'");
    }
    Expression condition = terms.lower(blocks.get(0).expression(), Type.BOOL, symbols.scope());
    return new StartStates(variables, condition, SourceLocations.of(blocks.get(0)));
  }

  private Variable lower(Declared variable) {
    VariableContext syntax = variable.syntax();
    NameScope scope = variable.owner() == null ? symbols.scope() : variable.owner().scope();
    int low = syntax.INT() != null ? -WIDEST : 0;
    int high = syntax.INT() != null ? WIDEST : 1;
    int initial = 0;
    if (syntax.low != null) {
      low = (int) terms.constant(syntax.low, Type.INT, scope);
      high = (int) terms.constant(syntax.high, Type.INT, scope);
      initial = low;
    }
    String range = "the range " + low + ".." + high + " of '" + variable.name() + "'";
    if (low > high) {
      throw SourceLocations.error(syntax, range + " is empty");
    }
    if (syntax.first != null) {
      initial = (int) terms.constant(syntax.first, variable.type(), scope);
      if (initial < low || initial > high) {
        throw SourceLocations.error(
            syntax.first, "the initial value " + initial + " is outside " + range);
      }
    }
    return new Variable(variable.name(), low, high, initial, SourceLocations.of(syntax));
  }
}
