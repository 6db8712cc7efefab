package org.macaw.benchmarks.hunt;

import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.benchmarks.layered.RandomLayeredModel;
import org.macaw.benchmarks.random.Draws;
import org.macaw.benchmarks.random.RandomModel;
import org.macaw.formats.LqnModel;

/**
 * The model that a seed stands for. It has a long run.
 *
 * @param measures the few that are checked, or none to check all
 */
public record HuntModel(long seed, Kind kind, String text, List<String> measures) {
  /** Which generator wrote a model. */
  public enum Kind {
    SERVICES,
    NETWORK,
    LAYERED,
    FAMILY
  }

  /** Draws the model. */
  public static HuntModel of(long seed) {
    Draws draws = new Draws(seed);
    return switch (Math.floorMod(seed, 10)) {
      case 0 -> layered(seed);
      case 5 ->
          new HuntModel(
              seed, Kind.FAMILY, RandomModel.ofAnySize(seed).text(), List.of("utilization"));
      case 8 ->
          new HuntModel(
              seed,
              Kind.NETWORK,
              seed % 20 == 8 ? LargeNetwork.generalFifo(draws) : LargeNetwork.productForm(draws),
              List.of());
      case 2, 4, 6 -> new HuntModel(seed, Kind.NETWORK, RandomNetwork.text(draws), List.of());
      default -> new HuntModel(seed, Kind.SERVICES, RandomServices.text(draws), List.of());
    };
  }

  private static HuntModel layered(long seed) {
    RandomLayeredModel model = RandomLayeredModel.small(seed);
    String measure = model.isOpen() ? "busy[Server1]" : "throughput[Users1]";
    return new HuntModel(seed, Kind.LAYERED, model.text(), List.of(measure));
  }

  /** Parses and checks the text. */
  public Model model() {
    String name = "hunt-" + seed;
    Model model =
        kind == Kind.LAYERED
            ? LqnModel.parse(name + ".lqnx", text).model()
            : MacawLanguage.parse(name, text).model();
    return measures.isEmpty() ? model : model.select(measures);
  }
}
