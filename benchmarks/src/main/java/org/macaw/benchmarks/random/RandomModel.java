package org.macaw.benchmarks.random;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.composition.exact.MarkovChain;

/**
 * A component model made from a seed. It measures each class's {@code throughput}, each class's
 * {@code wait} or {@code response}, and a {@code utilization}.
 *
 * @param seed what it was made from
 * @param family what it is built around
 * @param imbalance its longest time scale over its shortest, from 1 to 1,000
 * @param text the model in Macaw's language
 */
public record RandomModel(long seed, Family family, double imbalance, String text) {
  /** The size of chain that {@link #of(long)} stays within. */
  public static final int MOST_STATES = 40_000;

  static final int MOST_CLASSES = 7;
  private static final int MOST_MEMBERS = 6;

  /** Returns the model of a seed. Most have between 1,000 and {@link #MOST_STATES} states. */
  public static RandomModel of(long seed) {
    return of(seed, MOST_STATES);
  }

  /**
   * Returns the model of a seed, with as many clients as a limit on its states allows. The smallest
   * population, two classes of one member, is taken whatever its size.
   */
  public static RandomModel of(long seed, int mostStates) {
    Family family = Family.of(seed);
    Draws draws = new Draws(seed);
    Recipe recipe = Recipe.draw(family, draws);
    return new RandomModel(
        seed, family, recipe.imbalance(), recipe.text(population(recipe, draws, mostStates)));
  }

  /** Returns a model whose population is drawn with no regard to the size of its chain. */
  public static RandomModel ofAnySize(long seed) {
    Family family = Family.of(seed);
    Draws draws = new Draws(seed);
    Recipe recipe = Recipe.draw(family, draws);
    List<Integer> clients =
        Stream.generate(() -> draws.whole(1, MOST_MEMBERS))
            .limit(draws.whole(2, MOST_CLASSES))
            .toList();
    return new RandomModel(seed, family, recipe.imbalance(), recipe.text(clients));
  }

  /**
   * Returns the text with the percentiles of each class's response or wait as its only measures.
   */
  public String withPercentiles() {
    String automaton =
        family == Family.LOCK ? "User" : family == Family.REPAIR_CREW ? "Machine" : "Client";
    String stay =
        switch (family) {
          case LOCK -> "time(User[c].to_read, User[c].to_write)";
          case REPAIR_CREW -> "time(Machine[c].broken, Machine[c].in_shop)";
          default ->
              text.contains("measure wait")
                  ? "time(Backlog[c])"
                  : "time(Client[c].queued, Client[c].served)";
        };
    return text.replaceAll("(?m)^measure .*\\n", "")
        + """
    measure p50[c in %1$s] = quantile(%2$s, 0.5)
    measure p99[c in %1$s] = quantile(%2$s, 0.99)
    measure late[c in %1$s] = prob(%2$s > 2 * sum(work))
    measure p90 = quantile(%3$s, 0.9)
    """
            .formatted(automaton, stay, stay.replace("[c]", ""));
  }

  /** Parses and checks the text. */
  public Model model() {
    return MacawLanguage.parse("random-" + seed, text).model();
  }

  /** Adds classes and then members, one at a time, until the chain reaches a random size. */
  private static List<Integer> population(Recipe recipe, Draws draws, int mostStates) {
    int classes = draws.whole(2, MOST_CLASSES);
    double wanted = draws.logUniform(mostStates / 40.0, mostStates / 3.0);
    List<Integer> clients = List.of(1, 1);
    for (long states = 0; states < wanted; ) {
      List<Integer> larger = grown(clients, classes, draws);
      OptionalLong size = states(recipe.text(larger), mostStates);
      if (size.isEmpty() || larger.equals(clients)) {
        break;
      }
      clients = larger;
      states = size.getAsLong();
    }
    return clients;
  }

  private static List<Integer> grown(List<Integer> clients, int classes, Draws draws) {
    List<Integer> larger = new ArrayList<>(clients);
    List<Integer> open =
        IntStream.range(0, clients.size())
            .filter(c -> clients.get(c) < MOST_MEMBERS)
            .boxed()
            .toList();
    if (clients.size() < classes) {
      larger.add(1);
    } else if (!open.isEmpty()) {
      int chosen = draws.oneOf(open);
      larger.set(chosen, clients.get(chosen) + 1);
    }
    return larger;
  }

  private static OptionalLong states(String text, int mostStates) {
    Model model = MacawLanguage.parse("random", text).model();
    try {
      return OptionalLong.of(
          MarkovChain.of(model, Options.defaults().withMaxStates(mostStates)).states());
    } catch (SolveException tooLarge) {
      return OptionalLong.empty();
    }
  }
}
