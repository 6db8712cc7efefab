package org.macaw.mva.internal.equivalence;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.mva.internal.convolution.Lattice;

/** A subnet without product form: one Markov chain for each population vector. */
final class ChainInterior implements Interior {
  private final List<Statistic> work = new ArrayList<>();
  private final List<Expression.JobCount> counts;
  private final double[][] tables;
  private final List<Outcome> outcomes = new ArrayList<>();
  private long states;

  private record Outcome(int vector, List<Integer> counts, double probability) {}

  /** Solves the vectors of up to {@code capacity} jobs, and keeps what the measures will read. */
  ChainInterior(Region region, ShortCircuit alone, Lattice lattice, int capacity, Options options) {
    List<Statistic> wanted = region.network().measures().statistics();
    IntStream.range(0, lattice.classes())
        .forEach(c -> work.add(new Statistic.Flow(region.place(), c)));
    wanted.stream().filter(region::isInnerWork).forEach(work::add);
    counts =
        wanted.stream()
            .flatMap(statistic -> region.innerCounts(statistic.operand()).stream())
            .distinct()
            .toList();
    List<Statistic> statistics = new ArrayList<>(work);
    counts.forEach(count -> statistics.add(new Statistic.Mean(count)));
    tables = new double[work.size()][lattice.size()];
    outcomes.add(new Outcome(0, Collections.nCopies(counts.size(), 0), 1));
    // The largest chain comes first, so that one which does not fit fails at once.
    for (int vector = lattice.top(); vector > 0; vector--) {
      if (lattice.total(vector) <= capacity) {
        solve(vector, Networks.lower(alone.with(lattice.jobs(vector), statistics)), options);
      }
    }
  }

  private void solve(int vector, CheckedModel model, Options options) {

    Chain chain = ChainGenerator.generate(NetworkLowering.withLongRun(model), options);
    states += chain.states().size();
    double[] probabilities =
        Numerics.longRun(chain.rates(), chain.initial(), Function.identity(), options.monitor())
            .probabilities();
    double[] statistics = chain.observations().statistics(probabilities);
    double[] values = MeasureEvaluator.values(model.measures(), statistics);
    for (int s = 0; s < tables.length; s++) {
      tables[s][vector] = values[s];
    }
    List<double[]> columns =
        IntStream.range(0, counts.size())
            .mapToObj(i -> Networks.column(model, chain, work.size() + i))
            .toList();
    Map<List<Integer>, Double> joint = new LinkedHashMap<>();
    for (int state = 0; state < probabilities.length; state++) {
      int at = state;
      if (probabilities[state] > 0) {
        joint.merge(
            Ints.asList(columns.stream().mapToInt(column -> (int) column[at]).toArray()),
            probabilities[state],
            Double::sum);
      }
    }
    joint.forEach((held, probability) -> outcomes.add(new Outcome(vector, held, probability)));
  }

  @Override
  public double[] work(Statistic statistic) {
    return tables[work.indexOf(statistic)];
  }

  @Override
  public void forEach(List<Expression.JobCount> read, Visitor visitor) {
    int[] positions = read.stream().mapToInt(counts::indexOf).toArray();
    for (Outcome outcome : outcomes) {
      visitor
          .at(Arrays.stream(positions).map(outcome.counts()::get).toArray())
          .add(outcome.vector(), outcome.probability());
    }
  }

  @Override
  public long states() {
    return states;
  }
}
