package org.macaw.composition.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.chain.ChainGraph;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.property.Ingredients;

/** The continuous-time Markov chain of a model. Its states are the tangible ones, from 0. */
public final class MarkovChain {
  private final Chain chain;

  private final Coordinates coordinates;

  private MarkovChain(Chain chain) {
    coordinates = new Coordinates(chain.states().configuration(0).rules().components());
    this.chain = chain;
  }

  /**
   * Composes a model's automata into their chain.
   *
   * @throws org.macaw.automata.problem.ModelException if a reachable step has no meaning
   * @throws org.macaw.automata.problem.SolveException if the chain is too large
   */
  public static MarkovChain of(Model model, Options options) {
    return new MarkovChain(
        ChainGenerator.generate(new Ingredients(CheckedModel.of(model)).plainModel(), options));
  }

  /** Returns the number of states. */
  public int states() {
    return chain.states().size();
  }

  /** Lists the members, queues and variables of a state, for people to read. */
  public String describe(int state) {
    return chain.states().describe(Objects.checkIndex(state, states()));
  }

  /** Returns the probability that the model starts in a state. */
  public double initialProbability(int state) {
    return Objects.checkIndex(state, states()) < chain.initial().length
        ? chain.initial()[state]
        : 0;
  }

  /** Returns the number of pairs of different states with a rate from one to the other. */
  public long transitions() {
    return chain.rates().transitions();
  }

  /** Returns the other states that a state leads to, each once. */
  public int[] targets(int state) {
    int first = chain.rates().rowStart(Objects.checkIndex(state, states()));
    int[] targets = new int[chain.rates().rowEnd(state) - first];
    Arrays.setAll(targets, i -> chain.rates().target(first + i));
    return targets;
  }

  /** Returns the rate from a state to each of its {@link #targets}. */
  public double[] rates(int state) {
    int first = chain.rates().rowStart(Objects.checkIndex(state, states()));
    double[] rates = new double[chain.rates().rowEnd(state) - first];
    Arrays.setAll(rates, i -> chain.rates().rate(first + i));
    return rates;
  }

  /**
   * Names the integers that sum up a state: each shared variable, the members of each class in each
   * state, each member variable summed over its automaton, and the length of each queue. States can
   * agree in all of them.
   */
  public List<String> coordinateNames() {
    return coordinates.names();
  }

  /** Returns a state's value for each of the {@link #coordinateNames}. */
  public int[] coordinates(int state) {
    return coordinates.of(chain.states().configuration(Objects.checkIndex(state, states())));
  }

  /**
   * Solves for the long-run probability of each state.
   *
   * @throws org.macaw.automata.problem.SolveException if no method reaches them all accurately
   */
  public double[] longRun(Options options) {

    return Numerics.longRun(chain.rates(), chain.initial(), Function.identity(), options.monitor())
        .probabilities();
  }

  /** Returns a read-only view in which edges are numbered from 0 and weigh their rates. */
  public Graph<Integer, Integer> asGraph() {
    return new ChainGraph(chain.rates());
  }
}
