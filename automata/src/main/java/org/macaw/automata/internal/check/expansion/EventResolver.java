package org.macaw.automata.internal.check.expansion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.expansion.EventReference.Named;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.IndexRange;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;

/** Finds the events that terms with constant indexes stand for. */
public final class EventResolver {
  private final Expansion expansion;
  private final TermChecker terms;
  private final Problems problems;

  EventResolver(Expansion expansion, TermChecker terms, Problems problems) {
    this.expansion = expansion;
    this.terms = terms;
    this.problems = problems;
  }

  /** Returns null after an error, or for a bad index where the term is never evaluated. */
  public @Nullable EventReference resolve(Term term, TermScope scope) {
    problems.spend(1, term.location());
    TermPath path = TermPath.of(term);
    if (path != null) {
      return follow(expansion.namespace(scope), path, scope);
    } else if (term instanceof Term.Group group) {
      return resolve(group.inside(), scope);
    } else if (term instanceof Term.Conditional choice) {
      Expression condition =
          terms.expression(choice.condition(), scope, Requirement.DEFINED, "the condition");
      return condition instanceof Expression.Constant known
          ? resolve(known.value() != 0 ? choice.then() : choice.otherwise(), scope)
          : null;
    }
    List<@Nullable EventReference> elements = new ArrayList<>();
    if (term instanceof Term.Array array) {
      array.elements().forEach(element -> elements.add(resolve(element, scope)));
    } else if (term instanceof Term.Comprehension array) {
      terms.forEach(
          List.of(array.binding()), scope, each -> elements.add(resolve(array.element(), each)));
    } else {
      problems.error(term.location(), "expected an event, a family of events or an array of them");
      return null;
    }
    return listed(1, elements);
  }

  private static @Nullable EventReference listed(
      int first, List<@Nullable EventReference> elements) {
    List<EventReference> found = new ArrayList<>();
    for (EventReference element : elements) {
      if (element == null) {
        return null;
      }
      found.add(element);
    }
    return new EventReference.Listed(first, found);
  }

  private @Nullable EventReference follow(Namespace space, TermPath path, TermScope scope) {
    if (!path.hasDot()) {
      return indexed(space.event(path.head().text()), path, scope);
    }
    Namespace.Part part = space.parts.get(path.head().text());
    if (part == null || !part.isInstance()) {
      problems.missing(
          path.head(),
          "there is no instance " + path.head().quoted() + " above this line",
          () -> space.names(Declaration.OfInstance.class));
      return null;
    }
    IndexRange range = part.range();
    Term index = path.index();
    if (range == null) {
      return inside(part.instance(null), path, scope);
    } else if (index == null) {
      List<@Nullable EventReference> elements = new ArrayList<>();
      problems.spend(range.size(), path.head().location());
      part.instances().forEach(instance -> elements.add(inside(instance, path, scope)));
      return listed(range.first(), elements);
    }
    Integer member = index(index, range, path.head(), scope);
    return member == null ? null : inside(part.instance(member), path.without(0), scope);
  }

  private @Nullable EventReference inside(Namespace instance, TermPath path, TermScope scope) {
    TermPath inner = path.inside();
    if (inner == null) {
      problems.error(path.head().location(), path.head().quoted() + " has too many indexes");
      return null;
    }
    return follow(instance, inner, scope);
  }

  private @Nullable EventReference indexed(EventReference event, TermPath path, TermScope scope) {
    Term term = path.index();
    if (term == null) {
      return event;
    } else if (event instanceof EventReference.Listed list) {
      Integer index = index(term, list.range(), path.head(), scope);
      return index == null
          ? null
          : indexed(list.elements().get(index - list.first()), path.without(0), scope);
    }
    Integer index = terms.integer(term, scope, "the index");
    return index == null ? null : indexed(((Named) event).at(index), path.without(0), scope);
  }

  @Nullable Integer index(Term term, IndexRange range, Term.Name owner, TermScope scope) {
    Integer index = terms.integer(term, scope, "the index");
    if (index != null && !range.has(index)) {
      terms.badValue(owner.location(), scope, range.complaint(owner.text(), index));
      return null;
    }
    return index;
  }

  /** Notes that an event with an index names a family, though an empty range gives it no member. */
  public void skip(Term term, boolean heard, TermScope scope) {
    TermPath path = TermPath.of(term);
    if (path != null
        && path.index() != null
        && !path.hasDot()
        && expansion.namespace(scope).event(path.head().text()) instanceof Named family) {
      expansion.eventFamilies().addEmpty(family, heard);
    }
  }
}
