package org.macaw.aggregation.internal.layers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Transition;

/** The moves that a member can make from each position. It creates the routines that they call. */
final class MemberMoves {
  /** A caller that hears more than this is in a conversation, and not waiting for a reply. */
  private static final int MOST_SIGNALS = 64;

  record Move(double probability, RoutinePosition target, VisibleEffect effect) {}

  record Stay(RoutineStep.Work work, List<Move> moves) {}

  /** What a server is asked: the arguments of its take event, and who waits for it. */
  record Request(EventRoles.Desk desk, List<RoleArgument> values, @Nullable Caller caller) {}

  private final EventRoles protocol;
  private final ProcessorSharing sharing;
  private final Function<Request, Routine> routines;

  MemberMoves(EventRoles protocol, ProcessorSharing sharing, Function<Request, Routine> routines) {
    this.protocol = protocol;
    this.sharing = sharing;
    this.routines = routines;
  }

  /** Returns what an idle server does when it takes a request. */
  Stay accepting(Request request) {
    MemberPool pool = request.desk().pool();
    int idle = request.desk().idle();
    List<TransitionValues> fitting = new ArrayList<>();
    for (TransitionValues binding : bindings(pool, RoutinePosition.at(idle))) {
      if (binding.receive(request.values())) {
        fitting.add(binding);
      }
    }
    Stay stay = race(pool, request.caller(), fitting);
    NotLayered.unless(stay.work().equals(RoutineStep.Delay.NONE), "taking a request takes time");
    return stay;
  }

  Stay from(MemberPool pool, RoutinePosition position) {
    Routine awaited = position.awaited();
    Stay stay =
        awaited == null
            ? race(pool, position.held(), bindings(pool, position))
            : awaiting(pool, position, awaited);
    if (awaited != null || (stay.work() instanceof RoutineStep.Delay delay && delay.mean() > 0)) {
      sharing.exclude(pool, position.state());
    }
    return stay;
  }

  private List<TransitionValues> bindings(MemberPool pool, RoutinePosition position) {
    return protocol.from(pool, position.state()).stream()
        .map(transition -> new TransitionValues(pool, position.arguments(), transition))
        .toList();
  }

  private Stay race(MemberPool pool, @Nullable Caller held, List<TransitionValues> candidates) {
    CompetingTransitions race = CompetingTransitions.of(pool, candidates, sharing);
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < race.runners().size(); i++) {
      moves.add(fire(pool, held, race.runners().get(i), race.shares().get(i)));
    }
    return new Stay(race.work(), moves);
  }

  private Stay awaiting(MemberPool pool, RoutinePosition position, Routine awaited) {
    Map<RoutinePosition, Double> outcomes = new LinkedHashMap<>();
    awaited.forEachEffect(
        (effect, times) -> {
          if (effect.exit() instanceof VisibleEffect.Reply reply) {
            outcomes.merge(replay(pool, position, reply.heard()), times, Double::sum);
          } else if (effect.exit() instanceof VisibleEffect.Forward forward) {
            RoutinePosition next =
                new RoutinePosition(
                    position.state(), position.arguments(), position.held(), forward.next());
            outcomes.merge(next, times, Double::sum);
          }
        });
    List<Move> moves = new ArrayList<>();
    outcomes.forEach((target, share) -> moves.add(new Move(share, target, VisibleEffect.NONE)));
    return new Stay(new RoutineStep.Visit(awaited), moves);
  }

  private static RoutinePosition replay(
      MemberPool pool, RoutinePosition start, List<Caller.Signal> heard) {
    RoutinePosition position = start;
    for (Caller.Signal signal : heard) {
      TransitionValues binding =
          new TransitionValues(pool, position.arguments(), signal.transition());
      NotLayered.unless(binding.receive(signal.values()), "a caller refuses its reply");
      position =
          new RoutinePosition(
              signal.transition().target(), binding.targetValues(), start.held(), null);
    }
    return position;
  }

  private Move fire(
      MemberPool pool, @Nullable Caller held, TransitionValues binding, double share) {
    int state = binding.transition().target();
    List<RoleArgument> kept = binding.targetValues();
    Transition.EventUse use = binding.transition().event();
    if (use == null) {
      return new Move(share, new RoutinePosition(state, kept, held, null), VisibleEffect.NONE);
    }
    List<RoleArgument> values = binding.eventValues();
    Caller caller = held;
    Routine awaited = null;
    Routine posted = null;
    VisibleEffect.Exit exit = null;
    if (protocol.addressee(use.event()) >= 0) {
      caller = signal(held, use.event(), values);
      if (!protocol.waits(caller.pool(), caller.state())) {
        exit = new VisibleEffect.Reply(caller.heard());
        kept = RoleArgument.reassign(kept, RoleArgument.Role.CALLER, RoleArgument.Role.BYSTANDER);
        caller = null;
      }
    }
    EventRoles.Desk desk = protocol.requestedBy(use.event());
    if (desk != null
        && protocol.waits(pool, state)
        && RoleArgument.any(values, RoleArgument.Role.SELF)) {
      awaited =
          request(
              desk,
              turned(values, RoleArgument.Role.SELF, RoleArgument.Role.CALLER),
              new Caller(pool, state, List.of()));
    } else if (desk != null
        && RoleArgument.any(values, RoleArgument.Role.CALLER)
        && !RoleArgument.any(kept, RoleArgument.Role.CALLER)) {
      exit =
          new VisibleEffect.Forward(
              request(
                  desk,
                  RoleArgument.reassign(
                      values, RoleArgument.Role.SELF, RoleArgument.Role.BYSTANDER),
                  held));
      caller = null;
    } else if (desk != null) {
      posted = request(desk, RoleArgument.anonymous(values), null);
    }
    VisibleEffect effect =
        new VisibleEffect(use.event(), values.isEmpty() ? null : values.get(0), posted, exit);
    return new Move(share, new RoutinePosition(state, kept, caller, awaited), effect);
  }

  private Caller signal(@Nullable Caller held, int event, List<RoleArgument> values) {
    if (held == null || values.get(protocol.addressee(event)).role() != RoleArgument.Role.CALLER) {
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
            new Caller.Signal(
                hearing.get(0), turned(values, RoleArgument.Role.CALLER, RoleArgument.Role.SELF)));
    if (protocol.waits(caller.pool(), caller.state())) {
      sharing.exclude(caller.pool(), caller.state());
    }
    return caller;
  }

  /** Returns values as the other party sees them: one role changes, and the other one lapses. */
  private static List<RoleArgument> turned(
      List<RoleArgument> values, RoleArgument.Role from, RoleArgument.Role to) {
    return RoleArgument.reassign(
        RoleArgument.reassign(values, to, RoleArgument.Role.BYSTANDER), from, to);
  }

  private Routine request(
      EventRoles.Desk desk, List<RoleArgument> values, @Nullable Caller caller) {
    List<RoleArgument> taken =
        desk.take().fields().stream()
            .map(field -> values.get(desk.put().fields().indexOf(field)))
            .toList();
    return routines.apply(new Request(desk, taken, caller));
  }
}
