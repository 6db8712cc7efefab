package org.macaw.formats.internal.prism;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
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
 * Lowers each module to an automaton with one member and one state. Each way to meet is an event.
 * The first of its modules sends it; the others listen, and their rates multiply the sender's.
 */
final class Commands {
  /** The action of commands without one. It has an event only if a reward counts them. */
  static final String UNLABELLED = "[]";

  /** A way to meet, with the module that updates each variable in it. */
  private record Action(int event, Map<String, ModuleInstance> writers, boolean listens) {}

  /** The action of each event. */
  private final List<String> actions = new ArrayList<>();

  private final Table<ModuleInstance, String, List<Action>> meetings = HashBasedTable.create();
  private final List<Automaton> automata = new ArrayList<>();
  private final Variables variables;
  private final Terms terms;
  private final Transition.@Nullable EventUse unlabelled;

  Commands(
      List<ModuleInstance> modules,
      Synchronisations system,
      Variables variables,
      Terms terms,
      boolean countsUnlabelled) {
    this.variables = variables;
    this.terms = terms;
    for (Synchronisations.Meeting meeting : system.meetings()) {
      Map<String, ModuleInstance> writers = new HashMap<>();
      ModuleInstance sender = meeting.parties().keySet().iterator().next();
      meeting
          .parties()
          .forEach(
              (module, action) ->
                  meetings
                      .row(module)
                      .computeIfAbsent(action, first -> new ArrayList<>())
                      .add(new Action(actions.size(), writers, !module.equals(sender))));
      actions.add(meeting.action());
    }
    unlabelled = countsUnlabelled ? new Transition.EventUse(actions.size(), List.of()) : null;
    if (countsUnlabelled) {
      actions.add(UNLABELLED);
    }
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

  /** Returns the action of each event. Several events may have the same. */
  List<String> actions() {
    return List.copyOf(actions);
  }

  private void lower(CommandContext command, ModuleInstance module, List<Transition> transitions) {
    if (command.name() == null) {
      lower(command, module, null, transitions);
      return;
    }
    for (Action action :
        meetings.row(module).getOrDefault(module.renamed(command.name()), List.of())) {
      lower(command, module, action, transitions);
    }
  }

  private void lower(
      CommandContext command,
      ModuleInstance module,
      @Nullable Action action,
      List<Transition> transitions) {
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
              action == null ? unlabelled : new Transition.EventUse(action.event(), List.of()),
              guard,
              action != null && action.listens()
                  ? new Timing.Passive(rate, true)
                  : new Timing.Rate(rate),
              assignments(update, module, action),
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
    Expression enabled =
        combine(
            BinaryOperation.OR,
            BinaryOperation.AND,
            transition ->
                Folding.binary(
                    BinaryOperation.AND,
                    transition.guard(),
                    Folding.binary(
                        BinaryOperation.GREATER, transition.timing().amount(), Expression.ZERO)));
    return Folding.unary(UnaryOperation.NOT, enabled);
  }

  /** Returns the rate of all that can fire, even if it changes nothing. */
  Expression totalRate() {
    return combine(
        BinaryOperation.ADD,
        BinaryOperation.MULTIPLY,
        transition ->
            Folding.choice(transition.guard(), transition.timing().amount(), Expression.ZERO));
  }

  /**
   * Combines a value of each command: by one operation over the alternatives, and by another over
   * the parties of an event.
   */
  private Expression combine(
      BinaryOperation either, BinaryOperation both, Function<Transition, Expression> value) {
    List<Expression> ways = new ArrayList<>();
    Map<Integer, List<Expression>> parties = new TreeMap<>();
    for (Automaton automaton : automata) {
      Map<Integer, List<Expression>> offers = new TreeMap<>();
      for (Transition transition : automaton.transitions()) {
        Transition.EventUse use = transition.event();
        if (use == null || use.equals(unlabelled)) {
          ways.add(value.apply(transition));
        } else {
          offers
              .computeIfAbsent(use.event(), event -> new ArrayList<>())
              .add(value.apply(transition));
        }
      }
      offers.forEach(
          (event, any) ->
              parties
                  .computeIfAbsent(event, same -> new ArrayList<>())
                  .add(Folding.all(either, any)));
    }
    parties.values().forEach(every -> ways.add(Folding.all(both, every)));
    return Folding.all(either, ways);
  }
}
