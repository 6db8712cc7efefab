package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.model.Automaton;

/**
 * A class of clients in the model.
 *
 * @param index its place among the automaton's classes, from 0
 * @param name as users write it, such as {@code Client[2]}
 */
record ClientId(int automaton, int index, String name, int members) {
  /** Lists the classes that have members. */
  static List<ClientId> allOf(ClientServerSystem station) {
    List<ClientId> clients = new ArrayList<>();
    for (int a : station.clientAutomata()) {
      Automaton automaton = station.components().automata().get(a);
      for (int index = 0; index < automaton.classes().size(); index++) {
        Automaton.MemberClass memberClass = automaton.classes().get(index);
        String name =
            automaton.name()
                + (automaton.classes().size() == 1 ? "" : "[" + memberClass.label() + "]");
        if (memberClass.size() > 0) {
          clients.add(new ClientId(a, index, name, memberClass.size()));
        }
      }
    }
    return clients;
  }
}
