package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.cli.internal.command.Run.macaw;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path directory;
  private String lamp;
  private String server;

  @BeforeEach
  void writeModels() throws IOException {
    lamp =
        write(
            "a lamp.MACAW",
            """
        param repair = 3
        automaton Lamp {
          on  -> off : rate 1
          off -> on  : rate repair
        }
        measure lit = prob(count(Lamp.on) == 1)
        measure dark = 1 - lit
        """);
    try (InputStream bundled =
        Main.class.getResourceAsStream("/org/macaw/cli/examples/early-reply.macaw")) {
      server = directory.resolve("server.macaw").toString();
      Files.copy(bundled, Path.of(server));
    }
  }

  @Test
  void solveWritesTheSameTableInEveryLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Run run = macaw("solve", lamp);
      assertThat(run.status()).isZero();
      assertThat(run.err()).isEmpty();
      assertThat(run.out()).contains("lit      0.750000", "dark     0.250000", "exact: 2 states");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void autoSaysWhatItChoseInEveryFormat() throws IOException {
    String line = "auto chose exact: the chain is small";
    assertThat(macaw("solve", lamp).out()).contains(line);
    assertThat(macaw("solve", lamp, "--json").json().get("reason").asText()).isEqualTo(line);
    assertThat(macaw("solve", lamp, "--csv").err()).isEqualTo(line + "\n");
    assertThat(macaw("explain", lamp).out()).contains(line, "2 tangible states");
  }

  @Test
  void solveWritesJsonForTheSelectedMeasures() throws IOException {
    JsonNode json =
        macaw("solve", lamp, "--set", "repair=1==1", "--measure", "dark", "--json").json();
    assertThat(json.get("format").asInt()).isEqualTo(1);
    assertThat(json.get("method").asText()).isEqualTo("exact");
    assertThat(json.get("accuracy").asText()).isEqualTo("exact");
    assertThat(json.get("states").asInt()).isEqualTo(2);
    assertThat(json.get("measures").fieldNames()).toIterable().containsExactly("dark");
    assertThat(json.at("/measures/dark/value").asDouble()).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void solveWritesCsvWithTheSettings() {
    List<String> rows = macaw("solve", lamp, "--set", "repair=9", "--csv").out().lines().toList();
    assertThat(rows).hasSize(3).startsWith("repair,method,time,measure,index,value,error");
    assertThat(rows.get(1)).startsWith("9,exact,,lit,,");
    assertThat(Double.parseDouble(rows.get(1).split(",")[5])).isCloseTo(0.9, within(1e-12));
  }

  @Test
  void compareKeepsTheOrderAndJudgesByTheExactAnswer() throws IOException {
    JsonNode json =
        macaw(
                "compare",
                server,
                "--methods",
                "mac-pairs,exact",
                "--measure",
                "utilization",
                "--json")
            .json();
    assertThat(json.get("reference").asText()).isEqualTo("exact");
    assertThat(json.at("/results/0/method").asText()).isEqualTo("mac-pairs");
    double rough = json.at("/results/0/measures/utilization/value").asDouble();
    double exact = json.at("/results/1/measures/utilization/value").asDouble();
    assertThat(json.at("/results/0/max_relative_error").asDouble())
        .isPositive()
        .isCloseTo(Math.abs(rough / exact - 1), within(1e-12));
  }

  @Test
  void compareListsAMethodThatDoesNotApply() throws IOException {
    assertThat(macaw("compare", lamp).out()).contains("0.750000", "mac-pairs does not apply:");
    assertThat(macaw("compare", lamp, "--json").json().at("/refusals/0/reason").asText())
        .isEqualTo("not-applicable");
    assertThat(macaw("compare", lamp, "--csv").err()).contains("mac-pairs gave no answer");
  }

  @Test
  void compareSaysWhenItsReferenceIsNotExact() {
    assertThat(macaw("compare", lamp, "--max-states", "1", "--precision", "0.1").out())
        .contains("simulate, is itself statistical", "simulate +/-", "exact gave no answer:");
  }

  @Test
  void explainShowsWhatTheMethodBuilt() throws IOException {
    assertThat(macaw("explain", server, "--method", "mac-pairs").out())
        .containsIgnoringCase("partition");
    assertThat(macaw("explain", lamp, "--json").json().get("sections")).isNotEmpty();
  }

  @Test
  void warningsGoToStandardErrorAndIntoJson() throws IOException {
    String file =
        write(
            "spare.macaw",
            "automaton A {\n  a -> b : rate 1\n  b -> a : rate 1\n  café -> a : rate 1\n}\n");
    Run check = macaw("check", file);
    assertThat(check.status()).isZero();
    assertThat(check.out()).contains("no errors, 1 warning\n");
    assertThat(check.err()).contains("spare.macaw:4:3: warning:", "café -> a");
    assertThat(macaw("solve", file, "--json").json().get("warnings"))
        .singleElement()
        .asString()
        .contains("café");
  }

  @Test
  void exportWritesToStandardOutputOrAFile() throws IOException {
    assertThat(macaw("export", lamp).out()).contains("digraph automata", "Lamp.off");
    Path file = directory.resolve("chain.dot");
    assertThat(macaw("export", lamp, "--what", "chain", "--out", file.toString()))
        .isEqualTo(new Run(0, "", ""));
    assertThat(Files.readString(file)).contains("digraph chain", "label=\"3.0\"");
  }

  @Test
  void aWrongModelIsShownWithItsPlace() throws IOException {
    String file = write("wrong.macaw", "param speed = 1\nautomaton A {\n  a -> a : rate sped\n}\n");
    Run run = macaw("solve", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains(file + ":3:17: error:", "  3 |   a -> a : rate sped\n    |                 ^\n");
    JsonNode error = macaw("check", file, "--json").json().at("/errors/0");
    assertThat(error.get("file").asText()).isEqualTo(file);
    assertThat(List.of(error.get("line").asInt(), error.get("column").asInt()))
        .containsExactly(3, 17);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      2 | slove LAMP                          | did you mean 'solve'?
      2 | solve                               | MODEL
      2 | solve LAMP --methd exact            | did you mean '--method'?
      2 | solve LAMP --method mac-pair        | did you mean 'mac-pairs'?
      2 | solve LAMP --set repair             | NAME=EXPRESSION
      2 | solve LAMP --set repiar=1           | repair
      2 | solve LAMP --measure bright         | bright
      2 | solve LAMP --precision 2            | --precision must be
      2 | solve LAMP --max-states 0           | --max-states must be
      2 | solve LAMP --precision 0,1          | not a number such as 0.01
      2 | solve LAMP --max-states 1.5         | not a whole number
      2 | solve LAMP --json --csv             | exclude each other
      2 | solve missing.macaw                 | no such file
      2 | solve notes.txt                     | .macaw
      2 | export LAMP --out missing/a.dot     | no such directory
      3 | solve LAMP --max-states 1 --method exact | --max-states
      3 | solve LAMP --method mac-pairs       | queue
      3 | compare LAMP --max-states 1 --methods exact,mac-pairs | no method gave an answer
      """)
  void failuresNameTheirCauseAndPrintNoAnswer(int status, String line, String cause)
      throws IOException {
    Run run = macaw(arguments(line));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains("error: ", cause).doesNotContain("Exception");
    if (line.contains("--json")) {
      assertThat(run.json().fieldNames()).toIterable().containsExactly("format", "errors");
    } else {
      assertThat(run.out()).isEmpty();
      assertThat(macaw(arguments(line + " --json")).json().at("/errors/0/message").asText())
          .isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--help", "solve --help", "compare -h", "explain -h", "check -h", "export -h"})
  void helpHasExamples(String line) {
    Run run = macaw(arguments(line));
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("Usage: macaw", "Examples:");
  }

  private String[] arguments(String line) {
    return Stream.of(line.split(" "))
        .map(word -> word.replace("LAMP", lamp))
        .toArray(String[]::new);
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }
}
