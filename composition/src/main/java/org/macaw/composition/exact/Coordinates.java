package org.macaw.composition.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;

/** The integers that sum up a state, for tools that know no automata. */
final class Coordinates {
  private final List<String> names = new ArrayList<>();
  private final List<ToIntFunction<Configuration>> readings = new ArrayList<>();

  Coordinates(Components components) {
    for (int v = 0; v < components.variables().size(); v++) {
      int variable = v;
      add(components.variables().get(v).name(), configuration -> configuration.variable(variable));
    }
    for (int a = 0; a < components.automata().size(); a++) {
      addAutomaton(components.automata().get(a), a);
    }
    for (int q = 0; q < components.queues().size(); q++) {
      int queue = q;
      add(components.queues().get(q).name(), configuration -> configuration.length(queue));
    }
  }

  List<String> names() {
    return List.copyOf(names);
  }

  int[] of(Configuration configuration) {
    int[] values = new int[readings.size()];
    Arrays.setAll(values, i -> readings.get(i).applyAsInt(configuration));
    return values;
  }

  private void addAutomaton(Automaton automaton, int index) {
    for (int s = 0; s < automaton.states().size() && automaton.states().size() > 1; s++) {
      int state = s;
      for (int c = 0; c < automaton.classes().size() && s != automaton.reservoir(); c++) {
        int number = c + 1;
        String owner =
            automaton.classes().size() == 1
                ? automaton.name()
                : automaton.name() + "[" + automaton.classes().get(c).label() + "]";
        add(
            owner + "." + automaton.states().get(s).name(),
            configuration -> {
              int memberClass = configuration.rules().layout().memberClass(index, number);
              return sum(
                  configuration,
                  local -> local.memberClass() == memberClass && local.state() == state ? 1 : 0);
            });
      }
    }
    for (int v = 0; v < automaton.variables().size(); v++) {
      int variable = v;
      add(
          automaton.name() + "." + automaton.variables().get(v).name(),
          configuration ->
              sum(
                  configuration,
                  local ->
                      local.automaton() == index && !local.isReservoir()
                          ? local.variable(variable)
                          : 0));
    }
  }

  private void add(String name, ToIntFunction<Configuration> reading) {
    names.add(name);
    readings.add(reading);
  }

  private static int sum(Configuration configuration, ToIntFunction<LocalState> ofMember) {
    int sum = 0;
    for (Residents group : configuration.occupied()) {
      sum += group.members() * ofMember.applyAsInt(group.local());
    }
    return sum;
  }
}
