package org.macaw.formats.internal.lqn.translate;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.problem.Location;

/** An automaton that is being written. It leaves out the instantaneous states that it can. */
final class AutomatonWriter {
  final String name;

  /** Where the members start. */
  final GeneratedState idle;

  private final Identifiers stateNames = new Identifiers();
  private final List<String> variables = new ArrayList<>();
  private final List<GeneratedState> starts = new ArrayList<>();

  /** The automata that work for its members, and how many of each a member may need at once. */
  private final Map<AutomatonWriter, Integer> helpers = new LinkedHashMap<>();

  /** What a helper is for, and otherwise empty. */
  private String purpose = "";

  AutomatonWriter(String name, Location origin) {
    this.name = name;
    idle = resting("idle", origin);
  }

  GeneratedState state(String preferredName, GeneratedState.Memory memory, Location origin) {
    return new GeneratedState(stateNames.fresh(preferredName), memory, origin);
  }

  /** Adds a state in which members wait for a request, and which is therefore never left out. */
  GeneratedState resting(String preferredName, Location origin) {
    GeneratedState state = state(preferredName, GeneratedState.Memory.NOTHING, origin);
    state.resting = true;
    return state;
  }

  /** Gives each member a variable that counts from 0. */
  void variable(String variable, int most) {
    variables.add("  var " + variable + " : 0.." + most);
  }

  /** Lets some members, given by an expression, start in another state than the idle one. */
  void initial(GeneratedState state, String members) {
    variables.add("  initial " + state.name + " " + members + ", " + idle.name);
    starts.add(state);
  }

  /** Adds an automaton that is written after this one, with so many members for each of these. */
  AutomatonWriter helpers(String helpersName, String purpose, int each, Location origin) {
    AutomatonWriter automaton = new AutomatonWriter(helpersName, origin);
    automaton.purpose = purpose;
    helpers.put(automaton, each);
    return automaton;
  }

  boolean isHelper() {
    return !purpose.isEmpty();
  }

  /** Returns the term that counts the members in a state in which time passes. */
  String count(GeneratedState state) {
    return "count(" + name + "." + state.name + ")";
  }

  /**
   * Takes the number of members, as an expression. Returns the states written besides the idle one.
   */
  List<String> write(String members, GeneratedSource script) {
    Map<GeneratedState, List<GeneratedState.Move>> reached = new LinkedHashMap<>();
    Deque<GeneratedState> open = new ArrayDeque<>(List.of(idle));
    open.addAll(starts);
    while (!open.isEmpty()) {
      GeneratedState state = open.pop();
      if (!reached.containsKey(state)) {
        List<GeneratedState.Move> moves =
            state.moves.stream().map(AutomatonWriter::shorten).toList();
        reached.put(state, moves);
        Lists.reverse(moves).forEach(move -> open.push(move.target()));
      }
    }
    int width =
        reached.keySet().stream().mapToInt(state -> state.with("n").length()).max().orElse(0);
    script.line("automaton " + name + "[" + members + "] {", idle.origin);
    variables.forEach(variable -> script.line(variable, idle.origin));
    reached.forEach(
        (state, moves) ->
            moves.forEach(move -> script.line(line(state, move, width), state.origin)));
    script.line("}", idle.origin);
    helpers.forEach(
        (automaton, each) -> {
          script.comment(automaton.name + " " + automaton.purpose + ".");
          automaton.write(members.equals("inf") ? members : each + " * " + members, script);
        });
    return reached.keySet().stream().skip(1).map(state -> name + "." + state.name).toList();
  }

  private static String line(GeneratedState source, GeneratedState.Move move, int width) {
    String label = (move.event() + "  " + move.clauses().get()).strip();
    String target = move.target().with(move.counter());
    return "  "
        + Strings.padEnd(source.with("n"), width, ' ')
        + " -> "
        + (label.isEmpty() ? target : Strings.padEnd(target, width, ' ') + " : " + label);
  }

  /** Merges a transition with the instantaneous ones that are certain to follow it. */
  private static GeneratedState.Move shorten(GeneratedState.Move first) {
    GeneratedState.Move move = first;
    while (move.target().moves.size() == 1) {
      GeneratedState.Move next = move.target().moves.get(0);
      boolean passedAtOnce = next.clauses().get().isEmpty() && !next.event().endsWith("?");
      if (!passedAtOnce
          || move.target().resting
          || !(move.event().isEmpty() || next.event().isEmpty())) {
        break;
      }
      move =
          new GeneratedState.Move(
              move.event() + next.event(),
              move.clauses(),
              next.target(),
              next.counter().replace("n", move.counter()));
    }
    return move;
  }
}
