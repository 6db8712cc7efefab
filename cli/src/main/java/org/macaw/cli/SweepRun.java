package org.macaw.cli;

import java.util.Map;
import java.util.function.Consumer;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/** Solves the points of a sweep. */
final class SweepRun {
  private SweepRun() {}

  static void run(Sweep sweep, Method method, Options options, Consumer<SweepPoint> listener) {
    sweep.indexes().forEach(index -> listener.accept(solve(sweep, index, method, options)));
  }

  private static SweepPoint solve(Sweep sweep, int index, Method method, Options options) {
    Map<String, String> settings = sweep.points().get(index);
    try {
      return new SweepPoint.Solved(
          index, settings, Macaw.solve(sweep.model(index), method, options));
    } catch (ModelException | SolveException e) {
      return new SweepPoint.Failed(index, settings, String.valueOf(e.getMessage()));
    }
  }
}
