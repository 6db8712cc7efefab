package org.macaw.composition.internal.state;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Values;

/** Puts states and moves into words. */
public final class Descriptions {
  private Descriptions() {}

  /** Lists a configuration's members, queues and variables. */
  public static String of(Configuration configuration) {
    Rules rules = configuration.rules();
    Components components = rules.components();
    Map<String, Integer> members = new LinkedHashMap<>();
    configuration.occupied().stream()
        .filter(group -> !group.local.isReservoir())
        .filter(group -> !isStateless(components.automata().get(group.local.automaton())))
        .sorted((one, other) -> Arrays.compare(one.local.key(), other.local.key()))
        .forEach(group -> members.merge(of(rules, group.local), group.members, Integer::sum));
    StringJoiner text = new StringJoiner(", ");
    members.forEach((member, count) -> text.add(times(count, member)));
    for (int q = 0; q < components.queues().size(); q++) {
      text.add(components.queues().get(q).name() + " = " + queue(configuration, q));
    }
    for (int v = 0; v < components.variables().size(); v++) {
      text.add(components.variables().get(v).name() + " = " + configuration.variable(v));
    }
    return text.toString();
  }

  /** Describes a member, as in {@code Server.phase1(Client[2])}. */
  public static String of(Rules rules, LocalState member) {
    Automaton automaton = rules.components().automata().get(member.automaton());
    StringJoiner details = new StringJoiner(", ", " {", "}").setEmptyValue("");
    if (member.phase() > 0) {
      details.add("phase " + (member.phase() + 1));
    }
    for (int v = 0; v < automaton.variables().size(); v++) {
      details.add(automaton.variables().get(v).name() + " = " + member.variable(v));
    }
    return rules.layout().nameOf(member.memberClass())
        + "."
        + automaton.states().get(member.state()).name()
        + (member.arity() == 0 ? "" : "(" + arguments(rules, member) + ")")
        + details;
  }

  /** Describes a transition that a member of some class takes. */
  public static String of(Rules rules, CompiledTransition transition, int memberClass) {
    String event =
        transition.event() == CompiledTransition.NO_EVENT
            ? ""
            : " (" + rules.components().events().get(transition.event()).name() + ")";
    Automaton owner = rules.components().automata().get(transition.automaton());
    if (isStateless(owner)) {
      return owner.name() + ", line " + transition.definition().location().line() + event;
    }
    return source(rules, transition, memberClass)
        + " -> "
        + stateName(rules, transition, transition.definition().target())
        + event;
  }

  /** Describes the state that a member of some class leaves by a transition. */
  public static String source(Rules rules, CompiledTransition transition, int memberClass) {
    return rules.layout().nameOf(memberClass)
        + ": "
        + stateName(rules, transition, transition.definition().source());
  }

  private static String stateName(Rules rules, CompiledTransition transition, int state) {
    return rules.components().automata().get(transition.automaton()).states().get(state).name();
  }

  /** Describes the entries of a queue from its head, with runs counted. */
  public static String queue(Configuration configuration, int queue) {
    StringJoiner runs = new StringJoiner(", ", "[", "]");
    Cohort entry = configuration.head(queue);
    while (entry != null) {
      LocalState local = entry.local;
      int count = 0;
      for (; entry != null && entry.local == local; entry = entry.next) {
        count += entry.count;
      }
      String fields = arguments(configuration.rules(), local);
      runs.add(times(count, local.arity() == 1 ? fields : "(" + fields + ")"));
    }
    return runs.toString();
  }

  private static String arguments(Rules rules, LocalState local) {
    return IntStream.range(0, local.arity())
        .mapToLong(local::argument)
        .mapToObj(
            value ->
                Values.isInteger(value)
                    ? Integer.toString(Values.payload(value))
                    : rules.layout().nameOf(Values.payload(value)))
        .collect(Collectors.joining(", "));
  }

  private static String times(int count, String what) {
    return count == 1 ? what : count + " x " + what;
  }

  /** Tells whether an automaton is always alike, as an imported module of commands is. */
  private static boolean isStateless(Automaton automaton) {
    return automaton.states().size() == 1
        && automaton.variables().isEmpty()
        && automaton.size() == 1;
  }
}
