package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;

/**
 * Exact stays agree with following every member of the plain interpreter, and simulated ones with
 * those.
 */
class RandomStaysTest {
  private static final int MODELS = Integer.getInteger("macaw.models", 40);
  private static final int MOST_STATES = Integer.getInteger("macaw.states", 250);
  private static final double TIME = 1.5;

  @Test
  void inModelsOfEveryFeature() {
    long compared =
        LongStream.range(0, MODELS)
            .filter(seed -> compare(RandomComponents.text(seed), seed % 2 == 0 ? "s1" : "s1 s2"))
            .count();

    assertThat(compared).isGreaterThan(MODELS / 10);
  }

  @Test
  void whereBystandersMayBeLeftOut() {
    long compared =
        LongStream.range(0, MODELS)
            .filter(
                seed -> compare(clients(seed), seed % 2 == 0 ? "waiting" : "waiting served again"))
            .count();

    assertThat(compared).isGreaterThan(MODELS / 2);
  }

  @Test
  void simulationFollowsMembersAndEntries() {
    long compared = 0;
    for (long seed = 0; seed < MODELS / 8; seed++) {
      compared +=
          simulate(
              clients(seed), seed, "A0.waiting, A0.served", "A0[1].served", "Line", "Server.busy");
      String text = RandomComponents.text(seed);
      Matcher queue = Pattern.compile("queue (\\w+)").matcher(text);
      compared +=
          simulate(text, seed, "A0.s1", "A0.s1, A0.s2", queue.find() ? queue.group(1) : "A0.s2");
    }
    assertThat(compared).isGreaterThan(MODELS / 3);
  }

  /** Returns the number of values that both methods gave. */
  private static long simulate(String text, long seed, String... places) {
    List<String> names = new ArrayList<>();
    StringBuilder measures = new StringBuilder();
    for (String place : places) {
      names.add("slow" + names.size());
      measures.append(
          "measure %s = prob(time(%s) > 0.7)%n".formatted(names.get(names.size() - 1), place));
    }
    Result exact;
    Result simulated;
    try {
      Model model = Models.model(text + measures).select(names);
      exact = new ExactSolver().solve(model, Options.defaults().withMaxStates(4L * MOST_STATES));
      simulated = Simulations.simulate(model, 0.1, seed);
    } catch (ModelException | SolveException refused) {
      return 0;
    }
    List<Estimate> given =
        simulated.estimates().stream().filter(one -> one.value().isPresent()).toList();
    for (Estimate one : given) {
      assertThat(one.value().orElseThrow())
          .as("%s in%n%s%s", one.key(), text, measures)
          .isCloseTo(
              exact.value(one.key().toString()), within(1.5 * one.error().orElseThrow() + 1e-9));
    }
    return given.size();
  }

  /** Clients of one queue, with features that do and that do not let later ones matter. */
  private static String clients(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    UnaryOperator<String> perhaps = text -> random.nextInt(5) == 0 ? text : "";
    String leave = perhaps.apply("waiting -> thinking : quit(self)! rate 0.7");
    return """
        automaton A0[[2, 1]] {
          thinking -> waiting  : request(self)! rate self
          waiting  -> served   : start(self)?
          served   -> thinking : reply(self)?
          again    -> waiting  : request(self)!
          %s
          %s
        }
        queue Line : request(c) -> start(c) %s %s %s
        automaton Server[%d] {
          idle    -> busy(c) : start(c)!
          busy(c) -> tidy    : reply(c)! after c / 2 %s %s
          tidy    -> idle    : after %s
          %s
        }
        """
        .formatted(
            leave,
            perhaps.apply("served -> again : reply(self)?"),
            leave.isEmpty() ? "" : "leave quit(c)",
            perhaps.apply("priority c"),
            perhaps.apply("capacity 1"),
            random.nextInt(1, 3),
            perhaps.apply("/ (1 + count(Line))"),
            perhaps.apply("/ (1 + count(A0.thinking))"),
            random.nextBoolean() ? "0" : "0.3",
            perhaps.apply(
                "busy(c) -> both(c, d) : start(d)! priority 1\n both(c, d) -> last(d) : reply(c)! rate 2\n"
                    + "last(d) -> idle : reply(d)! rate 3"));
  }

  private static boolean compare(String text, String states) {
    List<String> names = List.of(states.split(" "));
    String stay = "time(A0." + String.join(", A0.", names) + ")";
    CheckedModel model;
    Optional<Double> truth;
    try {
      model =
          CheckedModel.of(Models.model(text + "measure slow = prob(" + stay + " > " + TIME + ")"));
      List<String> all =
          model.components().automata().get(0).states().stream().map(one -> one.name()).toList();
      Set<Integer> inside = names.stream().map(all::indexOf).collect(Collectors.toSet());
      truth =
          PlainChain.of(model, MOST_STATES).flatMap(chain -> chain.longerStays(0, inside, TIME));
    } catch (ModelException | UnsupportedOperationException | PlainInterpreter.Violation refused) {
      return false;
    }
    if (truth.isEmpty() || truth.get().isNaN()) {
      return false;
    }
    Result result = new ExactSolver().solve(model.select(List.of("slow")), Options.defaults());
    assertThat(result.value("slow"))
        .as("%s in%n%s", stay, text)
        .isCloseTo(truth.get(), within(1e-6));
    return true;
  }
}
