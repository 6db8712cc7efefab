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
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.TransitionSyntax.Clause;
import org.macaw.automata.internal.syntax.TransitionSyntax.Keyword;
import org.macaw.automata.internal.syntax.Use;
import org.macaw.automata.problem.Location;

/** Checks the clauses of one transition. */
final class TransitionChecker {
  private final TermChecker terms;
  private final Problems problems;
  private final Map<String, Integer> sharedVariables;
  private final AutomatonOutline automaton;
  private final TransitionOutline outline;
  private final Map<Keyword, Clause> clauses;
  private TermScope scope;
  private boolean sound;

  /** Takes a scope in which the transition's names are bound. */
  TransitionChecker(
      TermChecker terms,
      Problems problems,
      Map<String, Integer> sharedVariables,
      TransitionOutline outline,
      TermScope scope) {
    this.terms = terms;
    this.problems = problems;
    this.sharedVariables = sharedVariables;
    this.automaton = Objects.requireNonNull(scope.automaton());
    this.outline = outline;
    this.clauses = outline.syntax().clauses();
    this.scope = scope;
    this.sound = outline.sound();
  }

  /** Returns the transition, or null after an error. */
  @Nullable Transition check() {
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
    List<Transition.Update> updates = updates();
    return sound
        ? new Transition(
            outline.source(),
            outline.target(),
            values,
            outline.slots().size(),
            event,
            guard,
            timing,
            updates,
            syntax.location())
        : null;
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

  private List<Transition.Update> updates() {
    List<Transition.Update> updates = new ArrayList<>();
    Set<String> written = new HashSet<>();
    for (TransitionSyntax.Assignment assignment : outline.syntax().assignments()) {
      Term.Name name = assignment.variable();
      Expression value =
          expression(assignment.value(), Requirement.WHOLE, "the new value of " + name.quoted());
      Integer own = automaton.variableIndexes().get(name.text());
      Integer variable = own != null ? own : sharedVariables.get(name.text());
      if (variable == null) {
        problems.missing(
            name,
            name.quoted()
                + " is not a variable of "
                + automaton.name().quoted()
                + " or of the model",
            this::writableNames);
        sound = false;
      } else if (written.add(name.text())) {
        updates.add(new Transition.Update(own == null, variable, value, name.location()));
      } else {
        fail(name.location(), name.quoted() + " is assigned twice in one firing");
      }
    }
    return List.copyOf(updates);
  }

  private Collection<String> writableNames() {
    List<String> names = new ArrayList<>(automaton.variableIndexes().keySet());
    names.addAll(sharedVariables.keySet());
    return names;
  }

  private void fail(Location location, String message) {
    problems.error(location, message);
    sound = false;
  }
}
