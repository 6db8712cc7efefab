package org.macaw.aggregation.internal.local;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.macaw.automata.problem.SolveException;

/** Where the state of each of a view's parts lies in one word. */
final class ViewFields {
  final int[] parts;
  private final int[] widths;
  private final int[] shifts;

  /** Takes the bits of every part of the model, which are the same in all views. */
  ViewFields(int[] parts, int[] widths) {
    this.parts = parts;
    this.widths = widths;
    shifts = new int[parts.length];
    for (int i = 1; i < parts.length; i++) {
      shifts[i] = shifts[i - 1] + widths[parts[i - 1]];
    }
  }

  boolean has(int part) {
    return Ints.contains(parts, part);
  }

  boolean hasAll(int[] some) {
    return Arrays.stream(some).allMatch(this::has);
  }

  int shift(int part) {
    return shifts[Ints.indexOf(parts, part)];
  }

  long mask(int[] some) {
    long mask = 0;
    for (int part : some) {
      mask |= ((1L << widths[part]) - 1) << shift(part);
    }
    return mask;
  }

  IntArrayList read(long state, int[] some) {
    IntArrayList values = new IntArrayList(some.length);
    for (int part : some) {
      values.add((int) (state >>> shift(part) & ((1L << widths[part]) - 1)));
    }
    return values;
  }

  /** Returns the word with these states of some parts, and 0 for the others. */
  long write(int[] some, int[] values) {
    long state = 0;
    for (int i = 0; i < some.length; i++) {
      if (values[i] >>> widths[some[i]] != 0) {
        throw new SolveException(
            SolveException.Reason.LIMIT, "a part has too many states for a local view");
      }
      state |= (long) values[i] << shift(some[i]);
    }
    return state;
  }
}
