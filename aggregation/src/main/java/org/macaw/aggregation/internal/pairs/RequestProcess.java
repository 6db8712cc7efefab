package org.macaw.aggregation.internal.pairs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * What a client does with no server: it thinks, makes a request and waits.
 *
 * @param rate how fast it asks while it thinks
 * @param thinking its state until then
 * @param waiting the states that it may wait in, each with its probability
 */
record RequestProcess(double rate, AnonymousState thinking, List<WeightedState> waiting) {
  /** Reads these off the client's composition with the queue, or refuses another behaviour. */
  static RequestProcess of(SubmodelComposer composer, ClientId client) {
    Chain chain = composer.unserved(client);
    RateMatrix rates = chain.rates();
    List<Configuration> states =
        IntStream.range(0, rates.states()).mapToObj(chain.states()::configuration).toList();
    if (states.stream().allMatch(state -> state.length(0) == 0)) {
      throw Refusal.because(client.name() + " never makes a request");
    } else if (states.subList(0, chain.initial().length).stream()
        .anyMatch(state -> state.length(0) > 0)) {
      throw Refusal.because(client.name() + " makes a request without thinking first");
    }
    checkWaitsPassively(chain, states, client);
    if (states.stream().filter(state -> state.length(0) == 0).count() > 1) {
      throw Refusal.because(
          client.name() + " has more than one exponential stage between its requests");
    }
    double rate =
        IntStream.range(rates.rowStart(0), rates.rowEnd(0)).mapToDouble(rates::rate).sum();
    List<WeightedState> waiting =
        IntStream.range(rates.rowStart(0), rates.rowEnd(0))
            .mapToObj(
                move -> new WeightedState(states.get(rates.target(move)), rates.rate(move) / rate))
            .toList();
    return new RequestProcess(rate, AnonymousState.of(states.get(0), client.automaton()), waiting);
  }

  private static void checkWaitsPassively(
      Chain chain, List<Configuration> states, ClientId client) {
    double[] queued =
        states.stream().mapToDouble(state -> Math.signum((double) state.length(0))).toArray();
    boolean moves =
        IntStream.range(0, queued.length)
            .anyMatch(s -> queued[s] > 0 && chain.rates().rowEnd(s) > chain.rates().rowStart(s));
    boolean sends =
        Arrays.stream(chain.observations().statistics(queued)).anyMatch(rate -> rate > 0);
    if (moves || sends || states.stream().anyMatch(state -> state.length(0) > 1)) {
      throw Refusal.because(client.name() + " goes on acting while its request waits");
    }
  }
}
