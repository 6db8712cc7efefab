package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.EventChoice;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Scoped;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.TransitionSyntax.Clause;
import org.macaw.automata.internal.syntax.TransitionSyntax.Keyword;
import org.macaw.automata.internal.syntax.Use;
import org.macaw.automata.problem.Location;

/** Checks the clauses of one transition. */
final class TransitionChecker {
  private final TermChecker terms;
  private final Problems problems;
  private final List<Scoped<Declaration.OfVariable>> sharedVariables;
  private final AutomatonOutline automaton;
  private final TransitionOutline outline;
  private final Map<Keyword, Clause> clauses;
  private TermScope scope;
  private boolean sound;

  /** Takes a scope in which the transition's names are bound. */
  TransitionChecker(
      TermChecker terms,
      Problems problems,
      AutomatonOutline automaton,
      TransitionOutline outline,
      TermScope scope,
      List<Scoped<Declaration.OfVariable>> sharedVariables) {
    this.terms = terms;
    this.problems = problems;
    this.sharedVariables = sharedVariables;
    this.automaton = automaton;
    this.outline = outline;
    this.clauses = outline.syntax().clauses();
    this.scope = scope;
    this.sound = outline.sound();
  }

  /**
   * Returns a transition for each value of the indexes that read the state: none after an error.
   */
  List<Transition> check() {
    TransitionSyntax syntax = outline.syntax();
    checkClausesAgree();
    Expression guard = clause(Keyword.WHEN, Requirement.DEFINED, "the condition", Expression.ONE);
    scope = scope.liveIf(!(guard instanceof Expression.Constant constant && constant.value() == 0));
    Timing timing = timing();
    Transition.EventUse event =
        syntax.event() == null
            ? null
            : new Transition.EventUse(outline.event(), arguments(syntax.event()));
    List<Argument> values = arguments(syntax.target());
    List<TransitionSplitter.Write> writes = new ArrayList<>();
    Set<Expression> written = new HashSet<>();
    for (TransitionSyntax.Assignment assignment : syntax.assignments()) {
      addWrites(assignment, writes, written);
    }
    EventChoice choice = outline.choice();
    Expression index = choice == null ? Expression.ZERO : eventIndex(choice.index());
    if (!sound) {
      return List.of();
    }
    Transition whole =
        new Transition(
            outline.source(),
            outline.target(),
            values,
            outline.slots().size(),
            event,
            guard,
            timing,
            List.of(),
            syntax.location());
    TransitionSplitter splitter =
        new TransitionSplitter(problems, syntax.source().arguments().size());
    return choice == null
        ? splitter.split(whole, writes)
        : splitter.split(whole, writes, choice, index);
  }

  private Expression eventIndex(Term term) {
    Expression index = expression(term, Requirement.WHOLE, "the index");
    if (outline.isBoundByEvent(Expressions.slots(index).length() - 1)) {
      fail(term.location(), "the index of an event cannot read a name that this event binds");
    }
    return index;
  }

  private void checkClausesAgree() {
    if (outline.syntax().listens()) {
      for (Keyword keyword : List.of(Keyword.AFTER, Keyword.RATE, Keyword.SCV, Keyword.PRIORITY)) {
        forbid(
            keyword,
            "a listener fires when the sender does, so it takes only 'when', 'weight' and 'do', not "
                + keyword.quoted());
      }
    } else if (clauses.containsKey(Keyword.AFTER)) {
      forbid(Keyword.RATE, "a transition has either 'after' or 'rate', not both");
    } else {
      forbid(Keyword.SCV, "'scv' needs a mean delay, given with 'after'");
      if (clauses.containsKey(Keyword.RATE)) {
        forbid(Keyword.PRIORITY, "timed transitions race, so 'priority' does not go with 'rate'");
      }
    }
    if (!outline.syntax().listens()
        && (clauses.containsKey(Keyword.AFTER) || clauses.containsKey(Keyword.RATE))) {
      forbid(
          Keyword.WEIGHT,
          "'weight' is for instantaneous and passive transitions; to branch after a delay, add a state that branches at once");
    }
  }

  private void forbid(Keyword keyword, String message) {
    Clause clause = clauses.get(keyword);
    if (clause != null) {
      fail(clause.location(), message);
    }
  }

