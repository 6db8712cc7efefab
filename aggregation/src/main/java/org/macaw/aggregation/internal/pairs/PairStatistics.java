package org.macaw.aggregation.internal.pairs;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.Rules;

/**
 * Finds the statistics that follow from mean values: every rate, anything that reads only the
 * server or only one client, and the mean of a weighted sum of such terms and of counts. The others
 * need a joint distribution that the method does not have, and are NaN.
 */
final class PairStatistics {
  private final SubmodelComposer composer;
  private final List<ClientClass> classes;
  private final MeanValues values;
  private final Marginals marginals;

  /** Its formulas fit the small compositions too, which have the same automata and classes. */
  private final Rules rules;

  PairStatistics(SubmodelComposer composer, List<ClientClass> classes, MeanValues values) {
    this.composer = composer;
    this.classes = classes;
    this.values = values;
    this.marginals = new Marginals(classes, values);
    this.rules = Rules.of(composer.station().components());
  }

  /** Evaluates the statistics that the composer was given. */
  double[] evaluate(List<Statistic> statistics) {
    double[] rates = rates();
    double[] found = new double[statistics.size()];
    int nextRate = SubmodelComposer.REQUESTS + 1;
    try {
      for (int s = 0; s < found.length; s++) {
        if (statistics.get(s) instanceof Statistic.Mean mean) {
          found[s] = mean(mean.of());
        } else if (statistics.get(s) instanceof Statistic.Variance variance) {
          found[s] = variance(variance.of());
        } else {
          found[s] = rates[nextRate++];
        }
      }
    } catch (RuleViolation violation) {
      throw violation.with("");
    }
    return found;
  }

  private double[] rates() {
    double[] rates = new double[composer.rates().size()];
    for (int i = 0; i < classes.size(); i++) {
      double requests = classes.get(i).members() * values.throughput(i);
      rates =
          MathArrays.ebeAdd(
              rates, MathArrays.scale(requests, classes.get(i).cycle().firingsPerRequest()));
    }
    return rates;
  }

  private double mean(Expression expression) {
    Optional<List<WeightedState>> distribution = distributionFor(expression);
    if (distribution.isPresent()) {
      return expectation(distribution.get(), rules.compile(expression)::value);
    } else if (isFixedCount(expression)) {
      Formula count = rules.compile(expression);
      return clientsRead(expression)
          .mapToDouble(
              i -> classes.get(i).members() * expectation(marginals.client(i), count::value))
          .sum();
    }
    return Expressions.linearMean(expression, this::mean);
  }

  private double variance(Expression expression) {
    return distributionFor(expression)
        .map(
            distribution -> {
              Formula formula = rules.compile(expression);
              double mean = expectation(distribution, formula::value);
              return expectation(distribution, cells -> Math.pow(formula.value(cells) - mean, 2));
            })
        .orElse(Double.NaN);
  }

  private static double expectation(
      List<WeightedState> distribution, ToDoubleFunction<int[]> formula) {
    return distribution.stream()
        .filter(share -> share.weight() != 0)
        .mapToDouble(share -> share.weight() * formula.applyAsDouble(share.configuration().cells()))
        .sum();
  }

  private static boolean isFixedCount(Expression expression) {
    return (expression instanceof Expression.StateCount
            || expression instanceof Expression.QueueCount)
        && Expressions.operands(expression).stream().noneMatch(Expressions::readsSharedState);
  }

  /** Returns the distribution of the one member that an expression reads, if it reads no more. */
  private Optional<List<WeightedState>> distributionFor(Expression expression) {
    int[] clients = clientsRead(expression).toArray();
    if (clients.length == 0) {
      return Optional.of(marginals.server());
    }
    boolean oneClient = clients.length == 1 && classes.get(clients[0]).members() == 1;
    boolean readsServer =
        Expressions.contains(expression, part -> reads(part, composer.station().server(), null));
    return oneClient && !readsServer ? Optional.of(marginals.client(clients[0])) : Optional.empty();
  }

  private IntStream clientsRead(Expression expression) {
    return IntStream.range(0, classes.size())
        .filter(
            i -> {
              ClientId client = classes.get(i).cycle().client();
              return Expressions.contains(
                  expression,
                  part ->
                      reads(part, client.automaton(), client.index())
                          || readsRequest(part, client));
            });
  }

  /** Tells whether a term can read a member of an automaton, or of the class with that index. */
  private static boolean reads(Expression term, int automaton, @Nullable Integer index) {
    if (term instanceof Expression.StateCount count) {
      return count.automaton() == automaton
          && (index == null || mayName(count.classNumber(), index));
    }
    return term instanceof Expression.MemberVariable variable && variable.automaton() == automaton;
  }

  private static boolean readsRequest(Expression term, ClientId client) {
    if (!(term instanceof Expression.QueueCount count)) {
      return false;
    } else if (count.selector() instanceof ClassSelector.Numbered numbered) {
      return numbered.automaton() == client.automaton()
          && mayName(numbered.number(), client.index());
    }
    return !(count.selector() instanceof ClassSelector.OfAutomaton of)
        || of.automaton() == client.automaton();
  }

  private static boolean mayName(@Nullable Expression classNumber, int index) {
    return !(classNumber instanceof Expression.Constant constant) || constant.value() == index + 1;
  }
}
