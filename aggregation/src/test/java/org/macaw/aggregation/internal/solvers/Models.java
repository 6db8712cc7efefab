package org.macaw.aggregation.internal.solvers;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** Model texts for the tests. */
final class Models {
  static final String CLIENT =
      """
      automaton Client[clients] {
        thinking -> waiting  : request(self)! after think[self]
        waiting  -> served   : start(self)?
        served   -> thinking : reply(self)?
      }
      """;

  static final String QUEUE = "queue Backlog : request(c) -> start(c)\n";

  static final String SERVER =
      """
      automaton Server {
        idle      -> phase1(c) : start(c)!
        phase1(c) -> phase2(c) : reply(c)! after first[c]
        phase2(c) -> idle      : after second[c]
      }
      """;

  static final String THROUGHPUT = "measure throughput[c in Client] = rate(reply[c])\n";

  private Models() {}

  static Model parse(String text) {
    return MacawLanguage.parse("test.macaw", text).model(Map.of());
  }

  static String parameters(int[] clients, double[] think, double[] first, double[] second) {
    return "param clients = %s\nparam think = %s\nparam first = %s\nparam second = %s\n"
        .formatted(
            Arrays.toString(clients),
            Arrays.toString(think),
            Arrays.toString(first),
            Arrays.toString(second));
  }

  /** Returns parameters for three unlike classes of the given sizes. */
  static String parameters(int... clients) {
    return parameters(
        clients, new double[] {3, 7, 5}, new double[] {1, 2, 0.7}, new double[] {0.5, 3, 0.2});
  }

  static Model earlyReply(int[] clients, double[] think, double[] first, double[] second) {
    return parse(parameters(clients, think, first, second) + CLIENT + QUEUE + SERVER + THROUGHPUT);
  }

  /** Returns the paper's worst case, in which a pace of 0.7 loads the server to about 0.9. */
  static Model suite(int classes, int members, double pace, double late) {
    double[] size =
        IntStream.range(0, classes).mapToDouble(i -> 1 + 9.0 * i / (classes - 1)).toArray();
    return earlyReply(
        IntStream.range(0, classes).map(i -> members).toArray(),
        MathArrays.scale(pace * classes * members, size),
        MathArrays.scale(1 - late, size),
        MathArrays.scale(late, size));
  }

  static Result pairs(Model model) {
    return new MacPairsSolver().solve(model, Options.defaults());
  }

  static Result exact(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }
}
