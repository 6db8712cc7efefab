package org.macaw.benchmarks.random;

/** Writes the families whose members wait without a queue. */
final class Unqueued {
  private Unqueued() {}

  static void lock(ModelText text) {
    text.byClass("writes", 0.05, 0.9);
    String blockers = text.draws().chance(0.5) ? " + count(User.to_write)" : "";
    text.add(
        "automaton User[clients] {",
        "  thinking -> choosing : after think[self]",
        "  choosing -> to_read : weight 1 - writes[self]",
        "  choosing -> to_write : weight writes[self]",
        "  to_read -> reading : when count(User.writing)" + blockers + " == 0",
        "  to_write -> writing : when count(User.writing) + count(User.reading) == 0",
        "  reading -> thinking : done(self)! after work[self]",
        "  writing -> thinking : done(self)! after 1.5 * work[self]" + text.variability(1),
        "}",
        "measure throughput[c in User] = rate(done[c])",
        "measure wait[c in User] ="
            + " mean(count(User[c].to_read) + count(User[c].to_write)) / throughput[c]",
        "measure utilization = prob(count(User.reading) + count(User.writing) > 0)");
  }

  static void repairCrew(ModelText text) {
    String preference = "";
    if (text.has(Family.PRIORITIES)) {
      text.byClass("urgency", 0.2, 5);
      preference = " weight urgency[self]";
    }
    text.add(
        "automaton Machine[clients] {",
        "  up -> broken : after think[self]" + text.variability(0.3),
        "  broken -> in_shop : pick(self)?" + preference,
        "  in_shop -> up : fixed(self)?",
        "}",
        "automaton Repairer[servers] {",
        "  free -> working(m) : pick(m)!",
        "  working(m) -> free : fixed(m)! after work[m]" + text.variability(1),
        "}",
        "measure throughput[c in Machine] = rate(fixed[c])",
        "measure response[c in Machine] = (clients[c] - mean(count(Machine[c].up))) / throughput[c]",
        "measure utilization = 1 - mean(count(Repairer.free)) / servers");
  }
}
