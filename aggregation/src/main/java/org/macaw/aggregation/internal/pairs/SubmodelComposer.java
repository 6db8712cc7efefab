package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGenerator;

/** Composes a few tagged members of a model by the transition rules. */
final class SubmodelComposer {
  /** The place of the rate of requests among the statistics of a composed chain. */
  static final int REQUESTS = 0;

  /** A service's stages are solved with dense matrices. */
  private static final int MOST_STATES_ALONE = 2_000;

  private static final int MOST_STATES_TOGETHER = 200_000;

  private final ClientServerSystem station;
  private final Options options;
  private final List<Statistic> rates = new ArrayList<>();

  /** Takes the statistics of the model, of which its chains will observe the rates. */
  SubmodelComposer(ClientServerSystem station, List<Statistic> statistics, Options options) {
    this.station = station;
    this.options = options;
    rates.add(new Statistic.Rate(station.put(), ClassSelector.ALL));
    statistics.stream().filter(Statistic.Rate.class::isInstance).forEach(rates::add);
  }

  ClientServerSystem station() {
    return station;
  }

  /** Returns the statistics that the chains of one client observe. */
  List<Statistic> rates() {
    return rates;
  }

  /** Composes one client with the queue, and no server. */
  Chain unserved(ClientId client) {
    List<Automaton> automata = emptied();
    automata.set(client.automaton(), onlyOne(client));
    return compose(automata, rates, MOST_STATES_ALONE);
  }

  /** Composes one client with the queue and the server. */
  Chain served(ClientId client) {
    List<Automaton> automata = emptied();
    automata.set(station.server(), station.serverAutomaton());
    automata.set(client.automaton(), onlyOne(client));
    return compose(automata, rates, MOST_STATES_ALONE);
  }

  /**
   * Composes a client for each role with the queue and the server. Members of a class are counted
   * and cannot be told apart, so each role gets an automaton of its own, after the model's.
   */
  Chain tagged(ClientId client) {
    List<Automaton> automata = emptied();
    automata.set(station.server(), station.serverAutomaton());
    automata.addAll(Collections.nCopies(ClientRole.values().length, onlyOne(client)));
    return compose(automata, List.of(), MOST_STATES_TOGETHER);
  }

  /** Returns the automaton that plays a role in a {@link #tagged} chain. */
  int automatonOf(ClientRole role) {
    return station.components().automata().size() + role.ordinal();
  }

  private List<Automaton> emptied() {
    return station.components().automata().stream()
        .map(automaton -> keep(automaton, -1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Automaton onlyOne(ClientId client) {
    return keep(station.components().automata().get(client.automaton()), client.index());
  }

  /** Keeps one member of the class with the given index, and none of the others. */
  private static Automaton keep(Automaton automaton, int index) {
    List<Integer> nobody = Collections.nCopies(automaton.states().size(), 0);
    List<Automaton.MemberClass> classes = new ArrayList<>();
    for (Automaton.MemberClass original : automaton.classes()) {
      List<Integer> initial =
          classes.size() == index
              ? original.initial().stream().map(Integer::signum).toList()
              : nobody;
      classes.add(new Automaton.MemberClass(original.label(), initial));
    }
    Automaton kept =
        new Automaton(
            automaton.name(),
            classes,
            automaton.states(),
            automaton.variables(),
            automaton.transitions(),
            Automaton.BOUNDED,
            automaton.location());
    if (kept.size() > 1) {
      throw Refusal.because(
          "the members of a class of " + automaton.name() + " start in different states",
          automaton.location());
    }
    return kept;
  }

  private Chain compose(List<Automaton> automata, List<Statistic> statistics, int mostStates) {
    Components whole = station.components();
    Components part = new Components(automata, whole.events(), whole.queues(), whole.variables());
    long limit = Math.min(mostStates, options.maxStates().orElse(mostStates));
    try {
      return ChainGenerator.generate(
          new CheckedModel("submodel", part, new Measures(statistics, List.of()), List.of()),
          options.withMaxStates(limit));
    } catch (SolveException failure) {
      if (failure.reason() != SolveException.Reason.LIMIT) {
        throw failure;
      }
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "a submodel of mac-pairs has more than the "
              + limit
              + " states allowed; give the server fewer stages or the clients fewer states, or "
              + Refusal.REMEDY);
    }
  }
}
