package org.macaw.aggregation.internal.local;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.matrix.ParallelLoop;

/** The views of one size with their borders, explored together. */
final class LocalViews {
  private static final int WORK_BETWEEN_REPORTS = 50_000;
  private static final int WIDEST_FIELD = 24;

  Decomposition model;
  final List<LocalView> views = new ArrayList<>();
  final List<Border> borders = new ArrayList<>();
  final List<ViewBalance> balances;

  /** The states and transitions of all views. */
  final long work;

  private final MoveLog log;
  private final List<List<LocalView>> holding = new ArrayList<>();

  /** Explores the views of some sets of parts, or fails if that takes more than some work. */
  LocalViews(Decomposition model, List<int[]> sets, long mostWork, Monitor monitor) {
    this.model = model;
    log = new MoveLog(model);
    int[] widths = widths(sets);
    model.parts.forEach(part -> holding.add(new ArrayList<>()));
    for (int[] parts : sets) {
      LocalView view = new LocalView(views.size(), new ViewFields(parts, widths), log);
      views.add(view);
      Arrays.stream(parts).forEach(part -> holding.get(part).add(view));
    }
    model.groups.forEach(this::place);
    views.forEach(view -> view.announce(0));
    work = explore(mostWork, monitor);
    views.forEach(LocalView::excludeUnexplored);
    for (boolean more = true; more; ) {
      more = false;
      for (Border border : borders) {
        more |= border.exclude();
      }
    }
    borders.forEach(Border::seal);
    Map<IntArrayList, int[]> arrays = new ConcurrentHashMap<>();
    ViewBalance[] sealed = new ViewBalance[views.size()];
    forEachInParallel(
        view ->
            sealed[view.index] =
                view.seal(array -> arrays.computeIfAbsent(IntArrayList.wrap(array), key -> array)));
    balances = List.of(sealed);
  }

  /** Takes over the rates of another model and guesses its solution, if it has the same moves. */
  boolean adopt(Decomposition other) {
    if (!log.replay(other)) {
      return false;
    }
    model = other;
    views.forEach(view -> view.takeRates(balances.get(view.index)));
    balances.forEach(balance -> balance.predict(log.stride));
    return true;
  }

  /** Returns the largest rate of a timed move, or 1 if there is none. */
  double fastestRate() {
    return timedRates().max().orElse(1);
  }

  /**
   * Refuses a solution in which the views all wait for each other, as they can around a lock.
   * Unless it is in a deadlock, the model moves at least at the rate of its slowest move.
   */
  void requireMotion() {
    double flow =
        balances.stream()
            .mapToDouble(
                balance -> MathArrays.linearCombination(balance.probabilities, balance.leaving))
            .sum();
    if (states() > views.size() && flow < timedRates().min().orElse(0) / 2) {
      throw LocalAssumptions.refusal("its views wait for each other until nothing moves");
    }
  }

  private DoubleStream timedRates() {
    return model.groups.stream()
        .flatMap(group -> group.moves.values().stream())
        .flatMap(List::stream)
        .filter(move -> move.rank() == 0)
        .mapToDouble(RuleGroup.PartMove::weight);
  }

  /** Returns the most probability that a view has in states which it leaves at once. */
  double vanishing() {
    double most = 0;
    for (LocalView view : views) {
      double[] chances = probabilities(view);
      double sum = 0;
      for (int s = 0; s < chances.length; s++) {
        sum += view.ranks.getInt(s) > 0 ? chances[s] : 0;
      }
      most = Math.max(most, sum);
    }
    return most;
  }

  void requireOneLongRun() {
    for (LocalView view : views) {
      if (!balances.get(view.index).hasOneLongRun()) {
        throw LocalAssumptions.refusal(
            "the view of " + view.name() + " has a deadlock or several long runs");
      }
    }
  }

  long states() {
    return views.stream().mapToLong(view -> view.states.size() - view.excluded.cardinality()).sum();
  }

  /** Returns the view in whose middle some parts lie, if any holds them all. */
  Optional<LocalView> home(int[] parts) {
    return holdingAll(parts).stream()
        .min(
            Comparator.comparingInt(
                view ->
                    Arrays.stream(parts).map(part -> Ints.indexOf(view.fields.parts, part)).sum()));
  }

