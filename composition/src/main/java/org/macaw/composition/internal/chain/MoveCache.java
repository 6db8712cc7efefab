package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/** Remembers what the rules of one footprint do for each value of its variables. */
final class MoveCache {
  /** A cache that gets this large is seldom hit, and starts afresh. */
  static final int MOST_KEYS = 1 << 16;

  /**
   * For each move: its event if a statistic counts it, the bits of its rate, and the bits that it
   * flips in each word.
   */
  long[] moves = new long[64];

  /** Where the moves of the state last looked up lie. */
  int from;

  int to;

  private final BitFields fields;
  private final Rule[] senders;
  private final Residents[] members;
  private final int[] variables;
  private final long[] mask;
  private final long[] key;
  private final long[] after;
  private final WordTable keys;
  private final IntArrayList starts = IntArrayList.of(0);
  private final Configuration configuration;
  private final Stepper stepper;
  private final Observer observer;
  private final Moves enabled;

  MoveCache(
      Footprint footprint,
      BitFields fields,
      Configuration configuration,
      Stepper stepper,
      Observer observer) {
    this.observer = observer;
    this.fields = fields;
    this.configuration = configuration;
    this.stepper = stepper;
    senders = footprint.senders().toArray(Rule[]::new);
    members = new Residents[senders.length];
    for (Residents member : configuration.occupied()) {
      for (int i = 0; i < senders.length; i++) {
        if (member.local().automaton() == senders[i].transition().automaton()) {
          members[i] = member;
        }
      }
    }
    variables = footprint.variables().stream().toArray();
    mask = fields.mask(variables);
    key = new long[fields.words];
    after = new long[fields.words];
    keys = new WordTable(fields.words);
    enabled = new Moves(configuration.rules());
  }

  /** Finds the moves of a state, by asking the rules if it is unlike all before. */
  void lookUp(long[] state) {
    key[0] = state[0] & mask[0];
    for (int word = 1; word < key.length; word++) {
      key[word] = state[word] & mask[word];
    }
    int number = keys.find(key, 0);
    if (number < 0) {
      number = learn();
    }
    from = starts.getInt(number);
    to = starts.getInt(number + 1);
  }

  private int learn() {
    if (keys.size() == MOST_KEYS) {
      keys.clear();
      starts.size(1);
    }
    int end = starts.topInt();
    fields.unpack(key, variables, configuration);
    for (int i = 0; i < senders.length; i++) {
      stepper.timedMoves(members[i], senders[i], enabled);
      for (int m = 0; m < enabled.size(); m++) {
        Move move = enabled.get(m);
        stepper.apply(move);
        fields.pack(configuration, variables, after);
        fields.unpack(key, variables, configuration);
        moves = LongArrays.grow(moves, end + 2 + key.length);
        boolean counted =
            move.event() != CompiledTransition.NO_EVENT
                && observer.counters(move.event(), Values.NO_CLASS).length > 0;
        moves[end++] = counted ? move.event() : CompiledTransition.NO_EVENT;
        moves[end++] = Double.doubleToRawLongBits(move.weight());
        for (int word = 0; word < key.length; word++) {
          moves[end++] = after[word] ^ key[word];
        }
      }
    }
    starts.add(end);
    return keys.intern(key, 0);
  }
}
