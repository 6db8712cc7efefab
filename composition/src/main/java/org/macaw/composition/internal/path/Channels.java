package org.macaw.composition.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;

/** The channels of a path, and which of them the moves have disturbed. */
final class Channels {
  /** A list without the checks of the JDK's, which a profile of the simulator showed. */
  static final class Stack {
    Channel[] items = new Channel[4];
    int size;

    void push(Channel channel) {
      if (size == items.length) {
        items = Arrays.copyOf(items, 2 * size);
      }
      items[size++] = channel;
    }

    /** Removes a channel by moving the last one into its place, and returns that one. */
    Channel fill(int place) {
      Channel last = items[--size];
      items[place] = last;
      return last;
    }
  }

  /** The timed channels whose weights are out of date. */
  final Stack staleTimed = new Stack();

  /** The instantaneous channels that may be enabled. The others are known not to be. */
  final Stack candidates = new Stack();

  private final Rules rules;
  private final PerLocalState<Channel[]> byLocal;
  private final @Nullable Stack[] occupiedByReader;

  Channels(Configuration configuration, Usages usages) {
    rules = configuration.rules();
    occupiedByReader = new Stack[2 * rules.transitions().size()];
    byLocal = new PerLocalState<>(rules, local -> open(configuration.residentsOf(local), usages));
    configuration.occupied().forEach(group -> disturb(group.local()));
  }

  void note(Outcome outcome) {
    for (LocalState local : outcome.changed) {
      disturb(local);
    }
    for (int reader : rules.disturbedBy(outcome)) {
      Stack occupied = occupiedByReader[reader];
      if (occupied != null) {
        for (int i = 0; i < occupied.size; i++) {
          disturb(occupied.items[i]);
        }
      }
    }
  }

  void disturb(Channel channel) {
    if (!channel.stale) {
      channel.stale = true;
      (channel.instantaneous ? candidates : staleTimed).push(channel);
    }
  }

  /** Takes a channel for up to date. While it has members, what it reads can disturb it again. */
  void settle(Channel channel, boolean hasMembers) {
    channel.stale = false;
    if (hasMembers == (channel.place == Channel.ABSENT)) {
      Stack occupied = occupiedByReader[channel.reader()];
      if (occupied == null) {
        occupied = new Stack();
        occupiedByReader[channel.reader()] = occupied;
      }
      if (hasMembers) {
        channel.place = occupied.size;
        occupied.push(channel);
      } else {
        occupied.fill(channel.place).place = channel.place;
        channel.place = Channel.ABSENT;
      }
    }
  }

  private void disturb(LocalState local) {
    for (Channel channel : byLocal.get(local.id())) {
      disturb(channel);
    }
  }

  private static Channel[] open(Residents group, Usages usages) {
    List<Channel> channels = new ArrayList<>();
    for (Rule rule : group.local().timed()) {
      if (rule.mayBeRandom()) {
        channels.add(new Channel(group, rule, false, usages.of(rule)));
      }
    }
    for (Rule rule : group.local().instantaneous()) {
      channels.add(new Channel(group, rule, true, usages.of(rule)));
    }
    return channels.toArray(Channel[]::new);
  }
}
