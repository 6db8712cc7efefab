package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/**
 * The race among all random delays, by thinning (Lewis and Shedler). A channel runs at the rate
 * that its members would have if no listener blocked them, and a draw that finds a blocked member
 * is void. A channel that wastes draws runs at its true rate until the next move.
 */
final class NextEventSampler {
  private final int[] cells;
  private final Channels channels;
  private final Stepper stepper;
  private final RandomGenerator random;
  private final Moves moves;
  private final SumTree weights = new SumTree();

  /** Only channels with members have a slot, which keeps the tree shallow. */
  private final Channels.Stack bySlot = new Channels.Stack();

  private final IntArrayList freeSlots = new IntArrayList();

  /** The channels whose weight, or count of refusals, holds only until the next move. */
  private final Channels.Stack passing = new Channels.Stack();

  private double now;

  /** With common streams, a channel of the step whose turn comes next. */
  private @Nullable Channel next;

  NextEventSampler(
      Configuration configuration, Channels channels, Stepper stepper, RandomGenerator random) {
    this.channels = channels;
    this.stepper = stepper;
    this.random = random;
    cells = configuration.cells();
    moves = new Moves(configuration.rules());
  }

  /** Returns the rate of draws, which is 0 only if no random delay can end. */
  double rate() {
    return weights.total();
  }

  /** Brings the weights up to date in a tangible state. */
  void refresh(double time) {
    now = time;
    while (passing.size > 0) {
      Channel channel = passing.items[--passing.size];
      channel.listed = false;
      channel.refusals = 0;
      channels.disturb(channel);
    }
    Channels.Stack stale = channels.staleTimed;
    for (int i = 0; i < stale.size; i++) {
      weigh(stale.items[i]);
    }
    stale.size = 0;
  }

  /** Returns the time until the next turn of any step, given the numbers of each. */
  double untilTurn(CommonStreams streams, double time) {
    double soonest = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < bySlot.size; slot++) {
      Channel channel = bySlot.items[slot];
      double wait = channel.weight > 0 ? streams.untilTurn(channel, time) : soonest;
      if (wait < soonest) {
        soonest = wait;
        next = channel;
      }
    }
    return soonest;
  }

  /** Takes that turn, and returns which of its step's channels wins. */
  private Channel takeTurn(CommonStreams streams) {
    Channel winner = Objects.requireNonNull(next);
    TransitionCount usage = winner.usage;
    streams.takeTurn(usage);
    double point = streams.nextDouble() * usage.rate;
    for (int slot = 0; slot < bySlot.size && point >= 0; slot++) {
      Channel channel = bySlot.items[slot];
      if (channel.usage == usage && channel.weight > 0) {
        winner = channel;
        point -= channel.weight;
      }
    }
    return winner;
  }

  /** Returns the move that wins, or null if the draw is void. */
  @Nullable Move draw(double time) {
    now = time;
    Channel channel =
        random instanceof CommonStreams streams
            ? takeTurn(streams)
            : bySlot.items[weights.find(random.nextDouble() * weights.total())];
    channel.usage.note(now);
    if (channel.listed) {
      return drawListed(channel);
    }
    Move move = stepper.draw(channel.group.draw(random), channel.rule, random);
    if (move == null) {
      refuse(channel);
    }
    return move;
  }

  /** Reports the steps that are in the race. */
  void running(Consumer<ClassTransition> action) {
    for (int slot = 0; slot < bySlot.size; slot++) {
      if (bySlot.items[slot].weight > 0) {
        action.accept(bySlot.items[slot].usage.step);
      }
    }
  }

  private void weigh(Channel channel) {
    int senders = channel.senders();
    channels.settle(channel, senders > 0);
    if (senders > 0) {
      if (channel.slot == Channel.ABSENT) {
        enter(channel);
      }
      double weight = senders * channel.rule.rate(cells);
      if (weight >= 0 && weight < Double.POSITIVE_INFINITY) {
        setWeight(channel, weight);
      } else {
        list(channel);
        passing.push(channel);
      }
    } else if (channel.slot != Channel.ABSENT) {
      setWeight(channel, 0);
      freeSlots.push(channel.slot);
      channel.slot = Channel.ABSENT;
    }
  }

  private void setWeight(Channel channel, double weight) {
    if (weight != channel.weight) {
      channel.usage.changeRate(weight - channel.weight, now);
      channel.weight = weight;
      weights.set(channel.slot, weight);
    }
  }

  private void enter(Channel channel) {
    if (freeSlots.isEmpty()) {
      channel.slot = bySlot.size;
      bySlot.push(channel);
    } else {
      channel.slot = freeSlots.popInt();
      bySlot.items[channel.slot] = channel;
    }
  }

  private @Nullable Move drawListed(Channel channel) {
    stepper.timedMoves(channel.group, channel.rule, moves);
    double point = random.nextDouble() * channel.weight;
    for (int i = 0; i < moves.size(); i++) {
      point -= rateOf(moves.get(i));
      if (point < 0) {
        return moves.get(i);
      }
    }
    return null;
  }

  private void refuse(Channel channel) {
    Rule rule = channel.rule;
    if (channel.refusals++ == 0) {
      passing.push(channel);
    }
    // Listing is cheap if one member shows how all fare, or a queue's head names the sender.
    if (rule.isAnonymous()
        || (rule.namesSelf() && rule.plan().takes.length > 0)
        || channel.refusals >= channel.group.size()
        || stepper.isShut(rule)) {
      list(channel);
    }
  }

  private void list(Channel channel) {
    stepper.timedMoves(channel.group, channel.rule, moves);
    double total = 0;
    for (int i = 0; i < moves.size(); i++) {
      total += rateOf(moves.get(i));
    }
    channel.listed = true;
    setWeight(channel, total);
  }

  private static double rateOf(Move move) {
    return move.kind() == Move.Kind.FIXED_DELAY ? 0 : move.weight();
  }
}
