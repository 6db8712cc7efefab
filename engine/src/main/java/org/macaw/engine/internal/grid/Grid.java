package org.macaw.engine.internal.grid;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.LongMath;
import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.macaw.automata.problem.ModelException;

/** Every combination of some parameters' values, the last moving fastest. Made on demand. */
public final class Grid extends AbstractList<Map<String, String>> {
  /** The most points of a sweep. */
  public static final int MOST_POINTS = 1_000_000;

  private final List<Axis> axes;
  private final int size;

  /**
   * Combines axes.
   *
   * @throws ModelException if a parameter comes twice, or there are too many points
   */
  public Grid(List<Axis> axes) {
    this.axes = List.copyOf(axes);
    Set<String> names = new HashSet<>();
    long product = 1;
    for (Axis axis : axes) {
      if (!names.add(axis.name())) {
        throw new ModelException(axis.name() + " is varied twice; list its values once", null);
      }
      product = LongMath.saturatedMultiply(product, axis.size());
    }
    if (product > MOST_POINTS) {
      throw new ModelException(
          String.format(
              Locale.ROOT,
              "the sweep has more than %,d points; take larger steps, or vary fewer parameters",
              MOST_POINTS),
          null);
    }
    size = (int) product;
  }

  @Override
  public Map<String, String> get(int index) {
    Objects.checkIndex(index, size);
    ImmutableMap.Builder<String, String> settings = ImmutableMap.builder();
    long stride = size;
    for (Axis axis : axes) {
      stride /= axis.size();
      settings.put(axis.name(), axis.value(index / stride % axis.size()));
    }
    return settings.buildOrThrow();
  }

  @Override
  public int size() {
    return size;
  }
}
