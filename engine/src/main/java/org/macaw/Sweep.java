package org.macaw;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.engine.internal.grid.Axis;
import org.macaw.engine.internal.grid.Grid;

/**
 * A model and the settings at which to solve it. Immutable.
 *
 * <pre>{@code
 * Sweep sweep = Sweep.of(Macaw.load(file)).vary("users", "1,2,4").vary("pace", "0.5..1.5:0.5");
 * List<SweepPoint> points = Macaw.sweep(sweep);
 * }</pre>
 */
public final class Sweep {
  /** So many wrong points, and no right one, show that the mistake is not in a value. */
  private static final int MOST_PROBES = 100;

  private final ModelSource source;
  private final Map<String, String> fixed;
  private final List<String> measures;
  private final List<Axis> axes;
  private final IntPredicate wanted;
  private final Supplier<List<Map<String, String>>> points = Suppliers.memoize(this::findPoints);

  private Sweep(
      ModelSource source,
      Map<String, String> fixed,
      Collection<String> measures,
      List<Axis> axes,
      IntPredicate wanted) {
    this.source = source;
    this.fixed = ImmutableMap.copyOf(fixed);
    this.measures = List.copyOf(measures);
    this.axes = axes;
    this.wanted = wanted;
  }

  /** Starts a sweep. Until a parameter is varied, its points are the file's own what-if. */
  public static Sweep of(ModelSource source) {
    return new Sweep(source, Map.of(), List.of(), List.of(), index -> true);
  }

  /**
   * Varies one more parameter, or one element of it. It moves faster than those before it.
   *
   * @param values expressions and ranges with commas between them, such as {@code 1,2,10..50:10}
   * @throws ModelException if the values cannot be read
   */
  public Sweep vary(String parameter, String values) {
    List<Axis> more =
        ImmutableList.<Axis>builder().addAll(axes).add(new Axis(parameter, values)).build();
    return new Sweep(source, fixed, measures, more, wanted);
  }

  /** Sets the parameters that all points share, as {@link ModelSource#model(Map)} does. */
  public Sweep withSettings(Map<String, String> settings) {
    return new Sweep(source, settings, measures, axes, wanted);
  }

  /** Keeps only some measures, as {@link Model#select} does; or all, if none is named. */
  public Sweep select(Collection<String> names) {
    return new Sweep(source, fixed, names, axes, wanted);
  }

  /** Solves only the points whose index passes a test. They keep their indexes. */
  public Sweep only(IntPredicate indexes) {
    return new Sweep(source, fixed, measures, axes, wanted.and(indexes));
  }

  /**
   * Returns the values of the varied parameters at every point.
   *
   * @throws ModelException if nothing is varied, or there are more than a million points
   */
  public List<Map<String, String>> points() {
    return points.get();
  }

  /**
   * Returns the model at the first point at which it has no error.
   *
   * @throws ModelException the errors of the first point, if there is no such point among a hundred
   *     from all over the sweep
   */
  public Model firstModel() {
    try {
      return model(0);
    } catch (ModelException first) {
      int size = points().size();
      IntStream probes =
          size <= MOST_PROBES
              ? IntStream.range(1, size)
              : new SplittableRandom(size).ints(MOST_PROBES, 1, size).sorted();
      for (int index : probes.toArray()) {
        try {
          return model(index);
        } catch (ModelException another) {
          first.addSuppressed(another);
        }
      }
      throw first;
    }
  }

  IntStream indexes() {
    return IntStream.range(0, points().size()).filter(wanted);
  }

  Model model(int index) {
    Map<String, String> settings = new LinkedHashMap<>(fixed);
    settings.putAll(points().get(index));
    Model model = source.model(settings);
    return measures.isEmpty() ? model : model.select(measures);
  }

  private List<Map<String, String>> findPoints() {
    List<Map<String, String>> found = axes.isEmpty() ? source.whatIf() : new Grid(axes);
    if (found.isEmpty()) {
      throw new ModelException(
          source.name() + " has no what-if of its own; say what to vary, as in --vary n=1..10",
          null);
    }
    for (String name : found.get(0).keySet()) {
      if (fixed.containsKey(name)) {
        throw new ModelException(name + " is both set and varied", null);
      }
    }
    return Collections.unmodifiableList(found);
  }
}
