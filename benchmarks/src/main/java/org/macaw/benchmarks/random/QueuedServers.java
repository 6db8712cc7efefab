package org.macaw.benchmarks.random;

/** Writes the servers of the families that have a queue. */
final class QueuedServers {
  private QueuedServers() {}

  static void write(ModelText text) {
    String job = "(c" + QueuedClients.kind(text) + ")";
    String work = text.has(Family.TWO_KINDS) ? "(if kind == 1 then work[c] else bulk)" : "work[c]";
    text.parameter("late", text.has(Family.EARLY_REPLY) ? text.draws().uniform(0.1, 0.9) : 0);
    String early = "after (1 - late) * " + work;
    String replied = text.has(Family.EARLY_REPLY) ? "phase2" + job : "idle";
    text.add("automaton Server[servers] {", "  idle -> phase1" + job + " : start" + job + "!");
    // A Coxian delay must be the only timed way out of its state.
    String variability = text.has(Family.BREAKDOWNS) ? "" : text.variability(1);
    if (text.has(Family.NESTED_CALL)) {
      text.parameter("requery", text.draws().uniform(0, 0.5));
      text.add(
          "  phase1"
              + job
              + " -> blocked"
              + job
              + " : query(self, c)! "
              + early
              + " / 2"
              + variability,
          "  blocked" + job + " -> deciding" + job + " : answer(self)?",
          "  deciding" + job + " -> phase1" + job + " : weight requery",
          "  deciding" + job + " -> " + replied + " : reply(c)!");
    } else {
      text.add("  phase1" + job + " -> " + replied + " : reply(c)! " + early + variability);
    }
    if (text.has(Family.EARLY_REPLY)) {
      text.add("  " + replied + " -> idle : after late * " + work + text.variability(0.4));
    }
    if (text.has(Family.BREAKDOWNS)) {
      breakdowns(text, job);
    }
    text.add("}", "measure utilization = 1 - mean(count(Server.idle)) / servers");
    if (text.has(Family.NESTED_CALL)) {
      database(text);
    }
    if (text.has(Family.TWO_QUEUES)) {
      secondServer(text);
    }
  }

  private static void breakdowns(ModelText text, String job) {
    text.parameter("repair", text.draws().logUniform(0.3, 10) + " * sum(work) / size(work)");
    text.parameter("uptime", text.draws().logUniform(3, 30) + " * repair");
    text.add(
        "  phase1" + job + " -> down" + job + " : after uptime",
        "  down" + job + " -> phase1" + job + " : after repair" + text.variability(1));
  }

  private static void database(ModelText text) {
    text.byClass("lookup", 0.1, 0.7);
    text.add(
        "queue Queries : query(t, c) -> fetch(t, c)",
        "automaton Database {",
        "  idle -> reading(t, c) : fetch(t, c)!",
        "  reading(t, c) -> committing : answer(t)! after lookup[c] * work[c]",
        "  committing -> idle : after " + text.draws().uniform(0.05, 0.5) + " * min(work)",
        "}");
  }

  private static void secondServer(ModelText text) {
    text.byClass("packing", 0.2, 1.5);
    text.parameter("tidying", text.draws().chance(0.5) ? text.draws().uniform(0.1, 0.7) : 0);
    text.add(
        "queue Orders : order(c) -> pack(c)",
        "automaton Packer {",
        "  idle -> phase1(c) : pack(c)!",
        "  phase1(c) -> phase2(c) : shipped(c)! after (1 - tidying) * packing[c] * work[c]",
        "  phase2(c) -> idle : after tidying * packing[c] * work[c]",
        "}");
  }
}
