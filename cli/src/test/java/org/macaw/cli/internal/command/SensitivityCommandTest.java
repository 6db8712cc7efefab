package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensitivityCommandTest {
  private static final String LAMPS =
      """
      param lamps = 1
      param life  = 4
      automaton Lamp[lamps] {
        on  -> off : after life
        off -> on  : after 1
      }
      measure lit = mean(count(Lamp.on))
      measure p90 = quantile(time(Lamp.on), 0.9)
      """;

  @TempDir Path directory;

  @Test
  void programsGetEachEffectWithItsError() throws IOException {
    String file = Files.writeString(directory.resolve("lamps.macaw"), LAMPS).toString();

    JsonNode effects = Run.macaw("sensitivity", file, "--json").json().get("elasticities");
    String csv = Run.macaw("sensitivity", file, "--csv", "--measure", "lit").out();

    assertThat(effects.at("/lit/life/value").asDouble()).isCloseTo(0.2, within(1e-6));
    assertThat(effects.at("/p90/life/value").asDouble()).isCloseTo(1, within(1e-6));
    assertThat(effects.at("/lit/lamps/value").asDouble()).isCloseTo(100, within(1e-6));
    assertThat(effects.at("/lit/lamps/one_more").asBoolean()).isTrue();
    assertThat(csv.lines().limit(2))
        .satisfiesExactly(
            header -> assertThat(header).startsWith("method,measure,index,parameter,"),
            row -> assertThat(row).startsWith("exact,lit,,lamps,1.0,true,"));
  }

  @Test
  void theReportRanksBarsAndThatOfASolutionDrawsTheTail() throws IOException {
    JsonNode bars = firstChart("sensitivity");
    JsonNode tail = firstChart("solve");

    assertThat(bars.get("categories").toString()).isEqualTo("[\"lamps, 1 to 2\",\"life\"]");
    assertThat(tail.at("/plane/logarithmic").asBoolean()).isTrue();
    assertThat(tail.at("/series/1/labels/0").asText()).isEqualTo("p90");
    assertThat(tail.at("/series/1/places/0").asDouble()).isCloseTo(4 * Math.log(10), within(1e-8));
  }

  private JsonNode firstChart(String command) throws IOException {
    Path page = ReportModels.report(directory.resolve("lamps.macaw"), LAMPS, command);
    return new ObjectMapper()
        .readTree(Jsoup.parse(page).expectFirst("#data").data())
        .at("/charts/0");
  }
}
