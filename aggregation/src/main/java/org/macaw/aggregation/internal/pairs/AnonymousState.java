package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;

/** The local state of a member without regard to who it is or whom it holds. */
record AnonymousState(int state, int phase, List<String> arguments, List<Integer> variables) {
  private static final String CLIENT = "c";

  /** Reads the state of the only member of an automaton. */
  static AnonymousState of(Configuration configuration, int automaton) {
    LocalState local =
        configuration.occupied().stream()
            .map(Residents::local)
            .filter(member -> member.automaton() == automaton)
            .findFirst()
            .orElseThrow();
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < local.arity(); i++) {
      int payload = Values.payload(local.argument(i));
      if (Values.isInteger(local.argument(i))) {
        arguments.add(Integer.toString(payload));
      } else {
        arguments.add(payload == local.memberClass() ? "self" : CLIENT);
      }
    }
    int variables = configuration.rules().components().automata().get(automaton).variables().size();
    return new AnonymousState(
        local.state(),
        local.phase(),
        arguments,
        IntStream.range(0, variables).mapToObj(local::variable).toList());
  }

  /** Returns a short name, as in {@code work(2, left=1)#3} for the third phase of a delay. */
  String name(Automaton automaton) {
    StringJoiner details = new StringJoiner(", ", "(", ")").setEmptyValue("");
    arguments.stream().filter(argument -> !argument.equals(CLIENT)).forEach(details::add);
    for (int v = 0; v < variables.size(); v++) {
      details.add(automaton.variables().get(v).name() + "=" + variables.get(v));
    }
    return automaton.states().get(state).name() + details + (phase == 0 ? "" : "#" + (phase + 1));
  }
}
