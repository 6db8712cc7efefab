package org.macaw.benchmarks.random;

/** Writes the clients and the queue of the families that have one. */
final class QueuedClients {
  private QueuedClients() {}

  static void write(ModelText text) {
    String request = text.has(Family.TWO_KINDS) ? "request(self, 1)!" : "request(self)!";
    text.add(
        "automaton Client[clients] {",
        "  thinking -> asking : after think[self]" + text.variability(0.3),
        "  asking -> queued : " + request + " priority 1");
    if (text.has(Family.CAPACITY)) {
      text.add("  asking -> thinking : refused(self)!");
    }
    if (text.has(Family.TIMEOUTS)) {
      text.byClass("patience", 0.5, 6);
      String scale = text.draws().chance(0.5) ? "work[self]" : "sum(work) / size(work)";
      text.add("  queued -> thinking : timeout(self)! after patience[self] * " + scale);
    }
    text.add(
        "  queued -> served : start(self" + kind(text) + ")?",
        "  served -> answered : reply(self)?");
    afterReply(text);
    text.add("}");
    if (text.has(Family.TWO_KINDS)) {
      batches(text);
    }
    queue(text);
    text.add(
        "measure throughput[c in Client] = rate(reply[c])",
        text.draws().chance(0.5)
            ? "measure wait[c in Client] = mean(count(Backlog[c])) / rate(request[c])"
            : "measure response[c in Client] ="
                + " mean(count(Client[c].queued) + count(Client[c].served)) / rate(request[c])");
  }

  /** Returns the argument that follows the client in a request, if there is one. */
  static String kind(ModelText text) {
    return text.has(Family.TWO_KINDS) ? ", kind" : "";
  }

  private static void afterReply(ModelText text) {
    if (text.has(Family.BRANCHES)) {
      text.byClass("again", 0.05, 1.5);
      text.add("  answered -> asking : weight again[self]");
    }
    if (!text.has(Family.TWO_QUEUES)) {
      text.add("  answered -> thinking");
      return;
    }
    if (text.draws().chance(0.4)) {
      text.byClass("skip", 0.1, 2);
      text.add("  answered -> thinking : weight skip[self]");
    }
    text.add("  answered -> ordering : order(self)!", "  ordering -> thinking : shipped(self)?");
  }

  private static void batches(ModelText text) {
    text.parameter("batches", text.draws().whole(1, 2));
    text.parameter("bulk", text.draws().logUniform(0.3, 3) + " * sum(work) / size(work)");
    text.parameter("rest", text.draws().uniform(4, 20) + " * batches * bulk");
    text.add(
        "automaton Batch[batches] {",
        "  var left : 0..2 = 0",
        "  resting -> sending : after rest do left = 2",
        "  sending -> waiting : request(self, 2)! when left > 0 do left = left - 1",
        "  sending -> resting : finished! when left == 0",
        "  waiting -> served : start(self, kind)?",
        "  served -> sending : reply(self)?",
        "}",
        "measure throughput_of_batches = rate(finished)");
  }

  private static void queue(ModelText text) {
    String arguments = "(c" + kind(text) + ")";
    StringBuilder queue =
        new StringBuilder("queue Backlog : request" + arguments + " -> start" + arguments);
    if (text.has(Family.CAPACITY)) {
      queue.append(" capacity ").append(text.draws().whole(1, 4));
    }
    if (text.has(Family.PRIORITIES)) {
      int ranks = text.draws().whole(2, 3);
      text.parameter("rank", "[mod(i, " + ranks + ") for i in 1..size(clients)]");
      queue.append(text.has(Family.TWO_KINDS) ? " priority -kind" : " priority rank[c]");
    }
    if (text.has(Family.TIMEOUTS)) {
      queue.append(" leave timeout(c)");
    }
    text.add(queue.toString());
  }
}
