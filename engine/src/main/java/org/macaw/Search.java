package org.macaw;

import com.google.common.base.Preconditions;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.engine.internal.grid.Axis;
import org.macaw.engine.internal.search.Scale;
import org.macaw.engine.internal.search.SearchQuestion;
import org.macaw.engine.internal.search.Searcher;

/**
 * A model, the settings to choose among, and what makes one the best. Immutable.
 *
 * <pre>{@code
 * Search search =
 *     Search.of(Macaw.load(file)).vary("threads", "1..64").goal("p99 <= 0.2").minimize("threads");
 * SearchResult found = Macaw.find(search);
 * }</pre>
 *
 * <p>Goals and the objective are expressions of the Macaw language over the model's parameters and
 * measures, whatever the model's format. {@link Macaw#find} reports any error in them.
 */
public final class Search {
  private static final int MOST_SOLVES = 200;
  private static final Duration EFFORT_FOR_OVERLOAD = Duration.ofMillis(200);

  private final ModelSource source;
  private Map<String, String> fixed = Map.of();
  private Map<String, String> varied = Map.of();
  private List<String> measures = List.of();
  private List<String> goals = List.of();
  private @Nullable String objective;
  private boolean maximize;
  private int mostSolves = MOST_SOLVES;

  private Search(ModelSource source) {
    this.source = source;
  }

  /** Starts a search, which needs a varied parameter and an objective. */
  public static Search of(ModelSource source) {
    return new Search(source);
  }

  /**
   * Varies one more parameter, or one element of it.
   *
   * @param values as in {@link Sweep#vary}, but a range with a decimal point and no step, such as
   *     {@code 0.5..2.0}, is continuous
   * @throws ModelException if the values cannot be read, or the parameter is varied already
   */
  public Search vary(String parameter, String values) {
    String name = new Axis(parameter, values).name();
    if (varied.containsKey(name)) {
      throw new ModelException(name + " is varied twice; list its values once", null);
    }
    Search next = copy();
    next.varied =
        ImmutableMap.<String, String>builder().putAll(varied).put(name, values).buildOrThrow();
    return next;
  }

  /** Adds a condition that the best setting must meet, such as {@code p99 <= 0.2}. */
  public Search goal(String condition) {
    Search next = copy();
    next.goals = ImmutableList.<String>builder().addAll(goals).add(condition).build();
    return next;
  }

  /** Makes the best setting the one where an expression is least, in place of any objective. */
  public Search minimize(String expression) {
    Search next = copy();
    next.objective = expression;
    next.maximize = false;
    return next;
  }

  /** Makes the best setting the one where an expression is largest, in place of any objective. */
  public Search maximize(String expression) {
    Search next = minimize(expression);
    next.maximize = true;
    return next;
  }

  /** Sets the parameters that all settings share, as {@link ModelSource#model(Map)} does. */
  public Search withSettings(Map<String, String> settings) {
    Search next = copy();
    next.fixed = ImmutableMap.copyOf(settings);
    return next;
  }

  /** Gives the winner only these measures and those that are read; or all, if none is named. */
  public Search select(Collection<String> names) {
    Search next = copy();
    next.measures = List.copyOf(names);
    return next;
  }

  /** Tries no new setting after so many solves, and warns of what is left. The default is 200. */
  public Search withMostSolves(int count) {
    Preconditions.checkArgument(count > 0, "count must be positive, not %s", count);
    Search next = copy();
    next.mostSolves = count;
    return next;
  }

  /**
   * Returns the model at some setting at which it has no error.
   *
   * @throws ModelException if there seems to be none, or a goal or the objective is wrong
   */
  public Model firstModel() {
    return question(Options.defaults()).firstModel();
  }

  SearchResult run(Method method, Options options) {
    SearchQuestion question = question(options);
    Searcher searcher = new Searcher(question, solver(method), options, mostSolves);
    return new SearchResult(
        searcher.run(measures), goals, Objects.requireNonNull(objective), this::model);
  }

  private static BiFunction<Model, Options, Result> solver(Method method) {
    Candidate candidate = Candidate.forMany(method);
    return (model, options) -> {
      if (method == Method.SIMULATE) {
        requireNoProofOfOverload(CheckedModel.of(model), options);
      }
      return candidate.solve(model, options);
    };
  }

  /** A simulation takes seconds to see an overload, which a small cut of the chain often proves. */
  private static void requireNoProofOfOverload(CheckedModel model, Options options) {
    try {
      ExactSolver.within(EFFORT_FOR_OVERLOAD)
          .solve(
              model.with(Measures.of(List.of())),
              Interruption.cancelOnInterrupt(Options.defaults().withMonitor(options.monitor())));
    } catch (SolveException refusal) {
      if (refusal.reason() == SolveException.Reason.UNSTABLE) {
        throw refusal;
      }
    }
  }

  private SearchQuestion question(Options options) {
    if (varied.isEmpty()) {
      throw new ModelException("say what to vary, as in --vary threads=1..64", null);
    } else if (objective == null) {
      throw new ModelException(
          "say what makes a setting the best, with --minimize or --maximize", null);
    }
    List<Scale> scales = new ArrayList<>();
    for (Map.Entry<String, String> one : varied.entrySet()) {
      if (fixed.containsKey(one.getKey())) {
        throw new ModelException(one.getKey() + " is both set and varied", null);
      }
      scales.add(Scale.of(one.getKey(), one.getValue(), options.precision()));
    }
    SearchQuestion question = new SearchQuestion(scales, this::model, goals, objective, maximize);
    if (!measures.isEmpty()) {
      // A misspelt name should not wait for the end of the search.
      question
          .firstModel()
          .select(measures.stream().map(name -> name.replaceFirst("\\[.*", "")).toList());
    }
    return question;
  }

  private Model model(Map<String, String> values) {
    Map<String, String> settings = new LinkedHashMap<>(fixed);
    settings.putAll(values);
    return source.model(settings);
  }

  private Search copy() {
    Search copy = new Search(source);
    copy.fixed = fixed;
    copy.varied = varied;
    copy.measures = measures;
    copy.goals = goals;
    copy.objective = objective;
    copy.maximize = maximize;
    copy.mostSolves = mostSolves;
    return copy;
  }
}
