package org.macaw.aggregation.internal.layers;

import java.util.List;
import java.util.OptionalDouble;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Timing;

/**
 * The transitions that compete in one state of one member.
 *
 * @param shares the probability that each of them fires first
 */
record CompetingTransitions(
    RoutineStep.Work work, List<TransitionValues> runners, List<Double> shares) {
  private record Runner(TransitionValues binding, boolean timed, double priority, double weight) {}

  static CompetingTransitions of(
      MemberPool pool, List<TransitionValues> candidates, ProcessorSharing sharing) {
    List<TransitionValues> enabled =
        candidates.stream().filter(one -> one.value(one.transition().guard()) != 0).toList();
    NotLayered.unless(
        enabled.stream().noneMatch(one -> one.transition().passive()),
        "a member can be interrupted");
    if (enabled.size() == 1
        && Expressions.readsSharedState(enabled.get(0).transition().timing().amount())) {
      return new CompetingTransitions(sharing.visit(pool, enabled.get(0)), enabled, List.of(1.0));
    }
    List<Runner> runners =
        enabled.stream()
            .map(CompetingTransitions::runner)
            .filter(runner -> runner.weight() > 0)
            .toList();
    NotLayered.unless(!runners.isEmpty(), "a member can get stuck");
    OptionalDouble highest =
        runners.stream().filter(runner -> !runner.timed()).mapToDouble(Runner::priority).max();
    if (highest.isPresent()) {
      runners =
          runners.stream()
              .filter(runner -> !runner.timed() && runner.priority() == highest.getAsDouble())
              .toList();
    }
    double total = runners.stream().mapToDouble(Runner::weight).sum();
    TransitionValues first = runners.get(0).binding();
    double scv = first.value(first.transition().timing().scv());
    NotLayered.unless(highest.isPresent() || scv > 0, "a delay is fixed");
    NotLayered.unless(
        highest.isPresent()
            || runners.size() == 1
            || runners.stream()
                .map(Runner::binding)
                .allMatch(one -> one.value(one.transition().timing().scv()) == 1),
        "a delay that is not exponential races with another");
    return new CompetingTransitions(
        highest.isPresent() ? RoutineStep.Delay.NONE : new RoutineStep.Delay(1 / total, scv),
        runners.stream().map(Runner::binding).toList(),
        runners.stream().map(runner -> runner.weight() / total).toList());
  }

  private static Runner runner(TransitionValues binding) {
    Timing timing = binding.transition().timing();
    double amount = binding.value(timing.amount());
    NotLayered.unless(amount >= 0, "a delay or a weight is negative");
    double priority = binding.value(timing.priority());
    if (timing instanceof Timing.After) {
      return new Runner(binding, amount > 0, priority, amount > 0 ? 1 / amount : 1);
    }
    return new Runner(binding, timing instanceof Timing.Rate, priority, amount);
  }
}
