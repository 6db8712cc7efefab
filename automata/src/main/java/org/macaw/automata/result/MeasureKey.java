package org.macaw.automata.result;

import java.util.List;

/**
 * The name of one reported value, such as {@code throughput[quick]}.
 *
 * @param name the part before the brackets
 * @param index the parts inside them, possibly none
 */
public record MeasureKey(String name, List<String> index) {
  /** Copies the index. */
  public MeasureKey {
    index = List.copyOf(index);
  }

  /** Returns the key with this name and index. */
  public static MeasureKey of(String name, String... index) {
    return new MeasureKey(name, List.of(index));
  }

  @Override
  public String toString() {
    return index.isEmpty() ? name : name + "[" + String.join(",", index) + "]";
  }
}
