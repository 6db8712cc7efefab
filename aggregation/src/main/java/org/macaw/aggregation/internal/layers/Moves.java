package org.macaw.aggregation.internal.layers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Transition;

/** The ways on from each position of a member. It has the routines that they request made. */
final class Moves {
  /** A caller that hears more than this is in a conversation, and not waiting for a reply. */
  private static final int MOST_SIGNALS = 64;

  record Move(double probability, Position target, Effect effect) {}

  record Stay(Step.Work work, List<Move> moves) {}

  /** What a server is asked: the arguments of its take event, and who waits for it. */
  record Request(Protocol.Desk desk, List<Datum> values, @Nullable Caller caller) {}

  private final Protocol protocol;
  private final Sharing sharing;
  private final Function<Request, Routine> routines;

  Moves(Protocol protocol, Sharing sharing, Function<Request, Routine> routines) {
    this.protocol = protocol;
    this.sharing = sharing;
    this.routines = routines;
  }

  /** Returns what an idle server does when it takes a request. */
  Stay accepting(Request request) {
    Pool pool = request.desk().pool();
    int idle = request.desk().idle();
    List<Binding> fitting = new ArrayList<>();
    for (Binding binding : bindings(pool, Position.at(idle))) {
      if (binding.receive(request.values())) {
        fitting.add(binding);
      }
    }
    Stay stay = race(pool, request.caller(), fitting);
    NotLayered.unless(stay.work().equals(Step.Delay.NONE), "taking a request takes time");
    return stay;
  }

  Stay from(Pool pool, Position position) {
    Routine awaited = position.awaited();
    Stay stay =
        awaited == null
            ? race(pool, position.held(), bindings(pool, position))
            : awaiting(pool, position, awaited);
    if (awaited != null || (stay.work() instanceof Step.Delay delay && delay.mean() > 0)) {
      sharing.exclude(pool, position.state());
    }
    return stay;
  }

  private List<Binding> bindings(Pool pool, Position position) {
    return protocol.from(pool, position.state()).stream()
        .map(transition -> new Binding(pool, position.arguments(), transition))
        .toList();
  }

  private Stay race(Pool pool, @Nullable Caller held, List<Binding> candidates) {
    Race race = Race.of(pool, candidates, sharing);
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < race.runners().size(); i++) {
      moves.add(fire(pool, held, race.runners().get(i), race.shares().get(i)));
    }
    return new Stay(race.work(), moves);
  }

  private Stay awaiting(Pool pool, Position position, Routine awaited) {
    Map<Position, Double> outcomes = new LinkedHashMap<>();
    awaited.forEachEffect(
        (effect, times) -> {
          if (effect.exit() instanceof Effect.Reply reply) {
            outcomes.merge(replay(pool, position, reply.heard()), times, Double::sum);
          } else if (effect.exit() instanceof Effect.Forward forward) {
            Position next =
                new Position(
                    position.state(), position.arguments(), position.held(), forward.next());
            outcomes.merge(next, times, Double::sum);
          }
        });
    List<Move> moves = new ArrayList<>();
    outcomes.forEach((target, share) -> moves.add(new Move(share, target, Effect.NONE)));
    return new Stay(new Step.Visit(awaited), moves);
  }

  private static Position replay(Pool pool, Position start, List<Caller.Signal> heard) {
    Position position = start;
    for (Caller.Signal signal : heard) {
      Binding binding = new Binding(pool, position.arguments(), signal.transition());
      NotLayered.unless(binding.receive(signal.values()), "a caller refuses its reply");
      position =
          new Position(signal.transition().target(), binding.targetValues(), start.held(), null);
    }
    return position;
  }

  private Move fire(Pool pool, @Nullable Caller held, Binding binding, double share) {
    int state = binding.transition().target();
    List<Datum> kept = binding.targetValues();
    Transition.EventUse use = binding.transition().event();
    if (use == null) {
      return new Move(share, new Position(state, kept, held, null), Effect.NONE);
    }
    List<Datum> values = binding.eventValues();
    Caller caller = held;
    Routine awaited = null;
    Routine posted = null;
    Effect.Exit exit = null;
    if (protocol.addressee(use.event()) >= 0) {
      caller = signal(held, use.event(), values);
      if (!protocol.waits(caller.pool(), caller.state())) {
        exit = new Effect.Reply(caller.heard());
        kept = Datum.recast(kept, Datum.Role.CALLER, Datum.Role.BYSTANDER);
        caller = null;
      }
    }
    Protocol.Desk desk = protocol.requestedBy(use.event());
    if (desk != null && protocol.waits(pool, state) && Datum.any(values, Datum.Role.SELF)) {
      awaited =
          request(
              desk,
              turned(values, Datum.Role.SELF, Datum.Role.CALLER),
              new Caller(pool, state, List.of()));
    } else if (desk != null
        && Datum.any(values, Datum.Role.CALLER)
        && !Datum.any(kept, Datum.Role.CALLER)) {
      exit =
          new Effect.Forward(
              request(desk, Datum.recast(values, Datum.Role.SELF, Datum.Role.BYSTANDER), held));
      caller = null;
    } else if (desk != null) {
      posted = request(desk, Datum.anonymous(values), null);
    }
    Effect effect = new Effect(use.event(), values.isEmpty() ? null : values.get(0), posted, exit);
    return new Move(share, new Position(state, kept, caller, awaited), effect);
  }

  private Caller signal(@Nullable Caller held, int event, List<Datum> values) {
    if (held == null || values.get(protocol.addressee(event)).role() != Datum.Role.CALLER) {
      throw new NotLayered("a member signals to one that is not waiting for it");
    }
    List<Transition> hearing =
        protocol.from(held.pool(), held.state()).stream()
            .filter(transition -> Objects.requireNonNull(transition.event()).event() == event)
            .toList();
    NotLayered.unless(
        hearing.size() == 1 && held.heard().size() < MOST_SIGNALS,
        "a caller does not hear a signal in exactly one way");
    Caller caller =
        held.after(
            new Caller.Signal(hearing.get(0), turned(values, Datum.Role.CALLER, Datum.Role.SELF)));
    if (protocol.waits(caller.pool(), caller.state())) {
      sharing.exclude(caller.pool(), caller.state());
    }
    return caller;
  }

  /** Returns values as the other party sees them: one role changes, and the other one lapses. */
  private static List<Datum> turned(List<Datum> values, Datum.Role from, Datum.Role to) {
    return Datum.recast(Datum.recast(values, to, Datum.Role.BYSTANDER), from, to);
  }

  private Routine request(Protocol.Desk desk, List<Datum> values, @Nullable Caller caller) {
    List<Datum> taken =
        desk.take().fields().stream()
            .map(field -> values.get(desk.put().fields().indexOf(field)))
            .toList();
    return routines.apply(new Request(desk, taken, caller));
  }
}
