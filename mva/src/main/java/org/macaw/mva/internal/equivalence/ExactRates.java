package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.uniformisation.TransientDistribution;

/**
 * Equation 17: the rates with which a subnet's equivalent would be exact at each time. They take
 * the chain of the whole network, and depend on its start.
 */
final class ExactRates {
  private static final long MOST_STATES = 5000;

  private ExactRates() {}

  static Explanation.Section section(Network whole, Equivalent equivalent, Options options) {
    String title = "Exact time-dependent rates of " + equivalent.name();
    int place = equivalent.region.place();
    CheckedModel model =
        Networks.lower(
            whole.with(
                Measures.of(
                    List.of(
                        new Statistic.Mean(new Expression.JobCount(place, Network.ALL)),
                        new Statistic.Flow(place, Network.ALL)))));
    long most = options.maxStates().orElse(MOST_STATES);
    try {
      Chain chain = ChainGenerator.generate(model, options.withMaxStates(most));
      return new Explanation.Section(
          title,
          List.of(
              "The rate at which jobs leave, given how many it has, from the whole chain of "
                  + Wording.count(chain.states().size(), "state")
                  + "."),
          table(model, chain, times(equivalent), options));
    } catch (SolveException e) {
      String cause =
          e.reason() == SolveException.Reason.LIMIT
              ? "the whole chain has more than "
                  + most
                  + " states, or is too stiff. --max-states raises the limit"
              : e.getMessage();
      return new Explanation.Section(title, List.of("Left out: " + cause + "."), List.of());
    }
  }

  /** Returns the powers of ten around the time that a lone job takes to pass. */
  private static double[] times(Equivalent equivalent) {
    double rate =
        Arrays.stream(equivalent.visitors)
            .mapToDouble(c -> equivalent.rate(c, equivalent.lattice.stride(c)))
            .max()
            .orElse(1);
    int middle = rate > 0 ? (int) Math.round(-Math.log10(rate)) : 0;
    return IntStream.rangeClosed(middle - 1, middle + 1)
        .mapToDouble(power -> Math.pow(10, power))
        .toArray();
  }

  private static List<List<String>> table(
      CheckedModel model, Chain chain, double[] times, Options options) {
    double[] counts = Networks.column(model, chain, 0);
    double[] flows = Networks.column(model, chain, 1);
    int most = (int) Arrays.stream(counts).max().orElse(0);
    double[][] rates = new double[times.length][most + 1];
    Numerics.distributions(
        chain.rates(),
        chain.initial(),
        times,
        (time, distribution) -> {
          double[] chances = new double[most + 1];
          double[] leaving = new double[most + 1];
          for (int state = 0; state < distribution.length; state++) {
            chances[(int) counts[state]] += distribution[state];
            leaving[(int) counts[state]] += distribution[state] * flows[state];
          }
          Arrays.setAll(
              rates[time],
              jobs -> chances[jobs] > 1e-250 ? leaving[jobs] / chances[jobs] : Double.NaN);
          return TransientDistribution.bearable(Arrays.stream(chances).min().orElse(0), 1);
        },
        options.monitor());
    List<List<String>> table = new ArrayList<>();
    table.add(
        ReductionExplainer.row(
            "jobs", Arrays.stream(times).mapToObj(time -> "t=" + Wording.number(time))));
    for (int n = 1; n <= most; n++) {
      int jobs = n;
      table.add(
          ReductionExplainer.row(
              Integer.toString(jobs),
              Arrays.stream(rates).map(at -> ReductionExplainer.number(at[jobs]))));
    }
    return table;
  }
}
