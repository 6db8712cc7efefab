package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jgrapht.GraphTests;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGraph;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * One client composed with the queue and the server. Its states, less those in which a request
 * waits, are the idle state and the stages of the client's service.
 */
final class ClientCycle {
  private static final double ROUNDING = 1e-9;

  private final ClientServerSystem station;
  private final ClientId client;
  private final RequestProcess requests;
  private final Chain chain;
  private final List<SubmodelState> states;
  private final Map<StageKey, Integer> stages = new LinkedHashMap<>();
  private final List<Integer> stateOfStage = new ArrayList<>();
  private final int idle;
  private final PhaseTypeService service;

  /** Composes the cycle, or refuses one that is not thinking, waiting and being served in turn. */
  ClientCycle(SubmodelComposer composer, ClientId client) {
    this.station = composer.station();
    this.client = client;
    requests = RequestProcess.of(composer, client);
    chain = composer.served(client);
    states =
        IntStream.range(0, chain.states().size())
            .mapToObj(s -> SubmodelState.of(chain.states().configuration(s), station))
            .toList();
    idle = findIdle();
    for (int s = 0; s < states.size(); s++) {
      if (s != idle && states.get(s).waiting().isEmpty()) {
        if (stages.putIfAbsent(key(s), stages.size()) != null) {
          throw disturbed();
        }
        stateOfStage.add(s);
      }
    }
    checkRequestsFollowThinking();
    service = readService();
    checkServiceIgnoresTheNextRequest();
  }

  ClientId client() {
    return client;
  }

  RequestProcess requests() {
    return requests;
  }

  PhaseTypeService service() {
    return service;
  }

  /** Returns the index of a stage, which may have been met in another composition. */
  int stage(StageKey key) {
    Integer stage = stages.get(key);
    if (stage == null) {
      throw disturbed();
    }
    return stage;
  }

  Configuration idleConfiguration() {
    return states.get(idle).configuration();
  }

  Configuration stageConfiguration(int stage) {
    return states.get(stateOfStage.get(stage)).configuration();
  }

  /**
   * Returns the mean number of firings for each request, indexed like {@link
   * SubmodelComposer#rates}. Other clients only add time in the queue, when nothing fires, so these
   * hold in the whole model.
   */
  double[] firingsPerRequest() {
    double[] probabilities =
        Numerics.longRun(
                chain.rates(), chain.initial(), chain.observations()::statistics, Monitor.SILENT)
            .probabilities();
    double[] rates = chain.observations().statistics(probabilities);
    return MathArrays.scale(1 / rates[SubmodelComposer.REQUESTS], rates);
  }

  private StageKey key(int state) {
    return states.get(state).stage(client.automaton(), requests.thinking());
  }

  private boolean thinks(int state) {
    return states.get(state).waiting().isEmpty() && key(state).client() == null;
  }

  private int findIdle() {
    int[] found = IntStream.range(0, states.size()).filter(s -> states.get(s).idle()).toArray();
    String server = station.serverAutomaton().name();
    if (Arrays.stream(found).anyMatch(s -> !thinks(s))) {
      throw Refusal.because(
          client.name()
              + " is not back in the state it started in when "
              + server
              + " has finished with it");
    } else if (found.length > 1) {
      throw Refusal.because(server + " remembers something from one request to the next");
    } else if (found.length == 0
        || !GraphTests.isStronglyConnected(new ChainGraph(chain.rates()))) {
      throw Refusal.because(
          server + " and " + client.name() + " do not always return to the states they start in");
    }
    return found[0];
  }

  private void checkRequestsFollowThinking() {
    for (int s = 0; s < states.size(); s++) {
      double[] only = new double[states.size()];
      only[s] = 1;
      if (!same(
          chain.observations().statistics(only)[SubmodelComposer.REQUESTS],
          thinks(s) ? requests.rate() : 0)) {
        throw Refusal.because(client.name() + " can make a request without thinking first");
      }
    }
  }

  private PhaseTypeService readService() {
    int size = stages.size();
    double[][] steps = new double[size][];
    double[] ending = new double[size];
    List<PhaseTypeService.Stage> named = new ArrayList<>();
    for (int stage = 0; stage < size; stage++) {
      int state = stateOfStage.get(stage);
      double[] rates = ratesFrom(state);
      steps[stage] = Arrays.copyOf(rates, size);
      ending[stage] = rates[size];
      named.add(new PhaseTypeService.Stage(name(key(state)), thinks(state)));
    }
    double[] entry =
        Arrays.stream(ratesFrom(idle), 0, size).map(rate -> rate / requests.rate()).toArray();
    return new PhaseTypeService(named, entry, steps, ending);
  }

  /** Returns the rates to each stage and then to the service's end, leaving out arrivals. */
  private double[] ratesFrom(int state) {
    RateMatrix moves = chain.rates();
    SubmodelState from = states.get(state);
    double[] rates = new double[stages.size() + 1];
    for (int move = moves.rowStart(state); move < moves.rowEnd(state); move++) {
      int target = moves.target(move);
      if (!from.continuesIn(states.get(target))) {
        rates[stages.size()] += moves.rate(move);
      } else if (states.get(target).waiting().equals(from.waiting())) {
        if (state != idle && thinks(state) && !thinks(target)) {
          throw disturbed();
        }
        rates[stage(key(target))] += moves.rate(move);
      }
    }
    return rates;
  }

  /**
   * After the reply, the service must go the same way whether or not the client has asked again.
   */
  private void checkServiceIgnoresTheNextRequest() {
    Set<AnonymousState> waiting =
        requests.waiting().stream()
            .map(share -> AnonymousState.of(share.configuration(), client.automaton()))
            .collect(Collectors.toSet());
    for (int s = 0; s < states.size(); s++) {
      if (!states.get(s).waiting().isEmpty()) {
        double[] actual = ratesFrom(s);
        double[] expected = ratesFrom(stateOfStage.get(stage(key(s))));
        if (!waiting.contains(AnonymousState.of(states.get(s).configuration(), client.automaton()))
            || !IntStream.range(0, actual.length).allMatch(to -> same(actual[to], expected[to]))) {
          throw disturbed();
        }
      }
    }
  }

  /** Names a stage after the server's state, and the client's too where it takes both. */
  private String name(StageKey key) {
    String name = key.server().name(station.serverAutomaton());
    boolean shared =
        stages.keySet().stream().filter(other -> other.server().equals(key.server())).count() > 1;
    return shared && key.client() != null
        ? name + "/" + key.client().name(station.components().automata().get(client.automaton()))
        : name;
  }

  private SolveException disturbed() {
    return Refusal.because(
        station.serverAutomaton().name()
            + " and "
            + client.name()
            + " still interact after the reply");
  }

  private static boolean same(double one, double other) {
    return Math.abs(one - other) <= ROUNDING * Math.max(one, other);
  }
}
