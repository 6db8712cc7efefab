package org.macaw.composition.internal.path;

import java.util.ArrayList;
import java.util.List;
import org.macaw.composition.internal.rules.Inputs;

/** The occupied channels of one transition whose guard or rate reads shared state. */
final class Readers {
  final Inputs inputs;
  final List<Channel> occupied = new ArrayList<>();

  /** Whether an input has changed since their rates were found. */
  boolean stale;

  Readers(Inputs inputs) {
    this.inputs = inputs;
  }

  /** Adds or removes a channel, as its members come and go. */
  void update(Channel channel) {
    boolean wanted = channel.senders() > 0;
    if (wanted && channel.place < 0) {
      channel.place = occupied.size();
      occupied.add(channel);
    } else if (!wanted && channel.place >= 0) {
      Channel last = occupied.remove(occupied.size() - 1);
      if (last != channel) {
        occupied.set(channel.place, last);
        last.place = channel.place;
      }
      channel.place = -1;
    }
  }
}
