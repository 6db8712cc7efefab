package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;

/**
 * Checks that clients affect each other only by waiting in the queue. Then a client behaves in a
 * small composition as it does in the whole model, and so does the server while it holds that
 * client.
 */
final class IndependenceCheck {
  private final ClientServerSystem station;
  private final Automaton server;

  private IndependenceCheck(ClientServerSystem station) {
    this.station = station;
    this.server = station.serverAutomaton();
  }

  static void check(ClientServerSystem station) {
    IndependenceCheck isolation = new IndependenceCheck(station);
    checkSelfContained(isolation.server);
    isolation.server.transitions().forEach(isolation::checkServer);
    for (int index : station.clientAutomata()) {
      Automaton client = station.components().automata().get(index);
      checkSelfContained(client);
      client.transitions().forEach(transition -> isolation.checkClient(client, transition));
    }
  }

  private static void checkSelfContained(Automaton automaton) {
    if (automaton.reservoir() != Automaton.BOUNDED) {
      throw Refusal.because(
          automaton.name() + " has unboundedly many members", automaton.location());
    }
    for (Transition transition : automaton.transitions()) {
      if (transition.updates().stream().anyMatch(Transition.Update::shared)
          || expressions(transition).stream().anyMatch(Expressions::readsSharedState)) {
        throw Refusal.because(
            automaton.name() + " uses a count or a shared variable", transition.location());
      }
    }
  }

  private void checkServer(Transition transition) {
    if (transition.passive()) {
      throw Refusal.because(
          server.name() + " listens for an event that does not come through the queue",
          transition.location());
    } else if (ClientServerSystem.sends(transition, station.put())) {
      throw Refusal.because(
          server.name() + " puts requests into its own queue", transition.location());
    }
  }

  /** A client may hear only what the server says to the client whose request it took. */
  private void checkClient(Automaton client, Transition listener) {
    Transition.EventUse heard = listener.event();
    if (!listener.passive() || heard == null) {
      return;
    }
    String name = station.components().events().get(heard.event()).name();
    for (int index : station.clientAutomata()) {
      Automaton other = station.components().automata().get(index);
      if (other.transitions().stream().anyMatch(t -> ClientServerSystem.sends(t, heard.event()))) {
        throw Refusal.because(
            client.name()
                + " hears "
                + name
                + " from "
                + other.name()
                + ", which is not the server",
            listener.location());
      }
    }
    int position = heard.arguments().indexOf(new Argument.Name(Transition.SELF));
    for (Transition sender : server.transitions()) {
      if (ClientServerSystem.sends(sender, heard.event())
          && (position < 0 || !addressesHolder(sender, position))) {
        throw Refusal.because(
            "the event "
                + name
                + " is not addressed to the "
                + client.name()
                + " that is being served",
            listener.location());
      }
    }
  }

  private boolean addressesHolder(Transition sender, int position) {
    Transition.EventUse sent = Objects.requireNonNull(sender.event());
    return sent.event() == station.take()
        || (sent.arguments().get(position) instanceof Argument.Name name
            && name.slot() <= server.states().get(sender.source()).arity());
  }

  private static List<Expression> expressions(Transition transition) {
    List<Expression> found = new ArrayList<>(expressions(transition.timing()));
    found.add(transition.guard());
    transition.updates().forEach(update -> found.add(update.value()));
    List<Argument> arguments = new ArrayList<>(transition.targetArguments());
    if (transition.event() != null) {
      arguments.addAll(transition.event().arguments());
    }
    for (Argument argument : arguments) {
      if (argument instanceof Argument.Computed computed) {
        found.add(computed.value());
      }
    }
    return found;
  }

  private static List<Expression> expressions(Timing timing) {
    if (timing instanceof Timing.Rate rate) {
      return List.of(rate.rate());
    } else if (timing instanceof Timing.After after) {
      return List.of(after.mean(), after.scv(), after.priority());
    } else if (timing instanceof Timing.Instant instant) {
      return List.of(instant.weight(), instant.priority());
    }
    return List.of(((Timing.Passive) timing).weight());
  }
}
