package org.macaw.aggregation.internal.layers;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Statistic;

/** Reads the statistics of the components off a solution of their layers. */
public final class LayerStatistics {
  /** The members of one class in a state, the entries of a queue, or the firings of an event. */
  private record Part(@Nullable RoleArgument subject, double amount) {}

  private final LayeredSystem layers;
  private final LayerMeans layerMeans;
  private final ListMultimap<List<Integer>, Part> states = ArrayListMultimap.create();
  private final ListMultimap<Integer, Part> queues = ArrayListMultimap.create();
  private final ListMultimap<Integer, Part> events = ArrayListMultimap.create();

  /** Adds up a solution. */
  public LayerStatistics(LayeredSystem layers, LayerMeans layerMeans) {
    this.layers = layers;
    this.layerMeans = layerMeans;
    Map<MemberPool, Double> busy = new HashMap<>();
    for (Routine routine : layers.routines()) {
      busy.merge(routine.pool(), add(routine), Double::sum);
    }
    for (EventRoles.Desk desk : layers.protocol.desks()) {
      if (desk.pool().size() != MemberPool.UNLIMITED) {
        addMembers(
            desk.pool(),
            desk.idle(),
            Math.max(0, desk.pool().size() - busy.getOrDefault(desk.pool(), 0.0)));
      }
    }
  }

  /** Returns the value of each statistic, or NaN where it needs more than the layers know. */
  public double[] values(List<Statistic> statistics) {
    return statistics.stream().mapToDouble(this::value).toArray();
  }

  /** Returns the mean number of members in the routine. */
  private double add(Routine routine) {
    double flow = layerMeans.flow(routine);
    MemberPool pool = routine.pool();
    EventRoles.Desk desk = layers.protocol.deskOf(pool.automaton());
    if (desk != null) {
      double queued = flow * layerMeans.wait(routine);
      queues.put(desk.queue(), new Part(routine.subject, queued));
      addCallers(routine.caller, queued);
    }
    double members = 0;
    for (int i = 0; i < routine.steps().size(); i++) {
      RoutineStep step = routine.steps().get(i);
      double present = flow * routine.visits(i) * layerMeans.time(step);
      // A member that waits is counted by its server, which knows the signals it has had.
      if (step.work() instanceof RoutineStep.Delay) {
        addMembers(pool, step.state, present);
      }
      addCallers(step.held, present * layerMeans.stretch(routine));
      members += present;
    }
    routine.forEachEffect(
        (effect, times) -> events.put(effect.event(), new Part(effect.subject(), flow * times)));
    return members;
  }

  private void addCallers(@Nullable Caller caller, double amount) {
    if (caller != null) {
      addMembers(caller.pool(), caller.state(), amount);
    }
  }

  private void addMembers(MemberPool pool, int state, double amount) {
    states.put(List.of(pool.automaton(), state), new Part(pool.member(), amount));
  }

  private double value(Statistic statistic) {
    if (statistic instanceof Statistic.Rate rate) {
      return sum(events.get(rate.event()), rate.selector());
    } else if (statistic instanceof Statistic.Mean mean) {
      return mean(mean.of());
    } else if (statistic instanceof Statistic.Variance variance) {
      return overIdle(Algebra.squaredDeviation(variance.of(), overIdle(variance.of())));
    }
    return Double.NaN;
  }

  private double mean(Expression expression) {
    if (expression instanceof Expression.StateCount count) {
      Expression number = count.classNumber();
      return sum(
          states.get(List.of(count.automaton(), count.state())),
          number == null
              ? ClassSelector.ALL
              : new ClassSelector.Numbered(count.automaton(), number, count.location()));
    } else if (expression instanceof Expression.QueueCount count) {
      return sum(queues.get(count.queue()), count.selector());
    }
    return Expressions.isLinear(expression)
        ? Expressions.linearMean(expression, this::mean)
        : overIdle(expression);
  }

  /** Returns the mean of an expression that reads at most the idle members of one server. */
  private double overIdle(Expression expression) {
    if (!Expressions.readsSharedState(expression)) {
      return Expressions.evaluate(expression, leaf -> Double.NaN);
    }
    for (EventRoles.Desk desk : layers.protocol.desks()) {
      Predicate<Expression> isIdle =
          part ->
              part instanceof Expression.StateCount count
                  && count.automaton() == desk.pool().automaton()
                  && count.state() == desk.idle();
      if (desk.pool().size() != MemberPool.UNLIMITED && Expressions.contains(expression, isIdle)) {
        double[] busy = layerMeans.busy(desk.pool());
        return IntStream.range(0, busy.length)
            .mapToDouble(
                n ->
                    busy[n]
                        * Expressions.evaluate(
                            expression,
                            leaf -> isIdle.test(leaf) ? desk.pool().size() - n : Double.NaN))
            .sum();
      }
    }
    return Double.NaN;
  }

  private static double sum(List<Part> parts, ClassSelector selector) {
    double sum = 0;
    for (Part part : parts) {
      sum += accepts(selector, part.subject()) ? part.amount() : 0;
    }
    return sum;
  }

  private static boolean accepts(ClassSelector selector, @Nullable RoleArgument subject) {
    if (selector instanceof ClassSelector.OfAutomaton whole) {
      return subject != null && subject.automaton() == whole.automaton();
    } else if (selector instanceof ClassSelector.Numbered numbered) {
      return subject != null
          && subject.automaton() == numbered.automaton()
          && subject.number() == Expressions.evaluate(numbered.number(), leaf -> Double.NaN);
    }
    return true;
  }
}
