package org.macaw.composition.exact;

import java.util.Objects;
import org.jgrapht.Graph;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;
import org.macaw.composition.internal.chain.ChainGraph;
import org.macaw.composition.internal.property.Ingredients;

/** The continuous-time Markov chain of a model. Its states are the tangible ones, from 0. */
public final class MarkovChain {
  private final Chain chain;

  private MarkovChain(Chain chain) {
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

  /** Returns a read-only view in which edges are numbered from 0 and weigh their rates. */
  public Graph<Integer, Integer> asGraph() {
    return new ChainGraph(chain.rates());
  }
}
