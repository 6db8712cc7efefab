package org.macaw.automata.internal.check.terms;

import java.util.stream.IntStream;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.text.Wording;

/** The whole numbers from {@code first} to {@code last}, which may be none. */
public record IndexRange(int first, int last) {
  public int size() {
    return last < first ? 0 : last - first + 1;
  }

  public IntStream indexes() {
    return IntStream.rangeClosed(first, last);
  }

  public boolean has(double index) {
    return Requirement.WHOLE.isMetBy(index)
        && Math.rint(index) >= first
        && Math.rint(index) <= last;
  }

  /** Words the error of an index that an array or a family with this range does not have. */
  public String complaint(String name, double index) {
    return first == 1 || size() == 0
        ? Requirement.noSuchElement(name, size(), index)
        : describe(name) + ", so there is no element " + Wording.number(index);
  }

  String describe(String name) {
    return "'" + name + "' has the indexes " + first + ".." + last;
  }
}
