package org.macaw.automata.internal.check.expansion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.IndexRange;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;

/**
 * Follows the dots and the indexes of families in a term that observes the model. A family without
 * an index yields an array of what each member yields.
 */
public final class References {
  private final Expansion expansion;
  private final TermChecker terms;
  private final Problems problems;

  public References(Expansion expansion, TermChecker terms, Problems problems) {
    this.expansion = expansion;
    this.terms = terms;
    this.problems = problems;
  }

  /**
   * Observes an automaton or a queue.
   *
   * @param observe gets the term with the name that its subject has in the checked model
   */
  public Value part(TermPath subject, TermScope scope, Function<Term, Value> observe) {
    return follow(
        expansion.namespace(scope),
        subject,
        scope,
        (space, path) -> part(space, path, scope, observe));
  }

  /** Returns the value of {@code a.b}, which an instance declares or else an automaton has. */
  public Value field(TermPath subject, TermScope scope, Function<Term, Value> ofAutomaton) {
    return follow(
        expansion.namespace(scope),
        subject,
        scope,
        (space, path) ->
            path.steps().isEmpty()
                ? space.symbols.resolve(path.head(), scope.inside(space.symbols))
                : part(space, path, scope, ofAutomaton));
  }

  /** Observes an event or a family of them. The function gets the indexes that remain. */
  public Value event(
      TermPath subject, TermScope scope, BiFunction<EventReference, TermPath, Value> observe) {
    return follow(
        expansion.namespace(scope),
        subject,
        scope,
        (space, path) -> {
          if (path.hasDot()) {
            problems.missing(
                path.head(),
                "unknown instance " + path.head().quoted(),
                () -> space.names(Declaration.OfInstance.class));
            return Value.INVALID;
          }
          return observe.apply(space.event(path.head().text()), path);
        });
  }

  /** Returns a term such as {@code Db.Thread[2]} as the checked model would name its automaton. */
  public @Nullable Term automaton(Term term, TermScope scope) {
    TermPath subject = TermPath.of(term);
    Namespace home = expansion.namespace(scope);
    if (subject == null
        || !home.parts.containsKey(subject.head().text())
        || scope.local(subject.head().text()) != null) {
      return null;
    }
    List<Term> found = new ArrayList<>();
    follow(
        home,
        subject,
        scope,
        (space, path) -> {
          Namespace.Part part = space.parts.get(path.head().text());
          return part == null || !(part.declaration() instanceof Declaration.OfAutomaton)
              ? Value.INVALID
              : part(
                  space,
                  path,
                  scope,
                  flat -> {
                    found.add(flat);
                    return Value.INVALID;
                  });
        });
    if (found.size() > 1) {
      problems.error(
          term.location(),
          "expected one automaton, but this is a family; give it a constant index");
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Returns the names of the automata and the instances in a scope. */
  public List<String> automata(TermScope scope) {
    return expansion.namespace(scope).names(Declaration.OfAutomaton.class);
  }

  private Value part(
      Namespace space, TermPath path, TermScope scope, Function<Term, Value> observe) {
    Term.Name name = path.head();
    Namespace.Part part = space.parts.get(name.text());
    if (part == null) {
      problems.missing(
          name,
          (path.hasDot() ? "unknown automaton " : "unknown queue ") + name.quoted(),
          () ->
              space.names(
                  path.hasDot() ? Declaration.OfAutomaton.class : Declaration.OfQueue.class));
      return Value.INVALID;
    } else if (part.isInstance()) {
      problems.error(
          name.location(), name.quoted() + " is an instance; name a part of it after a dot");
      return Value.INVALID;
    }
    return member(
        part.range(),
        path,
        scope,
        (index, rest) ->
            observe.apply(rest.startingWith(space.origin(name.text(), index).toString())));
  }

  /** Goes into instances for as long as the path names them. */
  private Value follow(
      Namespace space,
      TermPath path,
      TermScope scope,
      BiFunction<Namespace, TermPath, Value> arrive) {
    Namespace.Part part = space.parts.get(path.head().text());
    if (part == null || !part.isInstance() || !path.hasDot()) {
      return arrive.apply(space, path);
    }
    return member(
        part.range(),
        path,
        scope,
        (index, rest) -> {
          TermPath inner = rest.inside();
          if (inner == null) {
            problems.error(path.head().location(), path.head().quoted() + " has too many indexes");
            return Value.INVALID;
          }
          return follow(part.instance(index), inner, scope, arrive);
        });
  }

  /** Observes the member of a family that the path's first index picks, now or while it runs. */
  public Value member(
      @Nullable IndexRange range,
      TermPath path,
      TermScope scope,
      BiFunction<@Nullable Integer, TermPath, Value> observe) {
    Term term = path.index();
    Term.Name name = path.head();
    if (range == null) {
      return observe.apply(null, path);
    } else if (term == null) {
      return all(range, path, observe);
    }
    Value.Scalar index = terms.scalar(term, scope);
    if (index == null) {
      return Value.INVALID;
    } else if (!index.isConstant()) {
      return terms.pickLater(
          name.text(), all(range, path.without(0), observe), index, name.location());
    } else if (!range.has(index.constant())) {
      terms.badValue(name.location(), scope, range.complaint(name.text(), index.constant()));
      return Value.INVALID;
    }
    return observe.apply((int) Math.rint(index.constant()), path.without(0));
  }

  private Value.Array all(
      IndexRange range, TermPath rest, BiFunction<@Nullable Integer, TermPath, Value> observe) {
    problems.spend(range.size(), rest.head().location());
    return Value.Array.of(
        range.first(), range.indexes().mapToObj(index -> observe.apply(index, rest)).toList());
  }
}
