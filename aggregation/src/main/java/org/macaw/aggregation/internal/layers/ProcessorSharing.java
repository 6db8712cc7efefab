package org.macaw.aggregation.internal.layers;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;

/**
 * Finds processor sharing: a set of states whose delays all stretch alike with the number of
 * members in the set.
 */
final class ProcessorSharing {
  /** Two delays must stretch alike for every number of users up to this, and then for doublings. */
  private static final int PROBED_SINGLY = 64;

  /** The users that an unlimited pool may add, beyond which no submodel counts. */
  private static final int MOST_UNLIMITED = 1 << 14;

  /** Two stretches that differ by less than this share differ only by rounding. */
  private static final double ALIKE = 1e-9;

  /** A state of an automaton. */
  private record Place(int automaton, int state) {}

  private final Components components;
  private final Map<Set<Place>, MemberPool> resources = new HashMap<>();
  private final Map<Place, MemberPool> users = new HashMap<>();
  private final Set<Place> others = new HashSet<>();
  private final Map<List<Object>, Routine> routines = new HashMap<>();

  ProcessorSharing(Components components) {
    this.components = components;
  }

  /** Restates a delay that reads a sum of counts as a visit to what those members share. */
  RoutineStep.Visit visit(MemberPool pool, TransitionValues binding) {
    Transition transition = binding.transition();
    Timing timing = transition.timing();
    Place place = new Place(pool.automaton(), transition.source());
    Set<Set<Place>> sums = new HashSet<>();
    IntFunction<Expression> amount = withUsers(timing.amount(), sums);
    NotLayered.unless(
        sums.size() == 1
            && sums.iterator().next().contains(place)
            && !(timing instanceof Timing.Instant),
        "a delay reads more of the state than the number of members that share its processor");
    IntToDoubleFunction mean =
        count ->
            Math.pow(binding.value(amount.apply(count)), timing instanceof Timing.Rate ? -1 : 1);
    double alone = mean.applyAsDouble(1);
    double scv = binding.value(timing.scv());
    NotLayered.unless(
        alone > 0 && Double.isFinite(alone) && scv > 0, "a shared delay is zero or fixed");
    Automaton owner = components.automata().get(pool.automaton());
    MemberPool resource =
        resources.computeIfAbsent(
            sums.iterator().next(),
            sum ->
                MemberPool.shared(
                    "the processor of "
                        + owner.name()
                        + "."
                        + owner.states().get(place.state()).name(),
                    count -> mean.applyAsDouble(count) / alone));
    long most =
        sums.iterator().next().stream()
            .map(Place::automaton)
            .distinct()
            .mapToLong(this::members)
            .sum();
    for (int count : probes((int) Math.min(most, 1 << 30))) {
      double ratio = mean.applyAsDouble(count) / alone / resource.slowdown(count);
      NotLayered.unless(
          Math.abs(ratio - 1) < ALIKE && resource.slowdown(count) > 0,
          "delays that share a processor stretch differently");
    }
    users.put(place, resource);
    Caller caller = new Caller(pool, place.state(), List.of());
    RoutineStep.Delay delay = new RoutineStep.Delay(alone, scv);
    return new RoutineStep.Visit(
        routines.computeIfAbsent(
            List.of(resource, caller, delay),
            key -> {
              RoutineStep.Edge end = new RoutineStep.Edge(1, RoutineStep.END, VisibleEffect.NONE);
              return new Routine(
                  resource, caller, null, List.of(new RoutineStep(0, caller, delay, List.of(end))));
            }));
  }

  private long members(int automaton) {
    Automaton owner = components.automata().get(automaton);
    return owner.reservoir() == Automaton.BOUNDED ? owner.size() : MOST_UNLIMITED;
  }

  private static int[] probes(int most) {
    return IntStream.concat(
            IntStream.iterate(2, n -> n < most, n -> n < PROBED_SINGLY ? n + 1 : 2 * n),
            IntStream.of(most))
        .toArray();
  }

  /** Notes a state in which members spend time on something else. */
  void exclude(MemberPool pool, int state) {
    others.add(new Place(pool.automaton(), state));
  }

  /** Checks that all who are counted as users of a processor do use it. */
  void check() {
    resources.forEach(
        (places, resource) ->
            NotLayered.unless(
                places.stream()
                    .allMatch(
                        place ->
                            !others.contains(place)
                                && users.getOrDefault(place, resource).equals(resource)),
                "a delay stretches with members that do not share its processor"));
  }

  /** Returns an expression with each whole sum of counts replaced by a number. */
  private static IntFunction<Expression> withUsers(Expression expression, Set<Set<Place>> sums) {
    Set<Place> places = new HashSet<>();
    if (addCounts(expression, places)) {
      sums.add(places);
      return count -> new Expression.Constant(count);
    } else if (expression instanceof Expression.Binary binary) {
      IntFunction<Expression> left = withUsers(binary.left(), sums);
      IntFunction<Expression> right = withUsers(binary.right(), sums);
      return count ->
          new Expression.Binary(binary.operation(), left.apply(count), right.apply(count));
    } else if (expression instanceof Expression.Unary unary) {
      IntFunction<Expression> operand = withUsers(unary.operand(), sums);
      return count -> new Expression.Unary(unary.operation(), operand.apply(count));
    } else if (expression instanceof Expression.Within within) {
      return withUsers(within.value(), sums);
    }
    return count -> expression;
  }

  private static boolean addCounts(Expression expression, Set<Place> places) {
    if (expression instanceof Expression.StateCount count) {
      return count.classNumber() == null && places.add(new Place(count.automaton(), count.state()));
    }
    return expression instanceof Expression.Binary sum
        && sum.operation() == BinaryOperation.ADD
        && addCounts(sum.right(), places)
        && addCounts(sum.left(), places);
  }
}
