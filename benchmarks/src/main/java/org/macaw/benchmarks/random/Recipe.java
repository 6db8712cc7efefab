package org.macaw.benchmarks.random;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * All of a random model but its population.
 *
 * @param families the main family and those mixed into it
 * @param load the work offered to each server if no client ever waited or was served
 * @param imbalance the longest time scale over the shortest
 * @param body the parameters and statements that the families need
 */
record Recipe(
    Set<Family> families,
    double load,
    double imbalance,
    int servers,
    Timescales timescales,
    String body) {
  private static final double MIXING_CHANCE = 0.12;

  static Recipe draw(Family main, Draws draws) {
    Set<Family> families = mix(main, draws);
    double load = draws.chance(0.5) ? draws.logUniform(0.1, 8) : draws.logUniform(0.5, 3);
    double imbalance = draws.chance(0.4) ? draws.logUniform(1, 10) : draws.logUniform(1, 1000);
    int servers = families.contains(Family.THREAD_POOL) ? draws.whole(2, 4) : 1;
    ModelText text = new ModelText(families, draws);
    switch (main) {
      case LOCK -> Unqueued.lock(text);
      case REPAIR_CREW -> Unqueued.repairCrew(text);
      default -> {
        QueuedClients.write(text);
        QueuedServers.write(text);
      }
    }
    return new Recipe(
        families, load, imbalance, servers, Timescales.draw(draws, imbalance), text.toString());
  }

  private static Set<Family> mix(Family main, Draws draws) {
    Set<Family> families = EnumSet.of(main);
    for (Family other : companions(main)) {
      if (draws.chance(chanceOfJoining(other, main))) {
        families.add(other);
      }
    }
    if (families.contains(Family.TWO_KINDS)) {
      // Batches have no way to give up, and a kind cannot name the entry that leaves.
      families.removeAll(
          main == Family.TIMEOUTS || main == Family.CAPACITY
              ? Set.of(Family.TWO_KINDS)
              : Set.of(Family.TIMEOUTS, Family.CAPACITY));
    }
    return families;
  }

  private static Set<Family> companions(Family main) {
    return switch (main) {
      case LOCK -> EnumSet.of(Family.COXIAN);
      case REPAIR_CREW -> EnumSet.of(Family.COXIAN, Family.THREAD_POOL, Family.PRIORITIES);
      default -> EnumSet.range(Family.EARLY_REPLY, Family.TWO_KINDS);
    };
  }

  private static double chanceOfJoining(Family other, Family main) {
    boolean usual =
        other == Family.EARLY_REPLY
            || (other == Family.THREAD_POOL
                && (main == Family.NESTED_CALL || main == Family.REPAIR_CREW));
    return usual ? 0.6 : MIXING_CHANCE;
  }

  /** Returns the model for these members of each class. */
  String text(List<Integer> clients) {
    return String.join(
        "\n",
        "// " + families + ", imbalance " + imbalance,
        "param clients = " + clients,
        "param servers = " + servers,
        "param load = " + load,
        "param work = " + timescales.work().subList(0, clients.size()),
        "param pause = " + timescales.pause().subList(0, clients.size()),
        "param offered = sum([clients[i] * work[i] / pause[i] for i in 1..size(clients)])",
        "param think = [pause[i] * offered / (servers * load) for i in 1..size(clients)]",
        body);
  }
}
