package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PercentilesTest {
  private static final String QUEUE =
      "param load = 0.5\nclass Job : rate load at Cpu\nstation Cpu : time 1\n";

  /** Three users, who think for 2 and are then served for 1 by one thread. */
  private static final String LAYERED =
      """
      P 0 p Desk i p Host f -1
      T 0 t Users r click -1 Desk z 2 m 3 t Web n page -1 Host -1
      E 0 s click 0 -1 f click 1 -1 y click page 1 -1 s page 1 -1 -1
      """;

  @TempDir Path directory = Path.of("");

  private String file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }

  private static double value(Run run, String key) throws IOException {
    return run.json().required("measures").required(key).required("value").asDouble();
  }

  @Test
  void aStationGetsThemByClassAndInTotal() throws IOException {
    String model = file("queue.macaw", QUEUE);
    Run run = Run.macaw("solve", model, "--percentiles", "99.9,99", "--json");

    assertThat(value(run, "response_p99[Cpu,Job]")).isCloseTo(2 * Math.log(100), within(1e-8));
    assertThat(value(run, "response_p99_9[Cpu]")).isCloseTo(2 * Math.log(1000), within(1e-8));
  }

  @Test
  void aLayeredModelAndItsExportAgreeWithTheSameNetwork() throws IOException {
    String network =
        file("n.macaw", "class J : 3 at T\nstation T : time 2 servers inf\nstation S : time 1");
    String layered = file("web.lqn", LAYERED);
    String exported = file("web.macaw", Run.macaw("export", layered, "--percentiles=95").out());
    double expected =
        value(Run.macaw("solve", network, "--percentiles=95", "--json"), "response_p95[S]");

    assertThat(
            value(Run.macaw("solve", layered, "--percentiles=95", "--json"), "response_p95[Users]"))
        .isCloseTo(expected, within(1e-8));
    assertThat(value(Run.macaw("solve", exported, "--json"), "response_p95_Users"))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void aSweepKeepsThemAndItsFileRecordsThem() throws IOException {
    String model = file("queue.macaw", QUEUE);
    String out = "--out=" + directory.resolve("out.jsonl");
    JsonNode points =
        Run.macaw("sweep", model, "--vary=load=0.5,0.9", "--percentiles=50", out, "--json")
            .json()
            .required("points");
    Run other = Run.macaw("sweep", model, "--vary=load=0.5,0.9", out);

    assertThat(points.at("/1/measures/response_p50[Cpu]/value").asDouble())
        .isCloseTo(10 * Math.log(2), within(1e-8));
    assertThat(other.status()).isEqualTo(2);
    assertThat(other.err()).contains("--percentiles 50");
  }

  @Test
  void mistakesAreNamed() throws IOException {
    String automata = file("a.macaw", "automaton A { on -> on : tick! rate 1 }");

    assertThat(Run.macaw("solve", automata, "--percentiles=99").err()).contains("quantile(time(");
    assertThat(Run.macaw("solve", file("q.macaw", QUEUE), "--percentiles=100").err())
        .contains("between 0 and 100");
  }
}
