package org.macaw.benchmarks.hunt;

import static org.macaw.benchmarks.random.Draws.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.macaw.benchmarks.random.Draws;

/** Closed networks that are too large for {@code mva} and {@code exact}. */
final class LargeNetwork {
  private LargeNetwork() {}

  /** Writes a network with product form and many classes, which is meant for {@code amva}. */
  static String productForm(Draws draws) {
    return text(draws, draws.whole(7, 10), draws.whole(2, 5), false);
  }

  /** Writes a network of FIFO stations with general service, which is meant for {@code marie}. */
  static String generalFifo(Draws draws) {
    return text(draws, 1, draws.whole(5, 8), true);
  }

  private static String text(Draws draws, int classes, int stations, boolean general) {
    List<String> lines = new ArrayList<>();
    double[] think = new double[classes];

    for (int c = 0; c < classes; c++) {
      int jobs = draws.whole(10, 40);
      think[c] = round(jobs * draws.logUniform(0.7, 1.4));
      lines.add("class C" + c + " : " + jobs + " at Think");
    }
    lines.add("route Think -> S0");
    for (int s = 0; s < stations; s++) {
      lines.add("route S" + s + " -> " + (s + 1 < stations ? "S" + (s + 1) : "Think"));
    }
    lines.add("station Think : servers inf time " + Arrays.toString(think));
    double load = draws.uniform(0.5, 1.6);
    for (int s = 0; s < stations; s++) {
      int servers = draws.chance(0.75) ? 1 : draws.whole(2, 8);
      double mean = load * (s == 0 ? 1 : draws.uniform(0.4, 1)) * servers / classes;
      boolean fifo = general || draws.chance(0.3);
      double[] times = new double[classes];
      Arrays.setAll(times, c -> round(fifo ? mean : mean * draws.uniform(0.3, 1.7)));
      lines.add(
          "station S%s : %s time %s servers %s%s"
              .formatted(
                  s,
                  fifo ? "fifo" : "ps",
                  Arrays.toString(times),
                  servers,
                  general ? " scv " + draws.logUniform(0.25, 6) : ""));
    }
    lines.add("measure throughput = rate(S0)");
    if (draws.chance(general ? 0.2 : 0.6)) {
      lines.add("measure jobs = mean(count(S" + draws.whole(0, stations - 1) + "))");
    }
    return String.join("\n", lines) + "\n";
  }
}
