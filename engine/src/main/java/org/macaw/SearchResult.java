package org.macaw;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.check.goals.Margin;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.result.Result;
import org.macaw.engine.internal.search.Conclusion;
import org.macaw.engine.internal.search.Evaluation;

/** The best setting of a {@link Search}, and how it was found. Immutable. */
public final class SearchResult {
  private final List<SearchPoint> tried = new ArrayList<>();
  private final Optional<SearchPoint> best;
  private final Optional<SearchPoint> runnerUp;
  private final Optional<Result> result;
  private final List<String> warnings;
  private final List<String> notes;
  private final int solves;
  private final String objective;

  SearchResult(
      Conclusion conclusion,
      List<String> goals,
      String objective,
      Function<Map<String, String>, Model> models) {
    Function<Evaluation, SearchPoint> point = one -> point(one, conclusion.objective(one), goals);
    conclusion.tried().stream().map(point).forEach(tried::add);
    best = conclusion.best().map(point);
    runnerUp = conclusion.runnerUp().map(point);
    solves = conclusion.solves();
    this.objective = objective.strip();
    notes = List.copyOf(conclusion.notes());
    Stream<String> ofModel =
        best.stream()
            .flatMap(one -> models.apply(one.settings()).warnings().stream())
            .map(Diagnostic::toString);
    Optional<Result> found = conclusion.best().map(Evaluation::result);
    warnings =
        Streams.concat(
                ofModel,
                found.stream().flatMap(one -> one.warnings().stream()),
                conclusion.warnings().stream())
            .toList();
    result = found.map(one -> one.withWarnings(warnings));
  }

  /** Returns the text of what the search made least or largest. */
  public String objective() {
    return objective;
  }

  /** Returns the best setting that meets every goal, if one was found. */
  public Optional<SearchPoint> best() {
    return best;
  }

  /** Returns the measures at the best setting, with all of {@link #warnings()}. */
  public Optional<Result> result() {
    return result;
  }

  /**
   * Returns the tried setting with the next better objective, which fails the goals. If there is no
   * best setting, it is the one that comes nearest to them.
   */
  public Optional<SearchPoint> runnerUp() {
    return runnerUp;
  }

  /** Returns the settings in the order in which they were tried. */
  public List<SearchPoint> tried() {
    return Collections.unmodifiableList(tried);
  }

  /** Returns how often a model was solved. A setting near a goal may take several solves. */
  public int solves() {
    return solves;
  }

  /** Returns the warnings at the best setting, and the ways in which another might be better. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns what the search assumed of the settings that it did not try. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the answer in a sentence or two: the best setting and the runner-up. */
  public List<String> summary() {
    if (best.isEmpty()) {
      boolean solved = tried.stream().anyMatch(one -> one.status() == SearchPoint.Status.MISSED);
      String why =
          runnerUp
              .map(
                  one ->
                      solved
                          ? "at the nearest, " + one.verdict()
                          : "all that could be judged are overloaded, such as " + one.name())
              .orElse("the parameters alone miss them, or have errors");
      return List.of(
          "no setting "
              + (warnings.isEmpty() ? "meets" : "was found to meet")
              + " the goals; "
              + why);
    }
    return Stream.concat(
            best.stream().map(one -> line("best", one)),
            runnerUp.stream().map(one -> line("next", one)))
        .toList();
  }

  private String line(String role, SearchPoint point) {
    boolean plain = point.objective().isEmpty() || point.settings().containsKey(objective);
    return role
        + ": "
        + point.verdict()
        + (plain
            ? ""
            : "; " + objective + " is " + Wording.rounded(point.objective().getAsDouble()));
  }

  private static SearchPoint point(Evaluation one, double objective, List<String> conditions) {
    List<SearchPoint.Goal> goals = new ArrayList<>();
    for (Margin margin : one.margins()) {
      goals.add(
          new SearchPoint.Goal(
              conditions.get(goals.size()).strip(),
              margin.met(),
              margin.isCertain(1),
              margin.value().value(),
              margin.value().error(),
              margin.limit()));
    }
    return new SearchPoint(
        one.values(),
        status(one),
        Double.isNaN(objective) ? OptionalDouble.empty() : OptionalDouble.of(objective),
        goals,
        Optional.ofNullable(one.failure()).map(Throwable::getMessage));
  }

  private static SearchPoint.Status status(Evaluation one) {
    if (one.result() != null) {
      return one.meetsGoals() ? SearchPoint.Status.MET : SearchPoint.Status.MISSED;
    } else if (one.isOverloaded()) {
      return SearchPoint.Status.OVERLOADED;
    }
    return one.isInvalid() ? SearchPoint.Status.INVALID : SearchPoint.Status.UNSOLVED;
  }
}
