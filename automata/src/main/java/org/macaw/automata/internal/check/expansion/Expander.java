package org.macaw.automata.internal.check.expansion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.MeasureChecker;
import org.macaw.automata.internal.check.terms.ParameterChecker;
import org.macaw.automata.internal.check.terms.Scoped;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.syntax.ComponentSyntax;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Library;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.Location;

/** Writes out the statements at the top of the model, or those of one instance. */
final class Expander {
  /** Reading so many words and signs of a component counts as one term. */
  private static final int TOKENS_PER_TERM = 8;

  private final Expansion expansion;
  private final Problems problems;
  private final ModelSyntax syntax;
  private final Namespace space;
  private final Library library;
  private final List<ComponentSyntax> enclosing;
  private final TermChecker terms;
  private final TermScope top;

  /** Takes the components that are being written out, the outermost first. */
  Expander(
      Expansion expansion,
      Problems problems,
      ModelSyntax syntax,
      Namespace space,
      Library library,
      List<ComponentSyntax> enclosing) {
    this.expansion = expansion;
    this.problems = problems;
    this.syntax = syntax;
    this.space = space;
    this.library = library;
    this.enclosing = enclosing;
    this.terms = expansion.constants();
    this.top = space.symbols.scope();
  }

  /** Tells whether the structure is known, which an error in a range or a {@code use} prevents. */
  boolean expand(Map<String, String> settings) {
    ParameterChecker parameters = new ParameterChecker(syntax, problems, space.symbols);
    Set<Declaration> formulas = Collections.newSetFromMap(new IdentityHashMap<>());
    formulas.addAll(expansion.formulas().declare(syntax, space.symbols));
    MeasureChecker measures = new MeasureChecker(syntax, problems, space.symbols);
    List<Declaration.OfVariable> variables = declareVariablesAndClasses();
    parameters.define(settings, terms);
    if (!syntax.all(Declaration.OfRequirement.class).stream().allMatch(this::holds)) {
      return false;
    }
    boolean known = true;
    for (Declaration.OfVariable variable : variables) {
      known &= addVariables(variable);
    }
    for (Declaration declaration : syntax.declarations()) {
      if (declaration instanceof Declaration.OfFormula formula && formulas.contains(formula)) {
        expansion.formulas().add(space.symbols, formula, top);
      } else if (declaration instanceof Declaration.OfAutomaton automaton) {
        known &= addAutomata(automaton);
      } else if (declaration instanceof Declaration.OfQueue queue) {
        known &= addQueues(queue);
      } else if (declaration instanceof Declaration.OfInstance use && !addInstances(use)) {
        known = false;
        space.failed.add(use.name().text());
      }
    }
    expansion.measures.add(measures);
    return known;
  }

  private boolean holds(Declaration.OfRequirement requirement) {
    Integer value = terms.integer(requirement.condition(), top, "the condition");
    Location at = requirement.name().location();
    if (value != null && value == 0) {
      problems.error(at, "the arguments do not meet this line: " + at.text().strip());
    }
    return value != null && value != 0;
  }

  private List<Declaration.OfVariable> declareVariablesAndClasses() {
    List<Declaration.OfVariable> variables = new ArrayList<>();
    // Parameters may read classes, and the numbers of the automata are known up to the first
    // family.
    int next = expansion.automata;
    boolean numbered = true;
    for (Declaration declaration : syntax.declarations()) {
      if (declaration instanceof Declaration.OfVariable variable) {
        if (space.symbols.declare(Symbols.Kind.VARIABLE, variable.name())) {
          variables.add(variable);
        }
      } else if (declaration instanceof Declaration.OfAutomaton automaton) {
        numbered &= automaton.family() == null;
        declareClasses(automaton, numbered ? next++ : Value.Scalar.PLAIN);
      } else if (declaration instanceof Declaration.OfInstance) {
        numbered = false;
      }
    }
    return variables;
  }

