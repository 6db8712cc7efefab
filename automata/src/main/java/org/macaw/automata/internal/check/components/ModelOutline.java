package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.expansion.Expansion;
import org.macaw.automata.internal.check.expansion.Members;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.outline.Signatures;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Scoped;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term.Name;
import org.macaw.automata.internal.syntax.Use;
import org.macaw.automata.problem.ModelException;

/** The structure of a model that has been written out: its states, events and bound names. */
public final class ModelOutline {
  private final Expansion expansion;
  private final Problems problems;
  private final EventOutline events;
  private final OptionalListeners optional = new OptionalListeners();
  private final Map<String, AutomatonOutline> automataByName = new LinkedHashMap<>();
  private final List<AutomatonOutline> automata = new ArrayList<>();
  private final Map<String, QueueOutline> queues = new LinkedHashMap<>();

  /** Throws a {@link ModelException} if an error leaves an event or a variable unknown. */
  public ModelOutline(Expansion expansion, Problems problems) {
    this.expansion = expansion;
    this.problems = problems;
    this.events = new EventOutline(expansion, problems);
    Binder binder = new Binder(problems, expansion.constants(), events);
    InitialStates initialStates = new InitialStates();
    // Binding waits until every use of an event is known, since the uses make up its family.
    List<Runnable> bindings = new ArrayList<>();
    for (Scoped<Declaration> part : expansion.parts()) {
      if (part.syntax() instanceof Declaration.OfAutomaton syntax) {
        AutomatonOutline automaton = declareAutomaton(initialStates.resolve(syntax), part.scope());
        List<TransitionExpander.Written> written =
            new TransitionExpander(automaton, expansion, events, problems).expand();
        optional.add(automaton, written);
        written.forEach(transition -> bindings.add(() -> bind(binder, automaton, transition)));
      } else if (part.syntax() instanceof Declaration.OfQueue queue) {
        List<EventOutline.Port> ports = ports(queue, part.scope());
        bindings.add(() -> bind(binder, queue, part.scope(), ports));
      }
    }
    if (!events.isComplete()) {
      throw problems.failure();
    }
    bindings.forEach(Runnable::run);
  }

  Expansion expansion() {
    return expansion;
  }

  EventOutline eventOutline() {
    return events;
  }

  Signatures events() {
    return events.signatures();
  }

  public List<AutomatonOutline> automata() {
    return automata;
  }

  Map<String, AutomatonOutline> automataByName() {
    return automataByName;
  }

  Map<String, QueueOutline> queues() {
    return queues;
  }

  private void bind(
      Binder binder, AutomatonOutline automaton, TransitionExpander.Written transition) {
    if (optional.keeps(transition)) {
      automaton.transitions().add(binder.transition(automaton, transition));
    } else {
      leaveOut(transition.port());
    }
  }

  private void bind(
      Binder binder, Declaration.OfQueue queue, TermScope scope, List<EventOutline.Port> ports) {
    boolean silent = ports.size() == 3 && optional.isSilent(ports.get(2));
    if (silent) {
      leaveOut(ports.get(2));
    }
    Declaration.OfQueue kept =
        silent
            ? new Declaration.OfQueue(
                queue.name(),
                null,
                queue.put(),
                queue.take(),
                null,
                queue.capacity(),
                queue.priority())
            : queue;
    queues.put(
        queue.name().text(),
        binder.queue(queues.size(), kept, scope, silent ? ports.subList(0, 2) : ports));
  }

  /** The event of something that is left out still exists, so that a measure finds its rate 0. */
  private void leaveOut(EventOutline.@Nullable Port port) {
    if (port != null && port.index() == null) {
      events.number(new EventOutline.Port(port.use(), port.event(), null, false));
    }
  }

  private List<EventOutline.Port> ports(Declaration.OfQueue queue, TermScope scope) {
    List<EventOutline.Port> ports = new ArrayList<>();
    for (Use use : queue.ports()) {
      EventOutline.Port port = events.find(use, true, scope, index -> false);
      if (port != null) {
        ports.add(port);
      }
    }
    return ports;
  }

  private AutomatonOutline declareAutomaton(Declaration.OfAutomaton syntax, TermScope scope) {
    Map<String, Integer> classNumbers = new HashMap<>();
    for (int i = 0; i < syntax.classNames().size(); i++) {
      classNumbers.putIfAbsent(syntax.classNames().get(i).text(), i + 1);
    }
    AutomatonOutline automaton =
        new AutomatonOutline(
            automata.size(),
            syntax,
            scope,
            new Signatures("state", problems),
            new ArrayList<>(),
            new LinkedHashMap<>(),
            classNumbers,
            new ArrayList<>(),
            new BitSet());
    automata.add(automaton);
    automataByName.putIfAbsent(syntax.name().text(), automaton);
    syntax.variables().forEach(variable -> declareVariables(automaton, variable));
    if (syntax.transitions().isEmpty()) {
      for (Declaration.Share share : syntax.initial()) {
        automaton.states().register(new Use(share.state(), share.arguments()));
      }
    }
    return automaton;
  }

  private void declareVariables(AutomatonOutline automaton, Declaration.OfVariable variable) {
    Name name = variable.name();
    TermChecker terms = expansion.constants();
    Members members = Members.of(name, variable.family(), automaton.scope(), terms, problems);
    if (members == null) {
      throw problems.failure();
    }
    List<Value> values = new ArrayList<>();
    for (Members.Member member : members.all()) {
      values.add(
          Value.Scalar.of(new Expression.OwnVariable(automaton.variables().size()), List.of()));
      Name indexed =
          new Name(new Origin(null, name.text(), member.index()).toString(), name.location());
      automaton.variables().add(new Scoped<>(variable.named(indexed), member.scope()));
    }
    if (terms.symbols(automaton.scope()).declareOwnVariable(name, automaton.name().text())
        && automaton.ownVariables().putIfAbsent(name.text(), members.valueOf(values)) != null) {
      problems.error(
          name.location(),
          automaton.name().quoted() + " already has a variable called " + name.quoted());
    }
  }
}
