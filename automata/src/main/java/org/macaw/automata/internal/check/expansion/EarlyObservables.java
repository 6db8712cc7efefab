package org.macaw.automata.internal.check.expansion;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Observables;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;

/** What a term can observe while the model is being written out: the instances above it. */
final class EarlyObservables implements Observables {
  private final Expansion expansion;
  private final Problems problems;
  private final References references;

  EarlyObservables(Expansion expansion, TermChecker terms, Problems problems) {
    this.expansion = expansion;
    this.problems = problems;
    this.references = new References(expansion, terms, problems);
  }

  @Override
  public Value count(Term subject, TermScope scope) {
    return notConstant(subject, "count(...)");
  }

  @Override
  public Value field(Term.Field field, TermScope scope) {
    TermPath path = TermPath.of(field);
    Namespace.Part part =
        path == null ? null : expansion.namespace(scope).parts.get(path.head().text());
    if (path == null || part == null || !part.isInstance()) {
      problems.error(
          field.location(),
          "only parameters may be used here, and those of the instances above this line");
      return Value.INVALID;
    }
    return references.field(path, scope, term -> notConstant(term, field.name().quoted()));
  }

  @Override
  public Value rate(Term subject, TermScope scope, Function<Statistic, Value> valueOf) {
    return notConstant(subject, "rate(...)");
  }

  @Override
  public @Nullable Time time(List<Term> subjects, TermScope scope) {
    notConstant(subjects.get(0), "time(...)");
    return null;
  }

  @Override
  public List<ClassInfo> classes(Term owner, TermScope scope) {
    problems.error(owner.location(), "expected a range, as in 'i in 1..n'");
    return List.of();
  }

  private Value notConstant(Term term, String what) {
    problems.error(term.location(), TermScope.CONSTANT.whyNoState(what));
    return Value.INVALID;
  }
}
