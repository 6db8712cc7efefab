package org.macaw;

import com.google.common.base.Preconditions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;

/**
 * Loads models and solves them. Nothing here prints or keeps state, and any number of threads may
 * call it at once.
 *
 * <pre>{@code
 * Model model = Macaw.load(Path.of("early-reply.macaw")).model(Map.of("pace", "2"));
 * double utilization = Macaw.solve(model).value("utilization");
 * }</pre>
 *
 * <p>A wrong model throws {@link ModelException}; a run that cannot finish throws {@link
 * SolveException}. A run ends with {@link java.util.concurrent.CancellationException} when its
 * thread is interrupted, or when its {@link org.macaw.composition.Monitor} throws one.
 */
public final class Macaw {
  private Macaw() {}

  /** Reads a model file in the format that its extension names. */
  public static ModelSource load(Path file) {
    return ModelFormat.of(file).read(file);
  }

  /** Finds the long-run measures with {@link Method#AUTO} and the default options. */
  public static Result solve(Model model) {
    return solve(model, Method.AUTO, Options.defaults());
  }

  /** Finds the long-run measures with one method, and never with another in its place. */
  public static Result solve(Model model, Method method, Options options) {
    return new Candidate(method, method.solver()).solve(model, options);
  }

  /** Finds the measures at some times with {@link Method#AUTO} and the default options. */
  public static TransientResult solveTransient(Model model, TransientQuery query) {
    return solveTransient(model, query, Method.AUTO, Options.defaults());
  }

  /** Finds the measures at some times with one method, and never with another in its place. */
  public static TransientResult solveTransient(
      Model model, TransientQuery query, Method method, Options options) {
    return method == Method.AUTO
        ? AutoTransientSolver.solve(Preferences.toSolveTransient(model), model, query, options)
        : new Candidate(method, method.solver()).solveTransient(model, query, options);
  }

  /** Compares all the methods, with the default options. */
  public static Comparison compare(Model model) {
    return compare(model, Options.defaults());
  }

  /**
   * Compares all the methods, but for a network only those meant for networks. Unless the options
   * limit the states, the exact one gives up on a chain that would take more than some seconds to
   * build, and a simulation becomes the reference.
   *
   * @throws SolveException if none gives an answer
   */
  public static Comparison compare(Model model, Options options) {
    return compareCandidates(model, Preferences.toCompare(model), options);
  }

  /**
   * Solves a model with each method in turn. One that gives no answer is recorded with its reason.
   *
   * @throws SolveException if none gives an answer
   */
  public static Comparison compare(Model model, List<Method> methods, Options options) {
    Preconditions.checkArgument(!methods.isEmpty(), "methods must not be empty");
    return compareCandidates(
        model,
        methods.stream().distinct().map(method -> new Candidate(method, method.solver())).toList(),
        options);
  }

  private static Comparison compareCandidates(
      Model model, List<Candidate> candidates, Options options) {
    CheckedModel.of(model).commentary().requireLongRun();
    try (Attempts attempts = new Attempts(model, options)) {
      candidates.forEach(attempts::add);
      if (attempts.answered().isEmpty()) {
        throw attempts.failure();
      }
      return new Comparison(
          attempts.answered().stream().map(Attempt.Answered::result).toList(),
          attempts.refused().stream().map(Attempt.Refused::refusal).toList());
    }
  }

  /**
   * Solves every point of a sweep with {@link Method#AUTO} and the default options.
   *
   * @return the points in order
   */
  public static List<SweepPoint> sweep(Sweep sweep) {
    List<SweepPoint> points = new ArrayList<>();
    sweep(sweep, Method.AUTO, Options.defaults(), points::add);
    points.sort(Comparator.comparingInt(SweepPoint::index));
    return List.copyOf(points);
  }

  /**
   * Solves every point of a sweep on all cores, and keeps none. A point that fails does not stop
   * the others.
   *
   * @param options whose monitor hears of the {@code "points"} finished
   * @param listener takes each point on the calling thread as it finishes, which may be out of
   *     order; if it throws, the sweep stops
   * @throws ModelException if {@link Sweep#firstModel()} does
   */
  public static void sweep(
      Sweep sweep, Method method, Options options, Consumer<SweepPoint> listener) {
    new SweepRun(sweep, method, options).run(listener);
  }

  /**
   * Finds how the measures depend on the parameters, with {@link Method#AUTO} and the default
   * options.
   */
  public static Sensitivity sensitivity(SensitivityQuery query) {
    return sensitivity(query, Method.AUTO, Options.defaults());
  }

  /**
   * Finds how the measures depend on the parameters. The method that solves the model at its
   * settings solves it beside them too. A parameter that cannot be moved gets a warning.
   *
   * @param options whose monitor also hears of the {@code "parameters"} finished
   */
  public static Sensitivity sensitivity(SensitivityQuery query, Method method, Options options) {
    return SensitivityRun.run(query, method, options);
  }

  /** Finds the best setting with {@link Method#AUTO} and the default options. */
  public static SearchResult find(Search search) {
    return find(search, Method.AUTO, Options.defaults());
  }

  /**
   * Finds the best setting that meets some goals, with few solves. That none meets them is an
   * answer, and no exception.
   *
   * @param options whose precision is that of a continuous range too, and whose monitor hears of
   *     the {@code "solves"} begun
   * @throws ModelException if {@link Search#firstModel()} does
   * @throws SolveException if the method can solve no setting that it tries
   */
  public static SearchResult find(Search search, Method method, Options options) {
    return search.run(method, options);
  }

  /** Describes what a method builds for a model. */
  public static Explanation explain(Model model, Method method, Options options) {
    return new Candidate(method, method.solver()).explain(model, options);
  }
}
