package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;

/**
 * A number that shows where a path stands, whatever the measures are: a state's members, a queue's
 * length, a shared variable, or a member variable summed over its automaton.
 *
 * @param unbounded whether nothing in the model's text limits it
 */
record Gauge(String name, boolean unbounded, ToDoubleFunction<Configuration> reading) {
  static List<Gauge> all(Rules rules) {
    Components components = rules.components();
    List<Gauge> gauges = new ArrayList<>();
    for (int q = 0; q < components.queues().size(); q++) {
      int index = q;
      Queue queue = components.queues().get(q);
      gauges.add(
          new Gauge(
              "the length of queue " + queue.name(),
              queue.capacity() == Queue.UNLIMITED,
              configuration -> configuration.length(index)));
    }
    for (int a = 0; a < components.automata().size(); a++) {
      addAutomaton(rules, a, gauges);
    }
    for (int v = 0; v < components.variables().size(); v++) {
      int index = v;
      String name = "variable " + components.variables().get(v).name();
      gauges.add(new Gauge(name, false, configuration -> configuration.variable(index)));
    }
    return gauges;
  }

  double read(Configuration configuration) {
    return reading.applyAsDouble(configuration);
  }

  private static void addAutomaton(Rules rules, int index, List<Gauge> gauges) {
    Automaton automaton = rules.components().automata().get(index);
    for (int s = 0; s < automaton.states().size(); s++) {
      Formula count =
          rules.compile(new Expression.StateCount(index, s, null, automaton.location()));
      gauges.add(
          new Gauge(
              "the count in " + automaton.name() + "." + automaton.states().get(s).name(),
              automaton.reservoir() != Automaton.BOUNDED,
              configuration -> count.value(configuration.cells())));
    }
    for (int v = 0; v < automaton.variables().size(); v++) {
      int variable = v;
      gauges.add(
          new Gauge(
              "variable " + automaton.name() + "." + automaton.variables().get(v).name(),
              false,
              configuration -> sum(configuration, index, variable)));
    }
  }

  private static double sum(Configuration configuration, int automaton, int variable) {
    double sum = 0;
    for (Residents group : configuration.occupied()) {
      if (group.local().automaton() == automaton && !group.local().isReservoir()) {
        sum += (double) group.members() * group.local().variable(variable);
      }
    }
    return sum;
  }
}
