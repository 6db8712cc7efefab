package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.outline.Signatures;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term.Name;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.Use;

/** The structure of a component model: all that does not depend on the parameters' values. */
public final class ModelOutline {
  private final Problems problems;
  private final Symbols symbols;
  private final Signatures events;
  private final Map<String, Name> componentNames = new HashMap<>();
  private final Map<String, AutomatonOutline> automataByName = new LinkedHashMap<>();
  private final List<AutomatonOutline> automata = new ArrayList<>();
  private final Map<String, QueueOutline> queues = new LinkedHashMap<>();
  private final Map<String, Integer> variableIndexes = new LinkedHashMap<>();
  private final List<Declaration.OfVariable> variables = new ArrayList<>();

  public ModelOutline(ModelSyntax syntax, Problems problems, Symbols symbols) {
    this.problems = problems;
    this.symbols = symbols;
    this.events = new Signatures("event", problems);
    for (Declaration declaration : syntax.declarations()) {
      if (declaration instanceof Declaration.OfVariable variable) {
        declareVariable(variable);
      } else if (declaration instanceof Declaration.OfAutomaton automaton) {
        declareAutomaton(automaton);
      }
    }
    Binder binder = new Binder(problems, symbols, events);
    Iterator<AutomatonOutline> nextAutomaton = automata.iterator();
    for (Declaration declaration : syntax.declarations()) {
      if (declaration instanceof Declaration.OfAutomaton) {
        fill(nextAutomaton.next(), binder);
      } else if (declaration instanceof Declaration.OfQueue queue && claim(queue.name())) {
        queues.put(queue.name().text(), binder.queue(queues.size(), queue));
      }
    }
  }

  Signatures events() {
    return events;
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

  /** Returns the shared variables. */
  List<Declaration.OfVariable> variables() {
    return variables;
  }

  Map<String, Integer> variableIndexes() {
    return variableIndexes;
  }

  private void declareVariable(Declaration.OfVariable variable) {
    if (symbols.declare(Symbols.Kind.VARIABLE, variable.name())) {
      symbols.define(
          variable.name(),
          Value.Scalar.of(new Expression.SharedVariable(variables.size()), List.of()));
      variableIndexes.put(variable.name().text(), variables.size());
      variables.add(variable);
    }
  }

  private void declareAutomaton(Declaration.OfAutomaton syntax) {
    Map<String, Integer> classNumbers = new HashMap<>();
    for (int i = 0; i < syntax.classNames().size(); i++) {
      Name name = syntax.classNames().get(i);
      if (classNumbers.putIfAbsent(name.text(), i + 1) == null) {
        symbols.declareClass(name, automata.size(), i + 1);
      } else {
        problems.error(
            name.location(),
            syntax.name().quoted() + " already has a class called " + name.quoted());
      }
    }
    automata.add(
        new AutomatonOutline(
            automata.size(),
            syntax,
            new Signatures("state", problems),
            new LinkedHashMap<>(),
            classNumbers,
            new ArrayList<>()));
  }

  private void fill(AutomatonOutline automaton, Binder binder) {
    if (claim(automaton.name())) {
      automataByName.put(automaton.name().text(), automaton);
    }
    List<Declaration.OfVariable> own = automaton.syntax().variables();
    for (int i = 0; i < own.size(); i++) {
      Name name = own.get(i).name();
      if (symbols.declareOwnVariable(name, automaton.name().text())
          && automaton.variableIndexes().putIfAbsent(name.text(), i) != null) {
        problems.error(
            name.location(),
            automaton.name().quoted() + " already has a variable called " + name.quoted());
      }
    }
    for (TransitionSyntax transition : automaton.syntax().transitions()) {
      automaton.transitions().add(binder.transition(automaton, transition));
    }
    if (automaton.transitions().isEmpty()) {
      for (Declaration.Share share : automaton.syntax().initial()) {
        automaton.states().register(new Use(share.state(), List.of()));
      }
    }
  }

  private boolean claim(Name name) {
    Name other = componentNames.putIfAbsent(name.text(), name);
    if (other != null) {
      problems.error(
          name.location(),
          name.quoted()
              + " is already the name of an automaton or a queue, on line "
              + other.location().line());
    }
    return other == null;
  }
}
