package org.macaw.cli.internal.grid;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.macaw.automata.problem.ModelException;

/** A parameter and the values that it takes. A range takes no room for its values. */
public final class Axis {

  private final String name;
  private final String text;

  private final NavigableMap<Long, List<String>> runsByStart = new TreeMap<>();
  private long size;

  /**
   * Reads values such as {@code 1,2,10..50:10} or {@code [1,2],[2,4]}.
   *
   * @throws ModelException if they cannot be read
   */
  public Axis(String name, String values) {
    this.name = name.replaceAll("\\s", "");
    text = values;
    for (String item : values.split(",(?![^\\[]*])", -1)) {
      List<String> run =
          Range.parse(item, this::wrong)
              .map(range -> Lists.transform(range, n -> n.stripTrailingZeros().toPlainString()))
              .orElse(List.of(item.strip()));
      runsByStart.put(size, run);
      size += run.size();
    }
  }

  String name() {
    return name;
  }

  long size() {
    return size;
  }

  String value(long index) {
    Map.Entry<Long, List<String>> run = Objects.requireNonNull(runsByStart.floorEntry(index));
    return run.getValue().get((int) (index - run.getKey()));
  }

  private ModelException wrong(String cause) {
    return new ModelException("cannot vary " + name + " over " + text + ": " + cause, null);
  }
}
