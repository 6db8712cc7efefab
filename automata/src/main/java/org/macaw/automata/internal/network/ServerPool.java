package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.network.ComponentsBuilder.atOnce;

import java.util.List;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.network.ComponentsBuilder.Spot;
import org.macaw.automata.internal.network.ComponentsBuilder.Urgency;
import org.macaw.automata.problem.Location;

/**
 * The servers of a FIFO station as members that take and hold its jobs. No step then counts jobs,
 * so a method that follows one can see that those behind it do not matter.
 */
final class ServerPool {
  private static final int IDLE = 0;
  private static final int HOLDING = 1;
  private static final List<Argument> JOB = List.of(new Argument.Name(1));
  private static final Timing LISTENS = new Timing.Passive(Expression.ONE, false);

  private final ComponentsBuilder builder;
  private final StationService service;
  private final ComponentsBuilder.Line line;
  private final int served;

  ServerPool(ComponentsBuilder builder, StationService service) {
    this.builder = builder;
    this.service = service;
    String name = service.station().name();
    Location location = service.station().location();
    line = builder.line(name, Queue.Operation.PUT, true, location);
    served = builder.event(name + ".served", 1);
    Timing start = atOnce(Expression.ONE, Urgency.START, service.index());
    builder.add(
        new Automaton(
            name + " servers",
            List.of(new Automaton.MemberClass("1", List.of(service.servers(), 0))),
            List.of(
                new Automaton.State("idle", 0, location), new Automaton.State("busy", 1, location)),
            List.of(),
            List.of(move(IDLE, HOLDING, line.take(), start), move(HOLDING, IDLE, served, LISTENS)),
            Automaton.BOUNDED,
            location));
  }

  /** Tells whether a job is followed through a station whose servers all work all the time. */
  static boolean suits(ComponentsBuilder builder, StationService service) {
    return builder.follows(service.index())
        && service.station().speed() instanceof Network.Speed.Servers
        && service.station().priorities().values().isEmpty()
        && service.available() instanceof Expression.Constant;
  }

  private Transition move(int from, int to, int event, Timing timing) {
    return new Transition(
        from,
        to,
        to == HOLDING ? JOB : List.of(),
        2,
        new Transition.EventUse(event, JOB),
        Expression.ONE,
        timing,
        List.of(),
        service.station().location());
  }

  /** Adds the steps of a class from its arrival to a state in which it has been served. */
  void serve(Spot serving, Spot done) {
    int c = serving.jobClass();
    Spot waiting = builder.spot(c, service.index(), "in line");
    builder.join(builder.spot(c, service.index(), ""), waiting, line, c + 1);
    builder.step(waiting, serving, line.take(c + 1), Expression.ONE, LISTENS);
    builder.step(
        serving,
        done,
        new Transition.EventUse(served, List.of(new Argument.Name(Transition.SELF))),
        Expression.ONE,
        new Timing.After(
            Algebra.constant(service.time(c)), Algebra.constant(service.scv(c)), Expression.ZERO));
  }
}
