package org.macaw;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.macaw.aggregation.internal.local.SharedViews;
import org.macaw.aggregation.internal.solvers.MacSolver;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Commentary;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.chain.SharedChains;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;
import org.macaw.composition.internal.rules.InteractionGraph;

/** A method to try, and the solver that runs it. */
record Candidate(Method method, Solver solver) {
  /** Returns a method for many models, which reuses what those of the same structure share. */
  static Candidate forMany(Method method) {
    SharedChains chains = new SharedChains();
    SharedViews views = new SharedViews();
    if (method != Method.AUTO) {
      return new Candidate(method, method.solver()).sharing(chains, views);
    }
    return new Candidate(
        method,
        new AutoSolver(
            model ->
                Preferences.toSolve(model).stream()
                    .map(one -> one.sharing(chains, views))
                    .toList()));
  }

  /** Finds the long run, and audits it if it is approximate. */
  Result solve(Model model, Options options) {
    try (Auditor auditor = new Auditor(model, options)) {
      return answer(model, options, auditor).result();
    }
  }

  /** Finds the long run, with what its audit and the model's format have to say about it. */
  Attempt.Answered answer(Model model, Options options, Auditor auditor) {
    long began = System.nanoTime();
    Commentary commentary = CheckedModel.of(model).commentary();
    commentary.requireLongRun();
    auditor.prepareFor(method);
    Result found = solver.solve(model, Interruption.cancelOnInterrupt(options));
    Optional<Audit> audit = auditor.audit(method, found);
    Result result =
        audit
            .map(Audit::result)
            .orElse(found)
            .withElapsed(Duration.ofNanos(System.nanoTime() - began));
    // The answer of auto has passed through here once already.
    List<String> notes =
        Stream.concat(found.notes().stream(), commentary.notes(result).stream())
            .distinct()
            .toList();
    return new Attempt.Answered(this, result.withNotes(notes), audit);
  }

  /** Describes what the solver builds, and what the audit makes of its answer. */
  Explanation explain(Model model, Options options) {
    try (Auditor auditor = new Auditor(model, options)) {
      return explain(
          model,
          options,
          auditor.checks(method) ? answer(model, options, auditor).audit() : Optional.empty());
    }
  }

  /** Does the same with an audit that has been made. */
  Explanation explain(Model model, Options options, Optional<Audit> audit) {
    CheckedModel.of(model).commentary().requireLongRun();
    List<Explanation.Section> sections =
        new ArrayList<>(solver.explain(model, Interruption.cancelOnInterrupt(options)).sections());
    if (Set.of(Method.EXACT, Method.SIMULATE, Method.MAC, Method.MAC_PAIRS).contains(method)) {
      sections.add(InteractionGraph.of(CheckedModel.of(model).components()).explain());
    }
    audit.map(Audit::section).ifPresent(sections::add);
    return new Explanation(sections);
  }

  /** Returns this candidate for one of many models that may differ only in their rates. */
  Candidate sharing(SharedChains chains, SharedViews views) {
    if (solver instanceof MacSolver mac) {
      return new Candidate(method, mac.sharing(views));
    }
    return solver instanceof ExactSolver exact
        ? new Candidate(method, exact.sharing(chains))
        : this;
  }

  TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    if (solver instanceof TransientSolver found) {
      return found.solveTransient(model, query, Interruption.cancelOnInterrupt(options));
    }
    throw new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "the method "
            + method
            + " finds only the long run; for measures at given times use exact, simulate, mac or fes");
  }
}
