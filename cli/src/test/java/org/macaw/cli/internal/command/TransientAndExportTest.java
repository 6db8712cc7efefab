package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransientAndExportTest {
  @TempDir Path directory;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(
        directory.resolve("lamp.macaw"),
        """
        param fail = 1
        automaton Lamp {
          on -> off : rate fail
          off -> on : rate 3
        }
        measure lit = prob(count(Lamp.on) == 1)
        """);
  }

  @Test
  void jsonListsTheTimesAsGiven() throws IOException {
    JsonNode answer = macaw("transient --times 5,0..0.3:0.1 --json").json();
    assertThat(answer.get("times"))
        .extracting(JsonNode::asDouble)
        .containsExactly(5.0, 0.0, 0.1, 0.2, 0.3);
    assertThat(answer.get("method").asText()).isEqualTo("exact");
    assertThat(answer.at("/measures/lit/values/2").asDouble())
        .isCloseTo(0.75 + Math.exp(-0.4) / 4, within(1e-9));
  }

  @Test
  void csvHasTheTimeOfEachValue() {
    assertThat(macaw("transient --times 0 --set fail=2 --from-steady fail=3 --csv").out())
        .isEqualTo("fail,method,time,measure,index,value,error\n2,exact,0,lit,,0.5,\n");
  }

  @Test
  void autoSimulatesWhenTheChainIsTooLarge() throws IOException {
    JsonNode answer = macaw("transient --times 1 --max-states 1 --precision 0.1 --json").json();
    assertThat(answer.get("method").asText()).isEqualTo("simulate");
    assertThat(answer.at("/measures/lit/errors/0").asDouble()).isBetween(1e-4, 0.08);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 | transient                                | --times
      2 | transient --times 1,,2                   | neither a number nor a range
      2 | transient --times=-1                     | negative
      2 | transient --times 1e999                  | too large
      2 | transient --times 3..1                   | ends before it begins
      2 | transient --times 0..1:0                 | must be above 0
      2 | transient --times 0..1e9                 | more than 100,000
      2 | transient --times 1 --from-steady fial=2 | with --from-steady
      3 | transient --times 1 --method mac-pairs   | mac-pairs finds only the long run
      2 | export --format prism                    | needs --out
      2 | export --what automata --format csv      | cannot hold the automata
      """)
  void aWrongCommandNamesItsCause(int status, String command, String cause) {
    Run run = macaw(command);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void matrixMarketHoldsTheGeneratorWithAllDigits() {
    assertThat(macaw("export --format matrix-market --set fail=1/3").out().lines().skip(2))
        .containsExactly(
            "2 2 4", "1 2 0.3333333333333333", "1 1 -0.3333333333333333", "2 1 3.0", "2 2 -3.0");
  }

  @Test
  void prismGetsThreeFiles() {
    assertThat(macaw("export --set fail=2 --out DIR/lamp.tra").status()).isZero();
    assertThat(directory.resolve("lamp.tra")).hasContent("2 2\n0 1 2.0\n1 0 3.0\n");
    assertThat(directory.resolve("lamp.sta"))
        .hasContent("(state,Lamp_on,Lamp_off)\n0:(0,1,0)\n1:(1,0,1)\n");
    assertThat(directory.resolve("lamp.lab")).hasContent("0=\"init\" 1=\"deadlock\"\n0: 0\n");
  }

  @Test
  void noFileIsReplacedUnlessAllCanBe() throws IOException {
    Files.writeString(directory.resolve("lamp.tra"), "old");
    Files.createDirectory(directory.resolve("lamp.lab"));
    assertThat(macaw("export --out DIR/lamp.tra").status()).isEqualTo(2);
    assertThat(directory.resolve("lamp.tra")).hasContent("old");
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("lamp.macaw", "lamp.tra", "lamp.lab");
  }

  @Test
  void probabilitiesAreThoseOfTheLongRun() {
    assertThat(macaw("export --what probabilities").out().lines())
        .containsExactly(
            "state,probability,\"Lamp.on\",\"Lamp.off\",description",
            "0,0.75,1,0,\"Lamp.on\"",
            "1,0.25,0,1,\"Lamp.off\"");
  }

  private Run macaw(String command) {
    return Run.macaw(
        Stream.of((command + " DIR/lamp.macaw").split(" "))
            .map(word -> word.replace("DIR", directory.toString()))
            .toArray(String[]::new));
  }
}