  private Timing timing() {
    Expression mean = clause(Keyword.AFTER, Requirement.NOT_NEGATIVE, "the delay", Expression.ONE);
    Expression scv = clause(Keyword.SCV, Requirement.NOT_NEGATIVE, "the scv", Expression.ONE);
    Expression rate = clause(Keyword.RATE, Requirement.NOT_NEGATIVE, "the rate", Expression.ONE);
    Expression weight =
        clause(Keyword.WEIGHT, Requirement.NOT_NEGATIVE, "the weight", Expression.ONE);
    Expression priority =
        clause(Keyword.PRIORITY, Requirement.FINITE, "the priority", Expression.ZERO);
    if (outline.syntax().listens()) {
      return new Timing.Passive(weight, false);
    } else if (clauses.containsKey(Keyword.AFTER)) {
      return new Timing.After(mean, scv, priority);
    }
    return clauses.containsKey(Keyword.RATE)
        ? new Timing.Rate(rate)
        : new Timing.Instant(weight, priority);
  }

  private Expression clause(
      Keyword keyword, Requirement requirement, String what, Expression absent) {
    Clause clause = clauses.get(keyword);
    return clause == null ? absent : expression(clause.value(), requirement, what);
  }

  /** If the transition can never fire, a valid number stands in for an undefined one. */
  private Expression expression(Term term, Requirement requirement, String what) {
    Expression expression = terms.expression(term, scope, requirement, what);
    sound &= expression != null || !scope.live();
    return expression == null ? Expression.ONE : expression;
  }

  private List<Argument> arguments(Use use) {
    List<Argument> arguments = new ArrayList<>();
    for (Term argument : use.arguments()) {
      arguments.add(
          argument instanceof Term.Name
              ? new Argument.Name(outline.slotOf(argument))
              : new Argument.Computed(expression(argument, Requirement.WHOLE, "the argument")));
    }
    return List.copyOf(arguments);
  }

  private void addWrites(
      TransitionSyntax.Assignment assignment,
      List<TransitionSplitter.Write> writes,
      Set<Expression> written) {
    TermScope outer = scope;
    terms.forEach(
        assignment.loops(),
        outer,
        each -> {
          scope = each;
          Term.Name name = assignment.variable();
          Expression value =
              expression(
                  assignment.value(), Requirement.WHOLE, "the new value of " + name.quoted());
          Expression target = target(assignment);
          if (target == null) {
            sound &= !scope.live();
          } else if (target instanceof Expression.Element || written.add(target)) {
            writes.add(new TransitionSplitter.Write(target, value, name.location()));
          } else if (scope.live() || assignment.target() instanceof Term.Name) {
            fail(name.location(), nameOf(target).quoted() + " is assigned twice in one firing");
          }
        });
    scope = outer;
  }

  /** Returns a variable, or an element that picks one while the model runs. */
  private @Nullable Expression target(TransitionSyntax.Assignment assignment) {
    Term.Name name = assignment.variable();
    Symbols symbols = terms.symbols(scope);
    boolean dotted = Objects.requireNonNull(TermPath.of(assignment.target())).hasDot();
    boolean declared =
        scope.local(name.text()) == null
            && (automaton.ownVariables().containsKey(name.text())
                || symbols.kind(name.text()) == Symbols.Kind.VARIABLE);
    if (!dotted && !declared) {
      problems.missing(
          name,
          name.quoted() + " is not a variable of " + automaton.name().quoted() + " or of the model",
          () -> writableNames(symbols));
      sound = false;
      return null;
    }
    Value value = terms.value(assignment.target(), scope);
    if (value instanceof Value.Scalar scalar && isVariable(scalar.expression())) {
      return scalar.expression();
    } else if (!(value instanceof Value.Invalid)) {
      fail(
          name.location(),
          "expected one variable to assign; for a whole family, write [x[j] = 0 for j in 1..n]");
    }
    return null;
  }

  private static boolean isVariable(Expression target) {
    return target instanceof Expression.Element element
        ? element.elements().stream().allMatch(TransitionChecker::isVariable)
        : target instanceof Expression.SharedVariable || target instanceof Expression.OwnVariable;
  }

  private Term.Name nameOf(Expression variable) {
    return (variable instanceof Expression.OwnVariable own
            ? automaton.variables().get(own.index())
            : sharedVariables.get(((Expression.SharedVariable) variable).index()))
        .syntax()
        .name();
  }

  private Collection<String> writableNames(Symbols symbols) {
    List<String> names = new ArrayList<>(automaton.ownVariables().keySet());
    names.addAll(symbols.names(Symbols.Kind.VARIABLE));
    return names;
  }

  private void fail(Location location, String message) {
    problems.error(location, message);
    sound = false;
  }
}
