package org.macaw.aggregation.internal.pairs;

import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;

/**
 * The parts of a model that the method accepts: one queue, its server, and the rest as clients.
 *
 * @param server the index of the server's automaton
 * @param idle the server's state in which it takes a request
 * @param put the event that stores a request
 * @param take the event that removes one
 */
record ClientServerSystem(Components components, int server, int idle, int put, int take) {
  /**
   * Finds the parts by their structure.
   *
   * @throws org.macaw.automata.problem.SolveException if the model has another shape
   */
  static ClientServerSystem of(Components components) {
    if (components.queues().size() != 1) {
      int queues = components.queues().size();
      throw Refusal.because("this model has " + (queues == 0 ? "no queue" : queues + " queues"));
    }
    Queue queue = components.queues().get(0);
    int put = port(queue, Queue.Operation.PUT);
    int take = port(queue, Queue.Operation.TAKE);
    int server = server(components, queue, take);
    ClientServerSystem station =
        new ClientServerSystem(
            components, server, idle(components.automata().get(server), take), put, take);
    station.checkQueue();
    IndependenceCheck.check(station);
    return station;
  }

  Queue queue() {
    return components.queues().get(0);
  }

  Automaton serverAutomaton() {
    return components.automata().get(server);
  }

  /** Returns the indexes of the automata with members that are not the server. */
  List<Integer> clientAutomata() {
    return IntStream.range(0, components.automata().size())
        .filter(a -> a != server && components.automata().get(a).size() > 0)
        .boxed()
        .toList();
  }

  static boolean sends(Transition transition, int event) {
    return !transition.passive()
        && transition.event() != null
        && transition.event().event() == event;
  }

  private static int port(Queue queue, Queue.Operation operation) {
    if (queue.ports().stream().anyMatch(port -> port.operation() == Queue.Operation.LEAVE)) {
      throw Refusal.because(
          "requests can leave the queue " + queue.name() + " unserved", queue.location());
    }
    List<Queue.Port> ports =
        queue.ports().stream().filter(port -> port.operation() == operation).toList();
    if (ports.size() != 1 || queue.ports().size() != 2) {
      throw Refusal.because(
          queue.name() + " is not first in, first out with one way in and one way out",
          queue.location());
    }
    return ports.get(0).event();
  }

  private static int server(Components components, Queue queue, int take) {
    int server = -1;
    long members = 0;
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      if (automaton.size() > 0 && automaton.transitions().stream().anyMatch(t -> sends(t, take))) {
        server = a;
        members += automaton.size();
      }
    }
    if (members != 1) {
      throw Refusal.because(
          members + " servers take from the queue " + queue.name(), queue.location());
    }
    return server;
  }

  private static int idle(Automaton server, int take) {
    int idle =
        server.transitions().stream()
            .filter(t -> sends(t, take))
            .findFirst()
            .orElseThrow()
            .source();
    for (Transition transition : server.transitions()) {
      if (sends(transition, take) && transition.source() != idle) {
        throw Refusal.because(
            server.name() + " takes requests in more than one state", transition.location());
      } else if (!sends(transition, take) && transition.source() == idle) {
        throw Refusal.because(
            server.name()
                + " does more than wait for a request in its state "
                + server.states().get(idle).name(),
            transition.location());
      }
    }
    return idle;
  }

  private void checkQueue() {
    Queue queue = queue();
    long clients =
        clientAutomata().stream().mapToLong(a -> components.automata().get(a).size()).sum();
    if (clients == 0) {
      throw Refusal.because("this model has no clients");
    } else if (!(queue.priority() instanceof Expression.Constant)) {
      throw Refusal.because("the queue " + queue.name() + " has priorities", queue.location());
    } else if (queue.capacity() < clients) {
      throw Refusal.because(
          "the queue "
              + queue.name()
              + " has room for only "
              + queue.capacity()
              + " of the "
              + clients
              + " clients",
          queue.location());
    }
  }
}
