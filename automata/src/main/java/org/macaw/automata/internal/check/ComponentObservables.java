package org.macaw.automata.internal.check;

import java.util.BitSet;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.check.Value.Scalar;
import org.macaw.automata.internal.syntax.Term.Name;

/** Lets terms read the states, queues, variables and events of a component model. */
final class ComponentObservables implements Observables {
  private final TermChecker terms;
  private final Problems problems;
  private final Outline outline;
  private final Suppliers suppliers;
  private final Populations populations;
  private final BitSet measuredEvents;

  /** Takes the set in which to note each event whose rate is read. */
  ComponentObservables(TermChecker terms, Problems problems, Outline outline, Suppliers suppliers, Populations populations, BitSet measuredEvents) {
    this.terms = terms;
    this.problems = problems;
    this.outline = outline;
    this.suppliers = suppliers;
    this.populations = populations;
    this.measuredEvents = measuredEvents;
  }

  /** A name with or without an index. */
  private record Subject(Name name, @Nullable Term index) {
    static @Nullable Subject of(Term term) {
      if (term instanceof Term.Index indexed && indexed.owner() instanceof Name name) {
        return new Subject(name, indexed.index());
      }
      return term instanceof Name name ? new Subject(name, null) : null;
    }
  }

  @Override
  public Value count(Term term, Scope scope) {
    Subject subject = Subject.of(term instanceof Term.Field field ? field.owner() : term);
    if (subject == null) {
      return invalid(term, "expected a state or a queue to count, as in count(A.state), count(A[c].state), count(Q) or count(Q[c])");
    }
    return term instanceof Term.Field field ? stateCount(subject, field.name(), scope) : queueCount(subject, scope);
  }

  private Value stateCount(Subject subject, Name stateName, Scope scope) {
    AutomatonOutline automaton = automaton(subject.name());
    if (automaton == null) {
      return Value.INVALID;
    }
    Integer state = automaton.state(stateName, problems);
    Term index = subject.index();
    Scalar number = index == null ? null : classNumber(automaton, index, scope);
    if (state == null || (index != null && number == null)) {
      return Value.INVALID;
    }
    return Scalar.of(new Expression.StateCount(automaton.index(), state, number == null ? null : number.expression(), subject.name().location()), number == null ? List.of() : List.of(number));
  }

  private Value queueCount(Subject subject, Scope scope) {
    Name name = subject.name();
    QueueOutline queue = outline.queues().get(name.text());
    if (outline.automataByName().containsKey(name.text())) {
      return invalid(name, name.quoted() + " is an automaton; count its members in one state, as in count(" + name.text() + ".state)");
    } else if (queue == null) {
      problems.missing(name, "unknown queue " + name.quoted(), outline.queues()::keySet);
    }
    Selection selection = queue == null || queue.ports().isEmpty() ? null : select(subject, queue.putEvent(), scope);
    return queue == null || selection == null ? Value.INVALID : Scalar.of(new Expression.QueueCount(queue.index(), selection.selector()), selection.parts());
  }

  @Override
  public Value field(Term.Field field, Scope scope) {
    if (!(field.owner() instanceof Name owner)) {
      return invalid(field, "expected count(A[c].state) for the members in a state, or A.x for a variable");
    }
    AutomatonOutline automaton = automaton(owner);
    if (automaton == null) {
      return Value.INVALID;
    }
    String written = owner.text() + "." + field.name().text();
    Integer variable = automaton.variableIndexes().get(field.name().text());
    if (variable == null && automaton.states().find(field.name().text()) != null) {
      return invalid(field, written + " is a state; write count(" + written + ") for the members in it");
    } else if (variable == null) {
      problems.missing(field.name(), owner.quoted() + " has no variable " + field.name().quoted(), automaton.variableIndexes()::keySet);
      return Value.INVALID;
    } else if (scope.place() != Scope.Place.STATISTIC) {
      return invalid(field, scope.readsState() ? written + " may be used only in a measure; a member reads its own variable by its bare name, and no other member's" : scope.whyNoState(written));
    } else if (!populations.classes(automaton).isEmpty() && populations.size(automaton) != 1) {
      terms.badValue(field.location(), scope, written + " needs an automaton of one member, and " + owner.quoted() + " has " + populations.size(automaton));
      return Value.INVALID;
    }
    return Scalar.of(new Expression.MemberVariable(automaton.index(), variable), List.of());
  }

