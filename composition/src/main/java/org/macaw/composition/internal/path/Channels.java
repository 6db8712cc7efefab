package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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

  private final Configuration configuration;
  private final Rules rules;
  private final TransitionCounts usages;
  private final @Nullable Stack[] occupiedByReader;

  /** At twice a rule's id its timed channel, and next to that its instantaneous one. */
  private @Nullable Channel[] byRule = new Channel[16];

  Channels(Configuration configuration, TransitionCounts usages) {
    this.configuration = configuration;
    this.usages = usages;
    rules = configuration.rules();
    occupiedByReader = new Stack[2 * rules.transitions().size()];
    for (Residents group : configuration.occupied()) {
      group.local().random().forEach(rule -> disturb(of(rule, 0)));
      Arrays.stream(group.local().watched()).forEach(rule -> disturb(of(rule, 1)));
    }
  }

  void note(Outcome outcome) {
    for (Rule rule : outcome.timedRules) {
      disturb(of(rule, 0));
    }
    for (Rule rule : outcome.instantaneousRules) {
      disturb(of(rule, 1));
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
    Stack occupied = channel.readers;
    if (occupied != null && hasMembers == (channel.place == Channel.ABSENT)) {
      if (hasMembers) {
        channel.place = occupied.size;
        occupied.push(channel);
      } else {
        occupied.fill(channel.place).place = channel.place;
        channel.place = Channel.ABSENT;
      }
    }
  }

  private Channel of(Rule rule, int atOnce) {
    int key = 2 * rule.id() + atOnce;
    Channel channel = key < byRule.length ? byRule[key] : null;
    return channel != null ? channel : open(rule, atOnce);
  }

  private Channel open(Rule rule, int atOnce) {
    int reader = 2 * rule.transition().index() + atOnce;
    if (occupiedByReader[reader] == null && rules.mayBeDisturbed(reader)) {
      occupiedByReader[reader] = new Stack();
    }
    Channel channel =
        new Channel(
            configuration.residentsOf(rule.local()),
            rule,
            atOnce == 1,
            usages.of(rule),
            occupiedByReader[reader]);
    byRule = ObjectArrays.grow(byRule, 2 * rule.id() + 2);
    byRule[2 * rule.id() + atOnce] = channel;
    return channel;
  }
}
