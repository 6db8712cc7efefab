package org.macaw.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;

/**
 * Loads models and solves them.
 *
 * @deprecated Use {@link org.macaw.Macaw}, which documents each member.
 */
@Deprecated(since = "0.2.0")
public final class Macaw {
  private Macaw() {}

  public static ModelSource load(Path file) {
    return org.macaw.Macaw.load(file);
  }

  public static Result solve(Model model) {
    return org.macaw.Macaw.solve(model);
  }

  public static Result solve(Model model, Method method, Options options) {
    return org.macaw.Macaw.solve(model, method.delegate(), options);
  }

  public static TransientResult solveTransient(Model model, TransientQuery query) {
    return org.macaw.Macaw.solveTransient(model, query);
  }

  public static TransientResult solveTransient(
      Model model, TransientQuery query, Method method, Options options) {
    return org.macaw.Macaw.solveTransient(model, query, method.delegate(), options);
  }

  public static Comparison compare(Model model) {
    return new Comparison(org.macaw.Macaw.compare(model));
  }

  public static Comparison compare(Model model, Options options) {
    return new Comparison(org.macaw.Macaw.compare(model, options));
  }

  public static Comparison compare(Model model, List<Method> methods, Options options) {
    return new Comparison(
        org.macaw.Macaw.compare(model, methods.stream().map(Method::delegate).toList(), options));
  }

  public static List<SweepPoint> sweep(Sweep sweep) {
    return org.macaw.Macaw.sweep(sweep.delegate).stream().map(Macaw::convert).toList();
  }

  public static void sweep(
      Sweep sweep, Method method, Options options, Consumer<SweepPoint> listener) {
    org.macaw.Macaw.sweep(
        sweep.delegate, method.delegate(), options, point -> listener.accept(convert(point)));
  }

  public static Explanation explain(Model model, Method method, Options options) {
    return org.macaw.Macaw.explain(model, method.delegate(), options);
  }

  private static SweepPoint convert(org.macaw.SweepPoint point) {
    return point instanceof org.macaw.SweepPoint.Solved solved
        ? new SweepPoint.Solved(point.index(), point.settings(), solved.result())
        : new SweepPoint.Failed(
            point.index(), point.settings(), ((org.macaw.SweepPoint.Failed) point).message());
  }
}
