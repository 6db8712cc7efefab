package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.ModelSource;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Recomputes the tables of docs/how-to/early-reply.md. */
class EarlyReplyGuideTest {
  private static final ModelSource ORDERS = Macaw.load(Path.of("examples/models/orders.lqn"));

  private static List<List<String>> rows(String pattern) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(Path.of("docs/how-to/early-reply.md")).stream()
            .filter(line -> line.matches(pattern))
            .map(Splitter.on('|').trimResults().omitEmptyStrings()::splitToList)
            .toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  @Test
  void thePercentilesAreTheExactOnes() throws IOException {
    for (List<String> row : rows("\\| \\d \\| (late|early).*")) {
      boolean early = row.get(1).equals("early");
      Map<String, String> settings =
          Map.of(
              "threads_App",
              row.get(0),
              "calls_order_1_write",
              early ? "0" : "1",
              "calls_order_2_write",
              early ? "1" : "0");
      Result result =
          Macaw.solve(
              ORDERS.withPercentiles(List.of(50.0, 99.0)).model(settings),
              Method.EXACT,
              Options.defaults());

      assertThat(result.value("response_p50[Users]"))
          .isCloseTo(Double.parseDouble(row.get(3)), within(0.0005));
      assertThat(result.value("response_p99[Users]"))
          .isCloseTo(Double.parseDouble(row.get(4)), within(0.005));
    }
  }

  @Test
  void everyCellIsTheExactResponseTime() throws IOException {
    for (List<String> row : rows("\\| [\\d.]+ \\| \\d.*")) {
      boolean early = row.get(2).equals("early");
      List<String> cells = row.subList(3, row.size());
      for (int threads = 1; threads <= cells.size(); threads++) {
        Map<String, String> settings =
            Map.of(
                "think_Users", row.get(0),
                "threads_Db", row.get(1),
                "threads_App", Integer.toString(threads),
                "calls_order_1_write", early ? "0" : "1",
                "calls_order_2_write", early ? "1" : "0");
        Result result = Macaw.solve(ORDERS.model(settings), Method.EXACT, Options.defaults());
        assertThat(result.value("response[Users]"))
            .as("%s", settings)
            .isCloseTo(Double.parseDouble(cells.get(threads - 1)), within(0.0005));
      }
    }
  }
}