  private void declareClasses(Declaration.OfAutomaton automaton, int number) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < automaton.classNames().size(); i++) {
      Term.Name name = automaton.classNames().get(i);
      if (seen.add(name.text())) {
        space.symbols.declareClass(name, number, i + 1);
      } else {
        problems.error(
            name.location(),
            automaton.name().quoted() + " already has a class called " + name.quoted());
      }
    }
  }

  private boolean addVariables(Declaration.OfVariable variable) {
    Members members = Members.of(variable.name(), variable.family(), top, terms, problems);
    if (members == null) {
      space.symbols.define(variable.name(), Value.INVALID);
      return false;
    }
    List<Value> values = new ArrayList<>();
    for (Members.Member member : members.all()) {
      values.add(
          Value.Scalar.of(new Expression.SharedVariable(expansion.variables.size()), List.of()));
      expansion.variables.add(
          new Scoped<>(variable.named(fullName(variable, member)), member.scope()));
    }
    space.symbols.define(variable.name(), members.valueOf(values));
    return true;
  }

  private boolean addAutomata(Declaration.OfAutomaton automaton) {
    Members members = Members.of(automaton.name(), automaton.family(), top, terms, problems);
    if (members == null) {
      return false;
    }
    claim(new Namespace.Part(automaton, members.range(), List.of()));
    for (int i = 0; automaton.family() == null && i < automaton.classNames().size(); i++) {
      space.symbols.placeClass(automaton.classNames().get(i), expansion.automata, i + 1);
    }
    for (Members.Member member : members.all()) {
      expansion.automata++;
      expansion.parts.add(
          new Scoped<>(
              new Declaration.OfAutomaton(
                  fullName(automaton, member),
                  null,
                  sizes(automaton, member.scope()),
                  automaton.classNames(),
                  automaton.variables(),
                  automaton.initial(),
                  automaton.transitions()),
              member.scope()));
    }
    for (TransitionSyntax transition : automaton.transitions()) {
      if (members.all().isEmpty() && transition.event() != null) {
        expansion.events().skip(transition.event().path(), transition.listens(), top);
      }
    }
    if (automaton.family() != null) {
      problems.addStatements(
          (long) members.all().size() * automaton.transitions().size(),
          automaton.name().location());
    }
    return true;
  }

  /** A parameter whose value is {@code inf} gives infinitely many members, as that word does. */
  private @Nullable Term sizes(Declaration.OfAutomaton automaton, TermScope scope) {
    return automaton.sizes() instanceof Term.Name name
            && space.symbols.kind(name.text()) == Symbols.Kind.PARAMETER
            && Value.isInfinity(terms.value(name, scope))
        ? new Term.Name(Symbols.INFINITY, name.location())
        : automaton.sizes();
  }

  private boolean addQueues(Declaration.OfQueue queue) {
    Members members = Members.of(queue.name(), queue.family(), top, terms, problems);
    if (members != null && claim(new Namespace.Part(queue, members.range(), List.of()))) {
      for (Members.Member member : members.all()) {
        expansion.parts.add(
            new Scoped<>(
                new Declaration.OfQueue(
                    fullName(queue, member),
                    null,
                    queue.put(),
                    queue.take(),
                    queue.leave(),
                    queue.capacity(),
                    queue.priority()),
                member.scope()));
      }
      if (members.all().isEmpty()) {
        queue.ports().forEach(port -> expansion.events().skip(port.path(), true, top));
      }
    }
    return members != null;
  }

  private boolean addInstances(Declaration.OfInstance use) {
    Members members = Members.of(use.name(), use.family(), top, terms, problems);
    ComponentSyntax component = component(use.component());
    List<Namespace> instances = new ArrayList<>();
    if (members == null || component == null) {
      return false;
    } else if (members.all().isEmpty() && !skipInstance(use, component)) {
      return false;
    }
    Location location = use.name().location();
    problems.addStatements((1L + component.statements()) * members.all().size(), location);
    problems.spend((long) component.tokens() * members.all().size() / TOKENS_PER_TERM, location);
    List<ComponentSyntax> inner = Stream.concat(enclosing.stream(), Stream.of(component)).toList();
    for (Members.Member member : members.all()) {
      Origin origin = space.origin(use.name().text(), member.index());
      Namespace instance =
          expansion.addInstance(new Origin.Instance(origin, use.component().text()));
      Location.Instantiation via = new Location.Instantiation(origin.toString(), location);
      if (!new ArgumentBinder(expansion, problems, use, instance)
              .bind(component.parameters(via), member.scope())
          || !new Expander(
                  expansion,
                  problems,
                  syntax.with(component.body(via)),
                  instance,
                  component.library(),
                  inner)
              .expand(Map.of())) {
        return false;
      }
      instances.add(instance);
    }
    return claim(new Namespace.Part(use, members.range(), instances));
  }

  /** Checks the arguments of a {@code use} with an empty range, as far as they can be checked. */
  private boolean skipInstance(Declaration.OfInstance use, ComponentSyntax component) {
    List<ComponentSyntax.Parameter> parameters =
        component.parameters(new Location.Instantiation(use.name().text(), use.name().location()));
    Map<String, Term> given = ArgumentBinder.match(parameters, use, problems);
    for (ComponentSyntax.Parameter parameter : parameters) {
      Term argument = given == null ? null : given.get(parameter.name().text());
      if (argument != null && parameter.kind() == ComponentSyntax.Kind.EVENT) {
        expansion.events().skip(argument, true, top);
      }
    }
    return given != null;
  }

  private @Nullable ComponentSyntax component(Term.Name name) {
    List<ComponentSyntax> found = library.find(name.text());
    if (found.isEmpty()) {
      problems.missing(
          name,
          "unknown component "
              + name.quoted()
              + (library.names().isEmpty()
                  ? "; declare it, or import std or the file that has it"
                  : ""),
          library::names);
    } else if (found.size() > 1) {
      problems.error(
          name.location(),
          "both "
              + found.get(0).name().location().file()
              + " and "
              + found.get(1).name().location().file()
              + " have a component "
              + name.quoted()
              + "; rename one of them");
    } else if (enclosing.contains(found.get(0))) {
      String cycle =
          enclosing.subList(enclosing.indexOf(found.get(0)), enclosing.size()).stream()
              .map(each -> each.name().text() + " -> ")
              .collect(Collectors.joining());
      problems.error(name.location(), "a component cannot contain itself: " + cycle + name.text());
    } else if (enclosing.size() == Limits.NESTING) {
      problems.error(
          name.location(),
          "instances are nested too deeply; the limit is " + Limits.NESTING + " levels");
    } else {
      return found.get(0);
    }
    return null;
  }

  private Term.Name fullName(Declaration declaration, Members.Member member) {
    Term.Name name = declaration.name();
    return expansion.fullName(space.origin(name.text(), member.index()), name.location());
  }

  private boolean claim(Namespace.Part part) {
    Term.Name name = part.declaration().name();
    Namespace.Part other = space.parts.putIfAbsent(name.text(), part);
    if (other != null) {
      problems.error(
          name.location(),
          name.quoted()
              + " is already the name of "
              + (other.isInstance() ? "an instance" : "an automaton or a queue")
              + ", on line "
              + other.declaration().name().location().line());
    }
    return other == null;
  }
}
