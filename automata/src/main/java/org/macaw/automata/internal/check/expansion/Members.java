package org.macaw.automata.internal.check.expansion;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.IndexRange;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.syntax.Term;

/**
 * The declarations that one statement stands for: one for each index of its family, or just one.
 *
 * @param range null if it declares no family
 */
public record Members(@Nullable IndexRange range, List<Member> all) {
  /** One declaration, and the scope in which its index has its value. */
  public record Member(@Nullable Integer index, TermScope scope) {}

  /** Returns null after an error in the range. */
  public static @Nullable Members of(
      Term.Name name,
      Term.@Nullable Binding family,
      TermScope scope,
      TermChecker terms,
      Problems problems) {
    if (family == null) {
      return new Members(null, List.of(new Member(null, scope)));
    }
    IndexRange range = terms.range(family, scope);
    if (range == null) {
      return null;
    }
    problems.addStatements(range.size(), name.location());
    return new Members(
        range, range.indexes().mapToObj(i -> new Member(i, scope.withIndex(family, i))).toList());
  }

  /** Returns what the declared name stands for, given a value for each member. */
  public Value valueOf(List<Value> values) {
    return range == null ? values.get(0) : Value.Array.of(range.first(), values);
  }
}
