package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindCommandTest {
  /** Each lamp is lit for four fifths of the time. */
  private static final String LAMPS =
      """
      param lamps = 1
      component Room(lamps) {
        automaton Lamp[near: lamps, far: 1] {
          on  -> off : after 4
          off -> on  : after 1
        }
        measure lit[c in Lamp] = mean(count(Lamp[c].on))
      }
      use Floor[i in 1..2] = Room(i * lamps)
      """;

  @TempDir Path directory;

  @Test
  void programsGetTheWinnerAndAllThatWasTried() throws IOException {
    JsonNode answer = find("--goal=Floor[2].lit[near] >= 5", "--json").json();

    assertThat(answer.at("/set/lamps").asInt()).isEqualTo(4);
    assertThat(answer.get("measures").size()).isEqualTo(4);
    assertThat(answer.at("/search/runner_up/set/lamps").asInt()).isEqualTo(3);
    assertThat(answer.at("/search/runner_up/status").asText()).isEqualTo("missed");
    assertThat(find("--goal=min(Floor.lit[near]) >= 2", "--csv").out())
        .startsWith("lamps,method,")
        .contains("\n3,exact,");
  }

  @Test
  void aSearchWithoutAWinnerStillDrawsItsGoal() throws IOException {
    Path page = directory.resolve("lamps.html");
    Run run = find("--goal=Floor[1].lit[near] >= 50", "--json", "--html=" + page);
    JsonNode chart =
        new ObjectMapper().readTree(Jsoup.parse(page).expectFirst("#data").data()).at("/charts/0");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().at("/errors/0/message").asText())
        .contains("lamps=6 misses")
        .endsWith("4.8");
    assertThat(chart.at("/plane/levels/0/value").asDouble()).isEqualTo(50);
  }

  @Test
  void aWrongQuestionIsWrongInput() throws IOException {
    for (String wrong :
        new String[] {
          "--goal=Floor[1] > 1",
          "--maximize=lamps",
          "--set=lamps=2",
          "--measure=dark",
          "--max-solves=0",
          "--vary=lamps=1"
        }) {
      assertThat(find(wrong).status()).as(wrong).isEqualTo(2);
    }
  }

  private Run find(String... options) throws IOException {
    String file = Files.writeString(directory.resolve("lamps.macaw"), LAMPS).toString();
    String[] common = {"find", file, "--vary=lamps=1..6", "--minimize=lamps"};
    return Run.macaw(ObjectArrays.concat(common, options, String.class));
  }
}
