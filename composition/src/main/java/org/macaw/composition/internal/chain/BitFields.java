package org.macaw.composition.internal.chain;

import java.util.Arrays;
import java.util.List;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.state.Configuration;

/** Where each shared variable lies in a state of a few words. No field spans two words. */
final class BitFields {
  final int words;
  private final int[] wordOf;
  private final int[] shifts;
  private final long[] masks;
  private final int[] lows;

  BitFields(List<Variable> variables) {
    wordOf = new int[variables.size()];
    shifts = new int[variables.size()];
    masks = new long[variables.size()];
    lows = new int[variables.size()];
    int word = 0;
    int used = 0;
    for (int v = 0; v < lows.length; v++) {
      lows[v] = variables.get(v).low();
      int bits = Long.SIZE - Long.numberOfLeadingZeros((long) variables.get(v).high() - lows[v]);
      if (used + bits > Long.SIZE) {
        word++;
        used = 0;
      }
      wordOf[v] = word;
      shifts[v] = used;
      masks[v] = (1L << bits) - 1;
      used += bits;
    }
    words = word + 1;
  }

  /** Returns the bits of some variables. */
  long[] mask(int[] variables) {
    long[] mask = new long[words];
    for (int v : variables) {
      mask[wordOf[v]] |= masks[v] << shifts[v];
    }
    return mask;
  }

  /** Replaces a state by some variables of a configuration, with zeros for the others. */
  void pack(Configuration from, int[] variables, long[] into) {
    Arrays.fill(into, 0);
    for (int v : variables) {
      into[wordOf[v]] |= ((long) from.variable(v) - lows[v]) << shifts[v];
    }
  }

  void unpack(long[] from, int[] variables, Configuration into) {
    for (int v : variables) {
      into.setVariable(v, (int) ((from[wordOf[v]] >>> shifts[v] & masks[v]) + lows[v]));
    }
  }
}