  List<LocalView> holding(int part) {
    return holding.get(part);
  }

  /** Runs an action on all views, with half of them on each core. */
  void forEachInParallel(Consumer<LocalView> action) {
    ParallelLoop.run(
        views.size() / 2,
        views.size(),
        (half, from, to) -> views.subList(from, to).forEach(action));
  }

  double[] probabilities(LocalView view) {
    return balances.get(view.index).probabilities;
  }

  /** Returns the distribution of one part. */
  double[] distribution(PartStates part) {
    int[] alone = {part.index};
    LocalView view = home(alone).orElseThrow();
    double[] chances = new double[part.count()];
    view.marginal(alone, probabilities(view), (state, chance) -> chances[state.getInt(0)] = chance);
    return chances;
  }

  /** Returns the most probability on which two neighbouring views disagree. */
  double mismatch() {
    return borders.stream()
        .mapToDouble(
            border ->
                border.mismatch(
                    balances.get(border.supplier.index), balances.get(border.receiver.index)))
        .max()
        .orElse(0);
  }

  private List<LocalView> holdingAll(int[] parts) {
    return Arrays.stream(parts)
        .mapToObj(holding::get)
        .min(Comparator.comparingInt(List::size))
        .orElse(views.subList(0, 1))
        .stream()
        .filter(view -> view.fields.hasAll(parts))
        .toList();
  }

  /** Gives each part the bits for the states met so far, and an equal share of the rest. */
  private int[] widths(List<int[]> sets) {
    int[] widths =
        model.parts.stream()
            .mapToInt(part -> IntMath.log2(part.count(), RoundingMode.CEILING))
            .toArray();
    int spare =
        sets.stream()
            .mapToInt(
                parts ->
                    Math.floorDiv(
                        Long.SIZE - Arrays.stream(parts).map(part -> widths[part]).sum(),
                        parts.length))
            .min()
            .orElseThrow();
    if (spare < 0) {
      throw tooLarge();
    }
    return Arrays.stream(widths).map(width -> Math.min(WIDEST_FIELD, width + spare)).toArray();
  }

  /** Puts a group in the views that hold it whole, and at the border of the others it writes to. */
  private void place(RuleGroup group) {
    Map<LocalView, LocalView.Inner> whole = new LinkedHashMap<>();
    for (LocalView view : holdingAll(group.parts)) {
      whole.put(view, new LocalView.Inner(group, view.fields.mask(group.parts)));
    }
    whole.forEach((view, inner) -> view.inner.add(inner));
    List<LocalView> touched =
        group.written.stream()
            .boxed()
            .flatMap(part -> holding.get(part).stream())
            .distinct()
            .filter(view -> !whole.containsKey(view))
            .toList();
    for (LocalView receiver : touched) {
      Map.Entry<LocalView, LocalView.Inner> best =
          Collections.max(
              whole.entrySet(),
              Comparator.comparingLong(
                  one ->
                      Arrays.stream(one.getKey().fields.parts)
                          .filter(receiver.fields::has)
                          .count()));
      Border border =
          receiver.incoming.stream()
              .filter(one -> one.supplier == best.getKey())
              .findAny()
              .orElse(null);
      if (border == null) {
        border = new Border(best.getKey(), receiver);
        borders.add(border);
      }
      border.groups.add(group);
      best.getValue().supplied.add(border);
    }
  }

  /** A view's new moves can give its neighbours new states, so all go on until none has any. */
  private long explore(long mostWork, Monitor monitor) {
    long done = 0;
    long reported = 0;
    while (views.stream().anyMatch(view -> !view.pending.isEmpty())) {
      for (LocalView view : views) {
        while (!view.pending.isEmpty()) {
          done += view.exploreNext();
          if (done > mostWork) {
            throw tooLarge();
          } else if (done > reported + WORK_BETWEEN_REPORTS) {
            monitor.progress("transitions", done);
            reported = done;
          }
        }
      }
    }
    return done;
  }

  static SolveException tooLarge() {
    return new SolveException(SolveException.Reason.LIMIT, "its local views have too many states");
  }
}
