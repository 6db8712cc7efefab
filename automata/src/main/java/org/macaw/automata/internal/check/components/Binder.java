package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.EventChoice;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.outline.Signatures;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.Term.Name;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.Use;

/** Resolves the bare names that states and events have as arguments. */
final class Binder {
  private final Problems problems;
  private final TermChecker terms;
  private final EventOutline events;
  private TermScope scope = TermScope.CONSTANT;
  private boolean sound;

  Binder(Problems problems, TermChecker terms, EventOutline events) {
    this.problems = problems;
    this.terms = terms;
    this.events = events;
  }

  TransitionOutline transition(AutomatonOutline automaton, TransitionExpander.Written written) {
    TransitionSyntax syntax = written.syntax();
    EventOutline.Port port = written.port();
    scope = written.scope();
    sound = true;
    int source = register(automaton.states(), syntax.source());
    int target = register(automaton.states(), syntax.target());
    Set<String> own = automaton.ownVariables().keySet();
    List<String> slots = new ArrayList<>(List.of(Symbols.SELF));
    slots.addAll(freshNames(syntax.source(), own, "a source state"));
    int event = TransitionOutline.NO_EVENT;
    EventChoice choice = null;
    if (port != null) {
      if (port.index() == null) {
        event = number(port);
      } else {
        choice = events.choice(port, port.index(), syntax.listens());
        choice.all().forEach(each -> sound &= events.signatures().fits(each, port.use()));
      }
      for (Term argument : port.use().arguments()) {
        if (argument instanceof Name name
            && !slots.contains(name.text())
            && isFree(name, own, true)) {
          slots.add(name.text());
        }
      }
    }
    for (Term argument : syntax.target().arguments()) {
      if (argument instanceof Name name
          && !slots.contains(name.text())
          && isFree(name, own, true)) {
        fail(
            name,
            name.quoted()
                + " has no value here: neither the source state nor the event binds it"
                + problems.hint(name.text(), () -> slots));
      }
    }
    return new TransitionOutline(syntax, scope, source, target, event, choice, slots, sound);
  }

  QueueOutline queue(
      int index, Declaration.OfQueue syntax, TermScope queueScope, List<EventOutline.Port> uses) {
    scope = queueScope;
    sound = true;
    List<String> fields = freshNames(syntax.put(), Set.of(), "a queue's event");
    List<Queue.Port> ports = new ArrayList<>();
    addPort(uses.get(0), Queue.Operation.PUT, fields, ports);
    addPort(uses.get(1), Queue.Operation.TAKE, fields, ports);
    if (syntax.leave() != null) {
      addPort(uses.get(2), Queue.Operation.LEAVE, fields, ports);
    }
    List<Integer> numbers = ports.stream().map(Queue.Port::event).toList();
    return new QueueOutline(
        index, syntax, scope, fields, numbers, sound ? List.copyOf(ports) : List.of());
  }

  private int number(EventOutline.Port port) {
    int event = events.number(port);
    sound &= events.signatures().fits(event, port.use());
    return event;
  }

  private void addPort(
      EventOutline.Port port,
      Queue.Operation operation,
      List<String> fields,
      List<Queue.Port> ports) {
    Use use = port.use();
    int event = number(port);
    for (Queue.Port other : ports) {
      if (other.event() == event) {
        fail(
            use.name(),
            "a queue needs a different event for each of its jobs, and "
                + events.signatures().name(event).quoted()
                + " has two");
      }
    }
    List<String> names = ports.isEmpty() ? fields : freshNames(use, Set.of(), "a queue's event");
    List<Integer> order = new ArrayList<>();
    for (String name : names) {
      order.add(fields.indexOf(name));
    }
    if (sound && (names.size() != fields.size() || order.contains(-1))) {
      fail(
          use.name(),
          use.name().quoted()
              + " must name the arguments that the queue stores: ("
              + String.join(", ", fields)
              + ")");
    }
    ports.add(new Queue.Port(event, operation, List.copyOf(order)));
  }

  /** Returns a name for each argument, all of which must be bare, new and distinct. */
  private List<String> freshNames(Use use, Set<String> ownVariables, String owner) {
    List<String> names = new ArrayList<>();
    for (Term argument : use.arguments()) {
      if (!(argument instanceof Name name) || name.text().equals(Symbols.SELF)) {
        fail(
            argument,
            "an argument of " + owner + " must be a new name; to test its value, use 'when'");
        names.add("");
        continue;
      }
      if (names.contains(name.text())) {
        fail(name, name.quoted() + " names two arguments of " + use.name().quoted());
      }
      names.add(isFree(name, ownVariables, false) ? name.text() : "");
    }
    return names;
  }

  private boolean isFree(Name name, Set<String> ownVariables, boolean valueAllowed) {
    if (scope.local(name.text()) != null) {
      fail(
          name,
          name.quoted()
              + " is an index, but this argument must be a new name; to test its value, use 'when'");
      return false;
    }
    Symbols.Kind kind =
        ownVariables.contains(name.text())
            ? Symbols.Kind.VARIABLE
            : terms.symbols(scope).kind(name.text());
    if (kind != null) {
      fail(
          name,
          name.quoted()
              + " is a "
              + kind.noun()
              + ", but a bare name as an argument is a name to bind; "
              + (valueAllowed
                  ? "write (" + name.text() + ") in parentheses of its own to pass its value, or "
                  : "")
              + "choose another name");
    }
    return kind == null;
  }

  private int register(Signatures signatures, Use use) {
    int index = signatures.register(use);
    sound &= signatures.fits(index, use);
    return index;
  }

  private void fail(Term term, String message) {
    problems.error(term.location(), message);
    sound = false;
  }
}
