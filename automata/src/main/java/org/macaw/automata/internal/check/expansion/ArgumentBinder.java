package org.macaw.automata.internal.check.expansion;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.syntax.ComponentSyntax;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.NearestName;

/** Gives the parameters of one instance their values. */
final class ArgumentBinder {
  private final Expansion expansion;
  private final Problems problems;
  private final Declaration.OfInstance use;
  private final Namespace instance;

  ArgumentBinder(
      Expansion expansion, Problems problems, Declaration.OfInstance use, Namespace instance) {
    this.expansion = expansion;
    this.problems = problems;
    this.use = use;
    this.instance = instance;
  }

  /** Tells whether every parameter got a value. A default may read the parameters before it. */
  boolean bind(List<ComponentSyntax.Parameter> parameters, TermScope user) {
    Map<String, Term> given = match(parameters, use, problems);
    if (given == null) {
      return false;
    }
    for (ComponentSyntax.Parameter parameter : parameters) {
      Term argument = given.get(parameter.name().text());
      boolean preset = argument == null;
      Term term = Objects.requireNonNull(preset ? parameter.preset() : argument);
      TermScope scope = preset ? instance.symbols.scope() : user;
      boolean bound =
          switch (parameter.kind()) {
            case VALUE -> bindValue(parameter.name(), term, scope);
            case EVENT -> bindEvent(parameter.name(), term, scope, preset);
            case INSTANCE -> bindInstance(parameter.name(), term, scope);
            case VAR -> bindVariable(parameter.name(), term, scope);
            case FORMULA -> bindFormula(parameter.name(), term, scope);
          };
      if (!bound) {
        return false;
      }
    }
    return true;
  }

  /** Returns the argument of each parameter that has one, or null after an error. */
  static @Nullable Map<String, Term> match(
      List<ComponentSyntax.Parameter> parameters, Declaration.OfInstance use, Problems problems) {
    List<String> names = parameters.stream().map(parameter -> parameter.name().text()).toList();
    String component = use.component().quoted();
    String list = names.isEmpty() ? "; it has none" : "; it has " + String.join(", ", names);
    Map<String, Term> given = new HashMap<>();
    for (Declaration.InstanceArgument argument : use.arguments()) {
      Term.Name name = argument.parameter();
      if (name == null && given.size() == names.size()) {
        problems.error(
            argument.value().location(), component + " has no parameter for this argument" + list);
        return null;
      } else if (name == null) {
        given.put(names.get(given.size()), argument.value());
      } else if (!names.contains(name.text())) {
        String hint = NearestName.hint(name.text(), names);
        problems.error(
            name.location(),
            component + " has no parameter " + name.quoted() + (hint.isEmpty() ? list : hint));
        return null;
      } else if (given.put(name.text(), argument.value()) != null) {
        problems.error(name.location(), "the parameter " + name.quoted() + " is given twice");
        return null;
      }
    }
    List<String> missing =
        parameters.stream()
            .filter(each -> each.preset() == null && !given.containsKey(each.name().text()))
            .map(each -> each.name().quoted())
            .toList();
    if (!missing.isEmpty()) {
      problems.error(
          use.component().location(),
          component + " needs an argument for " + String.join(" and ", missing));
      return null;
    }
    return given;
  }

  private boolean bindValue(Term.Name name, Term term, TermScope scope) {
    Value value = expansion.constants().value(term, scope);
    instance.symbols.markArgument(name);
    return !(value instanceof Value.Invalid) && define(Symbols.Kind.PARAMETER, name, value);
  }

  private boolean bindEvent(Term.Name name, Term term, TermScope scope, boolean preset) {
    EventReference event = expansion.events().resolve(term, scope);
    if (preset
        && term instanceof Term.Name own
        && !instance.eventArguments.containsKey(own.text())) {
      event = new EventReference.Named(instance.origin(own.text(), null), null, true);
    }
    if (event != null) {
      instance.eventArguments.put(name.text(), event);
    }
    return event != null;
  }

  private boolean bindInstance(Term.Name name, Term term, TermScope scope) {
    InstanceResolver.Found found = new InstanceResolver(expansion, problems, scope).resolve(term);
    if (found != null) {
      Declaration alias = new Declaration.OfInstance(name, null, use.component(), List.of());
      instance.parts.put(name.text(), new Namespace.Part(alias, found.range(), found.instances()));
    }
    return found != null;
  }

  private boolean bindVariable(Term.Name name, Term term, TermScope scope) {
    Value value = expansion.constants().value(term, scope.at(TermScope.Place.TRANSITION));
    boolean declared =
        term instanceof Term.Name whole
            && scope.local(whole.text()) == null
            && expansion.constants().symbols(scope).kind(whole.text()) == Symbols.Kind.VARIABLE;
    if (!declared && !(value instanceof Value.Invalid) && !isVariable(value)) {
      problems.error(
          term.location(),
          "the parameter "
              + name.quoted()
              + " of "
              + use.component().quoted()
              + " needs a shared variable or a family of them");
      return false;
    }
    return !(value instanceof Value.Invalid) && define(Symbols.Kind.VARIABLE, name, value);
  }

  private static boolean isVariable(Value value) {
    if (value instanceof Value.Array array) {
      return array.elements().stream().allMatch(ArgumentBinder::isVariable);
    }
    return value instanceof Value.Scalar scalar
        && scalar.expression() instanceof Expression.SharedVariable;
  }

  private boolean bindFormula(Term.Name name, Term term, TermScope scope) {
    instance.symbols.markArgument(name);
    expansion.formulas().add(instance.symbols, new Declaration.OfFormula(name, term), scope);
    return instance.symbols.declare(Symbols.Kind.FORMULA, name);
  }

  private boolean define(Symbols.Kind kind, Term.Name name, Value value) {
    instance.symbols.define(name, value);
    return instance.symbols.declare(kind, name);
  }
}
