package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.List;

/** The distributions of the server by itself and of each client by itself. */
final class Marginals {
  private final List<Share> server = new ArrayList<>();
  private final List<List<Share>> clients = new ArrayList<>();

  Marginals(List<ClientClass> classes, MeanValues values) {
    // Near saturation the throughputs can overfill the server slightly.
    double idle = Math.max(values.idle(), 0);
    double total = 1 - values.idle() + idle;
    server.add(new Share(classes.get(0).cycle().idleConfiguration(), idle));
    for (int i = 0; i < classes.size(); i++) {
      Cycle cycle = classes.get(i).cycle();
      double throughput = values.throughput(i);
      List<Share> client = new ArrayList<>();
      client.add(new Share(cycle.idleConfiguration(), throughput / cycle.requests().rate()));
      double queued = throughput * values.waitingTime(i);
      cycle
          .requests()
          .waiting()
          .forEach(share -> client.add(new Share(share.configuration(), queued * share.weight())));
      double[] times = cycle.service().stageTimes();
      for (int stage = 0; stage < times.length; stage++) {
        double probability = throughput * times[stage];
        server.add(
            new Share(
                cycle.stageConfiguration(stage), classes.get(i).members() * probability / total));
        if (!cycle.service().stages().get(stage).released()) {
          client.add(new Share(cycle.stageConfiguration(stage), probability));
        }
      }
      clients.add(client);
    }
  }

  /** Returns states that are right about the server only. */
  List<Share> server() {
    return server;
  }

  /** Returns states that are right about one client of a class, and its request, only. */
  List<Share> client(int i) {
    return clients.get(i);
  }
}
