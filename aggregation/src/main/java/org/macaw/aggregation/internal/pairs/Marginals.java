package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.List;

/** The distributions of the server by itself and of each client by itself. */
final class Marginals {
  private final List<WeightedState> server = new ArrayList<>();
  private final List<List<WeightedState>> clients = new ArrayList<>();

  Marginals(List<ClientClass> classes, MeanValues values) {
    // Near saturation the throughputs can overfill the server slightly.
    double idle = Math.max(values.idle(), 0);
    double total = 1 - values.idle() + idle;
    server.add(new WeightedState(classes.get(0).cycle().idleConfiguration(), idle));
    for (int i = 0; i < classes.size(); i++) {
      ClientCycle cycle = classes.get(i).cycle();
      double throughput = values.throughput(i);
      List<WeightedState> client = new ArrayList<>();
      client.add(
          new WeightedState(cycle.idleConfiguration(), throughput / cycle.requests().rate()));
      double queued = throughput * values.waitingTime(i);
      cycle
          .requests()
          .waiting()
          .forEach(
              share ->
                  client.add(new WeightedState(share.configuration(), queued * share.weight())));
      double[] times = cycle.service().stageTimes();
      for (int stage = 0; stage < times.length; stage++) {
        double probability = throughput * times[stage];
        server.add(
            new WeightedState(
                cycle.stageConfiguration(stage), classes.get(i).members() * probability / total));
        if (!cycle.service().stages().get(stage).released()) {
          client.add(new WeightedState(cycle.stageConfiguration(stage), probability));
        }
      }
      clients.add(client);
    }
  }

  /** Returns weighted states that have the server's marginal distribution. */
  List<WeightedState> server() {
    return server;
  }

  /** Returns weighted states that have the marginal distribution of one client and its request. */
  List<WeightedState> client(int i) {
    return clients.get(i);
  }
}
