package org.macaw.aggregation.internal.solvers;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.OptionalDouble;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** The answer of {@code mac} where its one view is the whole chain, which {@code exact} solves. */
final class WholeChain {
  private static final double TOLERANCE = 1e-8;
  private static final String NOTE =
      "mac hid no classes: it solved the whole chain, as exact does.";

  private WholeChain() {}

  static ExplainedResult solve(ExactSolver solver, CheckedModel model, Options options) {
    Result exact = solver.solve(model, options);
    Result.Builder result = Result.builder("mac", exact.accuracy());
    exact.states().ifPresent(result::states);
    exact.iterations().ifPresent(result::iterations);
    exact.warnings().forEach(result::warn);
    exact.tails().forEach(result::tail);
    exact.estimates().forEach(estimate -> result.add(withError(estimate)));
    return new ExplainedResult(
        result.build().withNotes(prepend(NOTE, exact.notes())),
        () ->
            new Explanation(
                prepend(
                    new Explanation.Section("Views", List.of(NOTE), List.of()),
                    solver.explain(model, options).sections())));
  }

  /** Reports what {@code exact} found at given times. */
  static TransientResult report(TransientResult exact, TransientResult.Builder result) {
    exact.states().ifPresent(result::states);
    exact.warnings().forEach(result::warn);
    prepend(NOTE, exact.notes()).forEach(result::note);
    for (TransientResult.Moment moment : exact.moments()) {
      List<Estimate> estimates = moment.estimates().stream().map(WholeChain::withError).toList();
      result.add(new TransientResult.Moment(moment.time(), estimates, moment.omitted()));
    }
    return result.build();
  }

  /** Every value of {@code mac} has an error, which here is the tolerance of the solution. */
  private static Estimate withError(Estimate estimate) {
    return estimate.value().isEmpty() || estimate.error().isPresent()
        ? estimate
        : new Estimate(
            estimate.key(),
            estimate.value(),
            OptionalDouble.of(TOLERANCE * Math.abs(estimate.value().getAsDouble())));
  }

  private static <T> List<T> prepend(T first, List<T> rest) {
    return ImmutableList.<T>builder().add(first).addAll(rest).build();
  }
}
