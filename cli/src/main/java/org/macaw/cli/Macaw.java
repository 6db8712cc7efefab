package org.macaw.cli;

import com.google.common.base.Preconditions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;

/**
 * Loads models and solves them. Nothing here prints or keeps state.
 *
 * <pre>{@code
 * Model model = Macaw.load(Path.of("early-reply.macaw")).model(Map.of("pace", "2"));
 * double utilization = Macaw.solve(model).value("utilization");
 * }</pre>
 *
 * <p>A wrong model throws {@link ModelException}; a run that cannot finish throws {@link
 * SolveException}.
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
    return method.solver().solve(model, options);
  }

  /** Compares all the methods, with the default options. */
  public static Comparison compare(Model model) {
    return compare(model, Method.concrete(), Options.defaults());
  }

  /**
   * Solves a model with each method in turn. One that gives no answer is recorded with its reason.
   *
   * @throws SolveException if none gives an answer
   */
  public static Comparison compare(Model model, List<Method> methods, Options options) {
    Preconditions.checkArgument(!methods.isEmpty(), "methods must not be empty");
    List<Result> results = new ArrayList<>();
    List<Comparison.Refusal> refusals = new ArrayList<>();
    for (Method method : new LinkedHashSet<>(methods)) {
      try {
        results.add(solve(model, method, options));
      } catch (SolveException refusal) {
        refusals.add(new Comparison.Refusal(method, refusal.reason(), refusal.getMessage()));
      }
    }
    if (results.isEmpty()) {
      throw new SolveException(
          refusals.get(0).reason(),
          refusals.stream()
              .map(refusal -> "\n  " + refusal.method() + ": " + refusal.message())
              .collect(Collectors.joining("", "no method gave an answer", "")));
    }
    return new Comparison(results, refusals);
  }

  /** Describes what a method builds for a model. */
  public static Explanation explain(Model model, Method method, Options options) {
    return method.solver().explain(model, options);
  }
}
