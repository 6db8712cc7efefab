package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.internal.syntax.TransitionSyntax.Assignment;
import org.macaw.automata.internal.syntax.TransitionSyntax.Clause;
import org.macaw.automata.internal.syntax.TransitionSyntax.Keyword;
import org.macaw.automata.internal.text.Limits;

/** Turns the parse tree of a statement into its record. */
final class StatementReader {

  private final SourceText source;
  private final TermReader terms;

  StatementReader(SourceText source) {
    this.source = source;
    this.terms = new TermReader(source);
  }

  /** Reads a top-level statement. An automaton comes with an empty body, to be filled. */
  Declaration declaration(MacawParser.DeclarationContext tree) {
    if (tree.parameter() != null) {
      return new Declaration.OfParameter(
          terms.name(tree.parameter().name()), terms.term(tree.parameter().expression()));
    } else if (tree.formula() != null) {
      return new Declaration.OfFormula(
          terms.name(tree.formula().name()), terms.term(tree.formula().expression()));
    } else if (tree.variable() != null) {
      return variable(tree.variable());
    } else if (tree.automaton() != null) {
      return automaton(tree.automaton());
    } else if (tree.queue() != null) {
      return queue(tree.queue());
    } else if (tree.instance() != null) {
      return instance(tree.instance());
    } else if (tree.requirement() != null) {
      return new Declaration.OfRequirement(
          source.name(tree.getStart()), terms.term(tree.requirement().expression()));
    } else if (tree.network() != null) {
      return new NetworkReader(source, terms).statement(tree.network());
    }
    MacawParser.MeasureContext measure = tree.measure();
    return new Declaration.OfMeasure(
        terms.name(measure.name()),
        bindings(measure.family().stream().map(MacawParser.FamilyContext::binding).toList()),
        terms.term(measure.expression()));
  }

  /** Reads a statement of an automaton's body into the automaton. */
  void member(MacawParser.MemberContext tree, Declaration.OfAutomaton automaton) {
    if (tree.variable() != null) {
      automaton.variables().add(variable(tree.variable()));
    } else if (tree.transition() != null) {
      automaton.transitions().add(transition(tree.transition()));
    } else if (automaton.initial().isEmpty()) {
      for (MacawParser.ShareContext share : tree.initial().share()) {
        automaton
            .initial()
            .add(
                new Declaration.Share(
                    terms.name(share.name()),
                    arguments(share.getStart(), share.arguments()),
                    terms.optional(share.expression())));
      }
    } else {
      throw source.error(
          tree.getStart(),
          "an automaton has one 'initial' line; spread its members as in 'initial s 3, t 2'");
    }
  }

  Setting setting(MacawParser.SettingContext tree) {
    return new Setting(terms.name(tree.name()), terms.terms(tree.indexes), terms.term(tree.value));
  }

  List<ComponentSyntax.Parameter> parameters(MacawParser.ComponentContext tree) {
    List<ComponentSyntax.Parameter> parameters = new ArrayList<>();
    for (MacawParser.ComponentParameterContext each : tree.componentParameter()) {
      ComponentSyntax.Kind kind =
          each.kind == null
              ? ComponentSyntax.Kind.VALUE
              : ComponentSyntax.Kind.valueOf(each.kind.getText().toUpperCase(Locale.ROOT));
      parameters.add(
          new ComponentSyntax.Parameter(
              kind, terms.name(each.name()), terms.optional(each.expression())));
    }
    return parameters;
  }

  private Declaration.OfInstance instance(MacawParser.InstanceContext tree) {
    List<Declaration.InstanceArgument> arguments = new ArrayList<>();
    boolean named = false;
    for (MacawParser.ArgumentContext argument : tree.argument()) {
      if (named && argument.name() == null) {
        throw source.error(
            argument.getStart(),
            "arguments go by position and then by name, so this one needs its name too");
      }
      named = argument.name() != null;
      arguments.add(
          new Declaration.InstanceArgument(
              named ? terms.name(argument.name()) : null, terms.term(argument.expression())));
    }
    return new Declaration.OfInstance(
        terms.name(tree.name(0)), family(tree.family()), terms.name(tree.name(1)), arguments);
  }

  private Term.@Nullable Binding family(MacawParser.@Nullable FamilyContext tree) {
    return tree == null ? null : terms.binding(tree.binding());
  }

  private List<Term.Binding> bindings(List<MacawParser.BindingContext> trees) {
    if (trees.size() > Limits.NESTING) {
      throw Limits.nestedTooDeeply(source.at(trees.get(0).getStart()));
    }
    return trees.stream().map(terms::binding).toList();
  }

