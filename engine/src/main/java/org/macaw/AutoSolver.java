package org.macaw;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;

/**
 * Tries methods in order until one gives every measure to the precision asked for. If none does, it
 * takes the answer that comes closest, whose own warnings say what it lacks.
 */
final class AutoSolver implements Solver {
  private final Function<Model, List<Candidate>> candidates;

  private record Choice(Attempt.Answered answer, String reason, List<String> warnings) {
    Choice {
      reason = "auto chose " + answer.candidate().method() + ": " + reason;
    }
  }

  AutoSolver(Function<Model, List<Candidate>> candidates) {
    this.candidates = candidates;
  }

  @Override
  public Result solve(Model model, Options options) {
    long began = System.nanoTime();
    Choice choice = choose(model, options);
    Result result = choice.answer().result();
    return result
        .withWarnings(
            Stream.concat(choice.warnings().stream(), result.warnings().stream()).toList())
        .chosenBecause(choice.reason(), Duration.ofNanos(System.nanoTime() - began));
  }

  @Override
  public Explanation explain(Model model, Options options) {
    Choice choice = choose(model, options);
    List<Explanation.Section> sections = new ArrayList<>();
    sections.add(new Explanation.Section("The method", List.of(choice.reason()), List.of()));
    sections.addAll(
        choice.answer().candidate().explain(model, options, choice.answer().audit()).sections());
    return new Explanation(sections);
  }

  private Choice choose(Model model, Options options) {
    try (Attempts attempts = new Attempts(model, options)) {
      return choose(model, options, attempts);
    }
  }

  private Choice choose(Model model, Options options, Attempts attempts) {
    for (Candidate candidate : candidates.apply(model)) {
      List<Attempt> before = attempts.all();
      Attempt attempt = attempts.add(candidate);
      if (attempt instanceof Attempt.Answered answer && answer.suffices(options.precision())) {
        String reason = before.isEmpty() ? whyFirst(answer, model) : shortfalls(before);
        return new Choice(answer, reason, attempts.warnings());
      }
      if (attempt instanceof Attempt.Refused refused && refused.provesOverload()) {
        // Without a long run, whatever another method finds would be wrong.
        throw attempts.failure();
      }
    }
    Attempt.Answered closest =
        attempts.answered().stream()
            .min(Attempt.Answered.BEST_FIRST)
            .orElseThrow(attempts::failure);
    return new Choice(
        closest, "it came closest; " + shortfalls(attempts.all()), attempts.warnings());
  }

  private static String whyFirst(Attempt.Answered answer, Model model) {
    if (answer.candidate().method() == Method.MVA) {
      return "the network has an exact mean-value solution";
    } else if (answer.result().estimates().stream()
        .anyMatch(estimate -> estimate.error().isPresent())) {
      return "a cut of the chain is enough";
    }
    return CheckedModel.of(model).prefersExact()
        ? "the chain fits in memory"
        : "the chain is small";
  }

  private static String shortfalls(List<Attempt> attempts) {
    return attempts.stream().map(Attempt::shortfall).collect(Collectors.joining(", "));
  }
}
