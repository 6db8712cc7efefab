package org.macaw.engine.internal.grid;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;

/** A parameter and the values that it takes. A range takes no room for its values. */
public final class Axis {
  private final String name;
  private final NavigableMap<Long, List<String>> runsByStart = new TreeMap<>();
  private final long size;

  /**
   * Reads values such as {@code 1,2,10..50:10} or {@code [1,2],[2,4]}.
   *
   * @throws ModelException if they cannot be read
   */
  public Axis(String name, String values) {
    this.name = TextFiles.normalize(name).strip();
    Function<String, ModelException> wrong =
        cause ->
            new ModelException("cannot vary " + name + " over '" + values + "': " + cause, null);
    long count = 0;
    for (String item : ValueList.split(values, wrong)) {
      List<String> run =
          Range.isRange(item)
              ? Lists.transform(
                  Range.parse(item, cause -> wrong.apply(ValueList.withHint(cause, values))),
                  number -> number.stripTrailingZeros().toPlainString())
              : List.of(item);
      runsByStart.put(count, run);
      count += run.size();
    }
    size = count;
  }

  public String name() {
    return name;
  }

  public long size() {
    return size;
  }

  public String value(long index) {
    Map.Entry<Long, List<String>> run = Objects.requireNonNull(runsByStart.floorEntry(index));
    return run.getValue().get((int) (index - run.getKey()));
  }
}