  private Declaration.OfVariable variable(MacawParser.VariableContext tree) {
    return new Declaration.OfVariable(
        terms.name(tree.name()),
        family(tree.family()),
        terms.term(tree.low),
        terms.term(tree.high),
        terms.optional(tree.first));
  }

  private Declaration.OfAutomaton automaton(MacawParser.AutomatonContext tree) {
    List<Term.Name> classNames = new ArrayList<>();
    List<Term> classSizes = new ArrayList<>();
    for (MacawParser.NamedClassContext named : tree.namedClass()) {
      classNames.add(terms.name(named.name()));
      classSizes.add(terms.term(named.expression()));
    }
    Term sizes =
        classNames.isEmpty()
            ? terms.optional(tree.expression())
            : new Term.Array(classSizes, classNames.get(0).location());
    return new Declaration.OfAutomaton(
        terms.name(tree.name()),
        family(tree.family()),
        sizes,
        classNames,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  private Declaration.OfQueue queue(MacawParser.QueueContext tree) {
    Set<String> seen = new HashSet<>();
    Use leave = null;
    Term capacity = null;
    Term priority = null;
    for (MacawParser.QueueClauseContext clause : tree.queueClause()) {
      requireFirst(clause.keyword, seen);
      switch (clause.keyword.getType()) {
        case MacawParser.CAPACITY -> capacity = terms.term(clause.expression());
        case MacawParser.PRIORITY -> priority = terms.term(clause.expression());
        default -> leave = optionalIf(clause.OPTIONAL() != null, port(clause.port()));
      }
    }
    return new Declaration.OfQueue(
        terms.name(tree.name()),
        family(tree.family()),
        port(tree.put),
        port(tree.take),
        leave,
        capacity,
        priority);
  }

  private TransitionSyntax transition(MacawParser.TransitionContext tree) {
    Set<String> seen = new HashSet<>();
    Map<Keyword, Clause> clauses = new EnumMap<>(Keyword.class);
    List<Assignment> assignments = new ArrayList<>();
    for (MacawParser.ClauseContext clause : tree.clause()) {
      requireFirst(clause.keyword, seen);
      if (clause.expression() != null) {
        Keyword keyword = Keyword.valueOf(clause.keyword.getText().toUpperCase(Locale.ROOT));
        clauses.put(
            keyword, new Clause(terms.term(clause.expression()), source.at(clause.keyword)));
      }
      for (MacawParser.AssignmentContext assignment : clause.assignment()) {
        Term.Name name = terms.name(assignment.path());
        assignments.add(
            new Assignment(
                name,
                terms.path(name, assignment.path().suffix()),
                terms.term(assignment.expression()),
                bindings(assignment.binding())));
      }
    }
    MacawParser.EventContext event = tree.event();
    return new TransitionSyntax(
        use(tree.source),
        use(tree.target),
        event == null
            ? null
            : optionalIf(
                event.OPTIONAL() != null, use(event.getStart(), event.suffix(), event.arguments())),
        event != null && event.LISTEN() != null,
        clauses,
        assignments,
        bindings(tree.binding()));
  }

  private void requireFirst(Token keyword, Set<String> seen) {
    if (!seen.add(keyword.getText())) {
      throw source.error(keyword, "'" + keyword.getText() + "' is given twice");
    }
  }

  private Use use(MacawParser.UseContext tree) {
    return use(tree.getStart(), List.of(), tree.arguments());
  }

  private Use use(
      Token start,
      List<MacawParser.SuffixContext> suffixes,
      MacawParser.@Nullable ArgumentsContext tree) {
    Term.Name name = source.name(start);
    return new Use(name, terms.path(name, suffixes), arguments(start, tree));
  }

  private static Use optionalIf(boolean optional, Use use) {
    return new Use(use.name(), use.path(), use.arguments(), optional);
  }

  private Use port(MacawParser.PortContext tree) {
    return use(tree.getStart(), tree.path().suffix(), tree.arguments());
  }

  private List<Term> arguments(Token name, MacawParser.@Nullable ArgumentsContext tree) {
    List<Term> arguments = tree == null ? List.of() : terms.terms(tree.expression());
    if (arguments.size() > Limits.ARGUMENTS) {
      throw source.error(
          name, "a state or an event takes at most " + Limits.ARGUMENTS + " arguments");
    }
    return arguments;
  }
}
