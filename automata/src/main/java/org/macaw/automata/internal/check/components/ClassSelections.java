package org.macaw.automata.internal.check.components;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.expansion.References;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.IndexedName;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.Term.Name;

/** Works out which class of which automaton an index stands for. */
final class ClassSelections {
  private final TermChecker terms;
  private final Problems problems;
  private final ModelOutline outline;
  private final ArgumentTypes suppliers;
  private final Populations populations;
  private final References references;

  ClassSelections(
      TermChecker terms,
      Problems problems,
      ModelOutline outline,
      ArgumentTypes suppliers,
      Populations populations,
      References references) {
    this.references = references;
    this.terms = terms;
    this.problems = problems;
    this.outline = outline;
    this.suppliers = suppliers;
    this.populations = populations;
  }

  /** A selector, and the value that it holds, if any. */
  record Selection(ClassSelector selector, List<Scalar> parts) {}

  /**
   * Reads the index of {@code e[...]} or {@code Q[...]}, which is about an event's first argument.
   */
  @Nullable Selection select(IndexedName subject, int event, TermScope scope) {
    Term index = subject.index();
    if (index == null) {
      return new Selection(ClassSelector.ALL, List.of());
    }
    ArgumentTypes.Position first = suppliers.ofEvent(event, 0);
    Term written = references.automaton(index, scope);
    IndexedName named = written == null ? null : IndexedName.of(written);
    AutomatonOutline automaton =
        named == null ? null : outline.automataByName().get(named.name().text());
    if (named != null && automaton != null) {
      requireSupplied(subject, first, automaton.index());
      return named.index() == null
          ? new Selection(new ClassSelector.OfAutomaton(automaton.index()), List.of())
          : numbered(automaton, classNumber(automaton, named.index(), scope), index);
    }
    Scalar number = terms.scalar(index, scope);
    if (number == null) {
      return null;
    }
    requireSupplied(subject, first, number.automaton());
    if (number.expression() instanceof Expression.Slot slot && number.automaton() != Scalar.PLAIN) {
      return new Selection(new ClassSelector.SameAs(slot.index()), List.of(number));
    }
    int owner = number.automaton() >= 0 ? number.automaton() : soleAutomaton(subject, first, index);
    return owner < 0
        ? null
        : numbered(
            outline.automata().get(owner),
            inRange(outline.automata().get(owner), number, index, scope),
            index);
  }

  private static @Nullable Selection numbered(
      AutomatonOutline automaton, @Nullable Scalar number, Term index) {
    return number == null
        ? null
        : new Selection(
            new ClassSelector.Numbered(automaton.index(), number.expression(), index.location()),
            List.of(number));
  }

  private void requireSupplied(IndexedName subject, ArgumentTypes.Position first, int automaton) {
    Name name = subject.name();
    if (first.automata().isEmpty() && !problems.hasErrors()) {
      problems.error(
          name.location(),
          "the first argument of "
              + name.quoted()
              + " is never a member, so it has no classes; leave out the index");
    } else if (automaton >= 0 && !first.holds(automaton)) {
      problems.warn(
          name.location(),
          "the first argument of "
              + name.quoted()
              + " is never a member of "
              + outline.automata().get(automaton).name().quoted()
              + ", so this is always 0");
    }
  }

  private int soleAutomaton(IndexedName subject, ArgumentTypes.Position first, Term index) {
    List<Integer> automata = first.automata();
    if (automata.size() > 1) {
      String one = outline.automata().get(automata.get(0)).name().text();
      String other = outline.automata().get(automata.get(1)).name().text();
      String name = subject.name().text();
      problems.error(
          index.location(),
          "members of both '"
              + one
              + "' and '"
              + other
              + "' can be the first argument of '"
              + name
              + "', so a bare number names no class; write "
              + name
              + "["
              + one
              + "[1]], or "
              + name
              + "["
              + one
              + "] for all of '"
              + one
              + "'");
    }
    return automata.size() == 1 ? automata.get(0) : Scalar.PLAIN;
  }

  /** Reads the index of {@code A[...]}, where the names of its own classes come first. */
  @Nullable Scalar classNumber(AutomatonOutline automaton, Term index, TermScope scope) {
    Integer named =
        index instanceof Name name && scope.local(name.text()) == null
            ? automaton.classNumbers().get(name.text())
            : null;
    return inRange(
        automaton, named != null ? Scalar.of(named) : terms.scalar(index, scope), index, scope);
  }

  private @Nullable Scalar inRange(
      AutomatonOutline automaton, @Nullable Scalar number, Term index, TermScope scope) {
    int classes = populations.classes(automaton).size();
    if (number == null || !number.isConstant()) {
      return number;
    } else if (Requirement.picks(number.constant(), classes)) {
      return Scalar.of(Math.rint(number.constant()));
    } else if (classes > 0) {
      terms.badValue(
          index.location(),
          scope,
          Requirement.noSuchClass(automaton.name().text(), classes, number.constant()));
    }
    return null;
  }
}
