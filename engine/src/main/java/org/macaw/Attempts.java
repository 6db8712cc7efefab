package org.macaw;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/** The methods tried so far on one model. */
final class Attempts implements AutoCloseable {
  private final Model model;
  private final Options options;
  private final Auditor auditor;
  private final List<Attempt> all = new ArrayList<>();

  Attempts(Model model, Options options) {
    this.model = model;
    this.options = options;
    auditor = new Auditor(model, options);
  }

  Attempt add(Candidate candidate) {
    try {
      Attempt attempt = Attempt.of(candidate, model, options, auditor);
      all.add(attempt);
      return attempt;
    } catch (CancellationException stopped) {
      // There will be no answer to carry the warning of a defect.
      refused().stream()
          .filter(Attempt.Refused::isDefect)
          .forEach(defect -> stopped.addSuppressed(defect.cause()));
      throw stopped;
    }
  }

  List<Attempt> all() {
    return List.copyOf(all);
  }

  List<Attempt.Answered> answered() {
    return only(Attempt.Answered.class);
  }

  List<Attempt.Refused> refused() {
    return only(Attempt.Refused.class);
  }

  /** Returns a warning for each method that broke down, and for any doubt about the long run. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Attempt.Refused refused : refused()) {
      if (refused.isDefect()) {
        warnings.add(inFull(refused));
      } else if (refused.doubtsLongRun()) {
        warnings.add(
            "the model may be overloaded, and the values would then mean nothing; "
                + inFull(refused));
      }
    }
    return warnings;
  }

  /** Returns the error that gives every method's reason. Its kind is that of the last refusal. */
  SolveException failure() {
    return failure(all, refused());
  }

  static SolveException failure(List<? extends Attempt> all, List<Attempt.Refused> refused) {
    return new SolveException(
        refused.get(refused.size() - 1).cause().reason(),
        all.stream()
            .map(attempt -> "\n  " + inFull(attempt))
            .collect(Collectors.joining("", "no method gave an answer", "")));
  }

  @Override
  public void close() {
    auditor.close();
  }

  private static String inFull(Attempt attempt) {
    return attempt instanceof Attempt.Refused refused
        ? refused.method() + ": " + refused.cause().getMessage()
        : attempt.shortfall();
  }

  private <T extends Attempt> List<T> only(Class<T> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
