package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path directory;

  @Test
  void aSolutionHasItsTableChartDiagramAndRecord() throws IOException {
    Document page = page("lamp.macaw", ReportModels.LAMP, "solve --set repair=4");

    assertThat(page.select(".badge").eachText()).containsExactly("exact");
    assertThat(page.select(".note").text()).startsWith("auto chose exact");
    assertThat(page.select("tbody td").eachText()).containsExactly("lit", "0.800000");
    assertThat(data(page).at("/charts/0/series/0/values/0").asDouble())
        .isCloseTo(0.8, within(1e-9));
    assertThat(page.select("svg text").eachText())
        .containsExactly("on", "off", "rate failure", "rate repair");
    assertThat(page.select("dl > *").eachText())
        .containsSequence("--set", "repair=4")
        .containsSequence("--seed", "1 (default)");
    assertThat(page.expectFirst("pre").wholeText()).isEqualTo(ReportModels.LAMP);
    assertThat(page.select("footer").text()).contains(Run.macaw("--version").out().strip());
  }

  @Test
  void theRecordHoldsWhatTheModelImports() throws IOException {
    String library =
        "component Clock() {\n  automaton Hand {\n    on -> on : tick! rate 1\n  }\n}\n";
    Files.writeString(directory.resolve("clock.macaw"), library);
    Document page = page("wall.macaw", "import \"clock.macaw\"\nuse Wall = Clock()\n", "solve");

    assertThat(page.select("pre").get(1).wholeText()).isEqualTo(library);
  }

  @Test
  void thePageRefersToNothingOutsideAndCarriesTheLicence() throws IOException {
    Document page = page("lamp.macaw", ReportModels.LAMP, "solve");

    assertThat(page.select("[src], [href]").eachAttr("href")).containsExactly("data:,");
    assertThat(page.select("[src]")).isEmpty();
    assertThat(page.select("style").html()).doesNotContain("url(", "@import");
    assertThat(page.select("script").last().data())
        .contains("Apache ECharts", "Apache License", "Mike Bostock");
  }

  @Test
  void aComparisonChartsTheErrorOfEachClass() throws IOException {
    String command = "compare --methods exact,simulate,mva --precision 0.1";
    Document page = page("clients.macaw", ReportModels.CLIENTS, command);
    JsonNode results =
        Run.macaw(
                ObjectArrays.concat(
                    (command + " --json").split(" "),
                    directory.resolve("clients.macaw").toString()))
            .json()
            .get("results");
    double truth = results.at("/0/measures/throughput[slow]/value").asDouble();
    JsonNode simulated = results.at("/1/measures/throughput[slow]");

    JsonNode chart = data(page).at("/charts/0");
    assertThat(chart.get("categories").toString()).isEqualTo("[\"quick\",\"slow\"]");
    assertThat(chart.findValuesAsText("name")).containsExactly("simulate");
    assertThat(chart.at("/series/0/values/1").asDouble())
        .isCloseTo(100 * (simulated.get("value").asDouble() / truth - 1), within(1e-9));
    assertThat(chart.at("/series/0/errors/1").asDouble())
        .isPositive()
        .isCloseTo(100 * simulated.get("error").asDouble() / truth, within(1e-9));
    assertThat(page.select(".badge").eachText()).containsExactly("exact", "statistical");
    assertThat(page.select(".note").text()).contains("mva does not apply");
    assertThat(page.select("svg[aria-label=Components] text").eachText())
        .contains("Backlog", "3 members in 2 classes", "reply");
  }

  @Test
  void localViewsAreDrawnWithTheirBorders() throws IOException {
    String line =
        """
        queue Stock[i in 1..9] : made[i] -> made[i+1] capacity 1
        automaton Machine[i in 1..10] {
          up -> up : made[i]! rate 1
          up -> down : rate 0.05
          down -> up : rate 0.5
        }
        measure throughput = rate(made[10])
        """;
    Document page = page("line.macaw", line, "solve --method mac --no-audit --precision 0.2");

    assertThat(page.select("#view-0 svg text").eachText())
        .contains("Machine[1]", "Stock[1]")
        .doesNotContain("Machine[10]");
    assertThat(page.select("#view-0 figcaption").text()).contains("view 2 supplies");
    assertThat(page.select("h3").eachText()).contains("Border equations");
  }

  @Test
  void aTransientChartsEachTime() throws IOException {
    JsonNode data = data(page("lamp.macaw", ReportModels.LAMP, "transient --times 0.5,0"));

    JsonNode times = data.at("/dimensions/0/values");
    assertThat(times).hasSize(2);
    for (int i = 0; i < 2; i++) {
      assertThat(data.at("/charts/0/series/0/values/" + i).asDouble())
          .isCloseTo(0.75 + 0.25 * Math.exp(-4 * times.get(i).asDouble()), within(1e-8));
    }
  }

  @Test
  void aSweepKeepsItsFailedPointsAsGaps() throws IOException {
    Document page =
        page("lamp.macaw", ReportModels.LAMP, "sweep --vary failure=1,2 --vary repair=-1,2");

    JsonNode data = data(page);
    assertThat(data.get("dimensions").findValuesAsText("name"))
        .containsExactly("failure", "repair");
    assertThat(data.get("failures").fieldNames()).toIterable().containsExactly("0", "2");
    assertThat(data.at("/charts/0/series/0/values/2").isNull()).isTrue();
    assertThat(data.at("/charts/0/series/0/values/3").asDouble()).isCloseTo(0.5, within(1e-9));
    assertThat(page.select(".warning").text()).contains("2 of 4 points failed");
    assertThat(page.select("td").eachText())
        .containsSequence("failure=2 repair=-1", data.at("/failures/2").asText());
  }

  @Test
  void aWarningOfTheModelIsShown() throws IOException {
    String unreachable = ReportModels.LAMP.replace("}", "  spare -> on : rate 1\n}");

    assertThat(page("lamp.macaw", unreachable, "solve").select(".warning").text())
        .contains("spare");
  }

  @Test
  void anInstanceOpensToItsPartsAndAFamilyIsDrawnOnce() throws IOException {
    Document page = page("racks.macaw", ReportModels.RACKS, "solve");

    Element overview = page.expectFirst("svg[aria-label=Components]");
    assertThat(overview.select("text").eachText())
        .containsExactly("Row[1..3]", "3 × Rack", "pass: [i] to [i+1] in a ring");
    assertThat(page.select("details:not([open]) > summary").eachText())
        .containsExactly("Row[1..3]: 3 × Rack", "Drive[1..2]: 2 × Disk");
    assertThat(page.select(".diagram h3").eachText())
        .containsExactly(
            "Components",
            "Inside Row[1..3]",
            "Automaton Row[1..3].Switch",
            "Inside Row[1..3].Drive[1..2]",
            "Automaton Row[1..3].Drive[1..2].Motor");
    assertThat(page.select("svg a"))
        .hasSize(4)
        .allSatisfy(
            link ->
                assertThat(page.expectFirst(link.attr("href") + " h3").text())
                    .isEqualTo(link.attr("aria-label")));
  }

  @Test
  void anInstanceBeyondTheLastDiagramHasNoLink() throws IOException {
    String lamps =
        IntStream.range(0, 26)
            .mapToObj(i -> "use L" + i + " = Lamp\n")
            .collect(
                Collectors.joining(
                    "", "component Lamp {\n automaton A {\n on -> on : rate 1\n }\n}\n", ""));

    Document page = page("lamps.macaw", lamps, "solve");

    assertThat(page.select(".aside").text()).contains("the first 48 of 53 diagrams");
    assertThat(page.select("svg[aria-label=Components] a")).hasSize(24);
    assertThat(page.select("svg a"))
        .allSatisfy(link -> assertThat(page.select(link.attr("href"))).hasSize(1));
  }

  @Test
  void aNetworkShowsItsStationsRoutesAndSubnets() throws IOException {
    String network =
        """
        class Job : rate 0.1 at Cpu
        station Cpu : time 1 servers 2
        station Disk : time 2
        route Cpu -> Disk 0.25, exit 0.75
        route Disk -> Cpu
        subnet Host : Cpu, Disk
        """;

    assertThat(page("open.macaw", network, "solve").select("svg text").eachText())
        .containsExactlyInAnyOrder(
            "arrivals",
            "exit",
            "Host",
            "Cpu",
            "FIFO, 2 servers",
            "time 1",
            "Disk",
            "FIFO, 1 server",
            "time 2",
            "Job: rate 0.1",
            "0.25",
            "0.75");
  }

  @Test
  void aPrismModelShowsItsModulesAndSharedActions() throws IOException {
    String modules =
        """
        ctmc
        module Left a : [0..2]; [go] a < 2 -> 1 : (a' = a + 1); [back] a > 0 -> 1 : (a' = 0); endmodule
        module Right = Left [a = b, back = home] endmodule
        """;

    assertThat(page("pair.sm", modules, "solve").select("svg text").eachText())
        .containsExactly("Left", "a : 0..2", "Right", "b : 0..2", "[go]");
  }

  @Test
  void anAutomatonTooLargeToDrawIsListed() throws IOException {
    String ring =
        IntStream.range(0, 100)
            .mapToObj(i -> "s" + i + " -> s" + (i + 1) % 100 + " : rate 1\n")
            .collect(Collectors.joining("", "automaton Ring {\n", "}\n"));

    Document page = page("ring.macaw", ring, "solve");

    assertThat(page.select("svg")).isEmpty();
    assertThat(page.select(".diagram tbody tr")).hasSize(100);
    assertThat(
            data(page).get("charts").findValues("categories").stream()
                .mapToInt(JsonNode::size)
                .sum())
        .isEqualTo(100);
  }

  @Test
  void namesAndCommentsStayText() throws IOException {
    Document page = page("odd.lqnx", ReportModels.MARKED_UP, "solve");

    assertThat(page.select("img, [onerror]")).isEmpty();
    assertThat(page.select("script")).hasSize(2);
    assertThat(page.select("td").eachText()).contains("throughput[" + ReportModels.MARKUP + "]");
    assertThat(page.select("svg text").eachText())
        .contains(ReportModels.MARKUP, "visit calls page ×2");
    assertThat(data(page).at("/charts/0/categories/0").asText()).isEqualTo(ReportModels.MARKUP);
    assertThat(page.expectFirst("pre").wholeText()).isEqualTo(ReportModels.MARKED_UP);
  }

  @Test
  void aBadPathIsRefusedBeforeTheSolverFails() throws IOException {
    String model = Files.writeString(directory.resolve("lamp.macaw"), ReportModels.LAMP).toString();
    String missing = directory.resolve("missing/page.html").toString();

    Run run = Run.macaw("solve", model, "--method", "mva", "--html", missing);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no such directory");
  }

  @Test
  void theModelIsNeverOverwritten() throws IOException {
    Path model = Files.writeString(directory.resolve("lamp.macaw"), ReportModels.LAMP);

    assertThat(Run.macaw("solve", model.toString(), "--html", model.toString()).err())
        .contains("would overwrite");
    assertThat(model).hasContent(ReportModels.LAMP);
  }

  @Test
  void aFailedRunLeavesTheOldPageAndASolvedOneStillAnswers() throws IOException {
    String model = Files.writeString(directory.resolve("lamp.macaw"), ReportModels.LAMP).toString();
    Path page = Files.writeString(directory.resolve("page.html"), "old");

    assertThat(Run.macaw("solve", model, "--method", "mva", "--html", page.toString()).status())
        .isEqualTo(3);
    assertThat(page).hasContent("old");
    assertThat(
            Run.macaw("solve", model, "--json", "--html", page.toString())
                .json()
                .at("/measures/lit/value")
                .asDouble())
        .isCloseTo(0.75, within(1e-9));
    assertThat(page).content(StandardCharsets.UTF_8).startsWith("<!DOCTYPE html>");
  }

  private Document page(String name, String text, String command) throws IOException {
    return Jsoup.parse(ReportModels.report(directory.resolve(name), text, command));
  }

  private static JsonNode data(Document page) throws IOException {
    Element script = page.expectFirst("#data");
    return new ObjectMapper().readTree(script.data());
  }
}
