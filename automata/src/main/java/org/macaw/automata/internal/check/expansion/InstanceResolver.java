package org.macaw.automata.internal.check.expansion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.IndexRange;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;

/** Finds what the argument of an {@code instance} parameter names. */
final class InstanceResolver {
  private final Expansion expansion;
  private final Problems problems;
  private final TermScope scope;

  /** One instance if the range is null, and else a family of them. */
  record Found(@Nullable IndexRange range, List<Namespace> instances) {}

  InstanceResolver(Expansion expansion, Problems problems, TermScope scope) {
    this.expansion = expansion;
    this.problems = problems;
    this.scope = scope;
  }

  /** Returns null after an error. */
  @Nullable Found resolve(Term term) {
    TermPath path = TermPath.of(term);
    if (path != null) {
      return follow(expansion.namespace(scope), path);
    } else if (term instanceof Term.Conditional choice) {
      Integer holds = expansion.constants().integer(choice.condition(), scope, "the condition");
      return holds == null ? null : resolve(holds != 0 ? choice.then() : choice.otherwise());
    } else if (term instanceof Term.Array array) {
      return listed(array.elements());
    }
    return fail(term, "expected an instance, a family of instances or an array of them");
  }

  private @Nullable Found listed(List<Term> elements) {
    List<Namespace> instances = new ArrayList<>();
    for (Term element : elements) {
      Found found = resolve(element);
      if (found == null) {
        return null;
      }
      problems.spend(found.instances().size(), element.location());
      instances.addAll(found.instances());
    }
    return new Found(new IndexRange(1, instances.size()), instances);
  }

  private @Nullable Found follow(Namespace space, TermPath path) {
    Term.Name name = path.head();
    Namespace.Part part = space.parts.get(name.text());
    if (space.failed.contains(name.text())) {
      return null;
    } else if (part == null || !part.isInstance()) {
      problems.missing(
          name,
          "there is no instance " + name.quoted() + " above this line",
          () -> space.names(Declaration.OfInstance.class));
      return null;
    } else if (path.steps().isEmpty()) {
      return new Found(part.range(), part.instances());
    }
    IndexRange range = part.range();
    Term term = path.index();
    if ((range == null) != (term == null)) {
      return fail(name, name.quoted() + (range == null ? " is not a family" : " needs an index"));
    }
    Integer index =
        term == null || range == null ? null : expansion.events().index(term, range, name, scope);
    if (term != null && index == null) {
      return null;
    }
    TermPath rest = term == null ? path : path.without(0);
    TermPath inner = rest.inside();
    if (inner != null) {
      return follow(part.instance(index), inner);
    }
    return rest.steps().isEmpty()
        ? new Found(null, List.of(part.instance(index)))
        : fail(name, name.quoted() + " has too many indexes");
  }

  private @Nullable Found fail(Term term, String message) {
    problems.error(term.location(), message);
    return null;
  }
}