  @Override
  public @Nullable Statistic rate(Term term, Scope scope) {
    Subject subject = Subject.of(term);
    if (subject == null) {
      problems.error(term.location(), "expected an event, as in rate(e) or rate(e[c])");
      return null;
    }
    Integer event = outline.events().find(subject.name().text());
    if (event == null) {
      problems.missing(subject.name(), "unknown event " + subject.name().quoted(), outline.events()::names);
      return null;
    }
    measuredEvents.set(event);
    Selection selection = select(subject, event, scope);
    if (selection != null && selection.selector() instanceof ClassSelector.Numbered numbered && !(numbered.number() instanceof Expression.Constant)) {
      problems.error(numbered.location(), "the class must be known before the model runs");
    }
    return selection == null ? null : new Statistic.Rate(event, selection.selector());
  }

  @Override
  public List<ClassInfo> classes(Term owner) {
    if (!(owner instanceof Name name)) {
      problems.error(owner.location(), "expected the name of an automaton");
      return List.of();
    }
    AutomatonOutline automaton = automaton(name);
    return automaton == null ? List.of() : populations.classes(automaton);
  }

  /** A selector, and the value that it holds, if any. */
  private record Selection(ClassSelector selector, List<Scalar> parts) {}

  /** Reads the index of {@code e[...]} or {@code Q[...]}, which is about an event's first argument. */
  private @Nullable Selection select(Subject subject, int event, Scope scope) {
    Term index = subject.index();
    if (index == null) {
      return new Selection(ClassSelector.ALL, List.of());
    }
    Suppliers.Position first = suppliers.ofEvent(event, 0);
    Subject named = Subject.of(index);
    AutomatonOutline automaton = named == null || scope.local(named.name().text()) != null ? null : outline.automataByName().get(named.name().text());
    if (named != null && automaton != null) {
      requireSupplied(subject, first, automaton.index());
      return named.index() == null ? new Selection(new ClassSelector.OfAutomaton(automaton.index()), List.of()) : numbered(automaton, classNumber(automaton, named.index(), scope), index);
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
    return owner < 0 ? null : numbered(outline.automata().get(owner), inRange(outline.automata().get(owner), number, index, scope), index);
  }

  private static @Nullable Selection numbered(AutomatonOutline automaton, @Nullable Scalar number, Term index) {
    return number == null ? null : new Selection(new ClassSelector.Numbered(automaton.index(), number.expression(), index.location()), List.of(number));
  }

  private void requireSupplied(Subject subject, Suppliers.Position first, int automaton) {
    Name name = subject.name();
    if (first.automata().isEmpty() && !problems.hasErrors()) {
      problems.error(name.location(), "the first argument of " + name.quoted() + " is never a member, so it has no classes; leave out the index");
    } else if (automaton >= 0 && !first.holds(automaton)) {
      problems.warn(name.location(), "the first argument of " + name.quoted() + " is never a member of " + outline.automata().get(automaton).name().quoted() + ", so this is always 0");
    }
  }

  private int soleAutomaton(Subject subject, Suppliers.Position first, Term index) {
    List<Integer> automata = first.automata();
    if (automata.size() > 1) {
      String one = outline.automata().get(automata.get(0)).name().text();
      String other = outline.automata().get(automata.get(1)).name().text();
      String name = subject.name().text();
      problems.error(index.location(), "members of both '" + one + "' and '" + other + "' can be the first argument of '" + name + "', so a bare number names no class; write " + name + "[" + one + "[1]], or " + name + "[" + one + "] for all of '" + one + "'");
    }
    return automata.size() == 1 ? automata.get(0) : Scalar.PLAIN;
  }

  private @Nullable Scalar classNumber(AutomatonOutline automaton, Term index, Scope scope) {
    Integer named = index instanceof Name name && scope.local(name.text()) == null ? automaton.classNumbers().get(name.text()) : null;
    return inRange(automaton, named != null ? Scalar.of(named) : terms.scalar(index, scope), index, scope);
  }

  private @Nullable Scalar inRange(AutomatonOutline automaton, @Nullable Scalar number, Term index, Scope scope) {
    int classes = populations.classes(automaton).size();
    if (number == null || !number.isConstant()) {
      return number;
    } else if (Requirement.picks(number.constant(), classes)) {
      return Scalar.of(Math.rint(number.constant()));
    } else if (classes > 0) {
      terms.badValue(index.location(), scope, Requirement.noSuchClass(automaton.name().text(), classes, number.constant()));
    }
    return null;
  }

  private @Nullable AutomatonOutline automaton(Name name) {
    AutomatonOutline automaton = outline.automataByName().get(name.text());
    if (automaton == null) {
      problems.missing(name, outline.queues().containsKey(name.text()) ? name.quoted() + " is a queue, not an automaton" : "unknown automaton " + name.quoted(), outline.automataByName()::keySet);
    }
    return automaton;
  }

  private Value invalid(Term term, String message) {
    problems.error(term.location(), message);
    return Value.INVALID;
  }
}
