package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.grammar.PrismParser.AssignmentContext;
import org.macaw.formats.internal.grammar.PrismParser.CommandContext;
import org.macaw.formats.internal.grammar.PrismParser.UpdateContext;

/**
 * Lowers each module to an automaton with one member and one state. The first module that has an
 * action sends it; the others listen, and their rates multiply the sender's.
 */
final class Commands {
  /** The action of commands without one. It has an event only if a reward counts them. */
  static final String UNLABELLED = "[]";

  private record Action(int event, ModuleInstance sender, Map<String, ModuleInstance> writers) {}

  private final Map<String, Action> actions = new LinkedHashMap<>();
  private final List<Automaton> automata = new ArrayList<>();
  private final Variables variables;
  private final Terms terms;
  private final boolean countsUnlabelled;

  Commands(
      List<ModuleInstance> modules, Variables variables, Terms terms, boolean countsUnlabelled) {
    this.variables = variables;
    this.terms = terms;
    this.countsUnlabelled = countsUnlabelled;
    for (ModuleInstance module : modules) {
      List<Transition> transitions = new ArrayList<>();
      for (CommandContext command : module.body().command()) {
        lower(command, module, transitions);
      }
      Location location = SourceLocations.of(module.declaration());
      automata.add(
          new Automaton(
              module.name(),
              List.of(new Automaton.MemberClass("1", List.of(1))),
              List.of(new Automaton.State("running", 0, location)),
              List.of(),
              List.copyOf(transitions),
              Automaton.BOUNDED,
              location));
    }
  }

  List<Automaton> automata() {
    return List.copyOf(automata);
  }

  /** Returns the names of the actions, indexed like their events. */
  List<String> actions() {
    return List.copyOf(actions.keySet());
  }

  private void lower(CommandContext command, ModuleInstance module, List<Transition> transitions) {
    boolean labelled = command.name() != null;
    Action action = null;
    if (labelled || countsUnlabelled) {
      action =
          actions.computeIfAbsent(
              labelled ? module.renamed(command.name()) : UNLABELLED,
              name -> new Action(actions.size(), module, new HashMap<>()));
    }
    boolean listens = labelled && action != null && !action.sender().equals(module);
    Expression guard = terms.lower(command.expression(), Type.BOOL, module.scope());
    Location location = SourceLocations.of(command);
    for (UpdateContext update : command.update()) {
      Expression rate =
          update.expression() == null
              ? Expression.ONE
              : terms.lower(update.expression(), Type.DOUBLE, module.scope());
      transitions.add(
          new Transition(
              0,
              0,
              List.of(),
              1,
              action == null ? null : new Transition.EventUse(action.event(), List.of()),
              guard,
              listens ? new Timing.Passive(rate, true) : new Timing.Rate(rate),
              assignments(update, module, labelled ? action : null),
              location));
    }
  }

  private List<Transition.Update> assignments(
      UpdateContext update, ModuleInstance module, @Nullable Action shared) {
    List<Transition.Update> updates = new ArrayList<>();
    Set<String> assigned = new HashSet<>();
    for (AssignmentContext assignment : update.assignment()) {
      Variables.Declared variable = variables.assigned(assignment.name(), module);
      String name = variable.name();
      if (!assigned.add(name)) {
        throw SourceLocations.error(assignment, "'" + name + "' is assigned twice in one update");
      }
      ModuleInstance writer = shared == null ? null : shared.writers().putIfAbsent(name, module);
      if (writer != null && !writer.equals(module)) {
        throw SourceLocations.error(
            assignment,
            "modules '"
                + writer.name()
                + "' and '"
                + module.name()
                + "' both update '"
                + name
                + "' in an action that they share");
      }
      Expression value = terms.lower(assignment.expression(), variable.type(), module.scope());
      updates.add(
          new Transition.Update(true, variable.index(), value, SourceLocations.of(assignment)));
    }
    return List.copyOf(updates);
  }

  /** Returns the condition that no command can fire at a positive rate. */
  Expression deadlock() {
    List<Expression> ways = new ArrayList<>();
    Map<Integer, List<Expression>> parties = new TreeMap<>();
    int unlabelled = actions().indexOf(UNLABELLED);
    for (Automaton automaton : automata) {
      Map<Integer, List<Expression>> offers = new TreeMap<>();
      for (Transition transition : automaton.transitions()) {
        Expression positive =
            Folding.binary(BinaryOperation.GREATER, transition.timing().amount(), Expression.ZERO);
        Expression enabled = Folding.binary(BinaryOperation.AND, transition.guard(), positive);
        Transition.EventUse use = transition.event();
        if (use == null || use.event() == unlabelled) {
          ways.add(enabled);
        } else {
          offers.computeIfAbsent(use.event(), event -> new ArrayList<>()).add(enabled);
        }
      }
      offers.forEach(
          (event, any) ->
              parties
                  .computeIfAbsent(event, same -> new ArrayList<>())
                  .add(Folding.all(BinaryOperation.OR, any)));
    }
    parties.values().forEach(every -> ways.add(Folding.all(BinaryOperation.AND, every)));
    return Folding.unary(UnaryOperation.NOT, Folding.all(BinaryOperation.OR, ways));
  }
}
