package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.cli.internal.sweepfile.SweepFile;

class SweepCommandsTest {
  private static final Path SAMPLES = Path.of("src/test/resources/sweep");

  @TempDir Path directory = Path.of("");

  @BeforeEach
  void copyTheModel() throws IOException {
    Files.copy(SAMPLES.resolve("lamps.macaw"), directory.resolve("lamps.macaw"));
  }

  @Test
  void aFailedPointIsRecordedAndTheOthersGoOn() throws IOException {
    Run run = sweep("--vary", "life=-1,3", "--vary", "kinds=[1],[1,2]", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("at life=-1, kinds=[1]: ", "2 of 4 points failed");
    JsonNode points = run.json().path("points");
    assertThat(points.at("/0/errors/0/message").asText()).contains("lamps.macaw:");
    assertThat(points.at("/2/measures").size()).isEqualTo(1);
    assertThat(points.at("/3/set").toString()).isEqualTo("{\"life\":3,\"kinds\":[1,2]}");
    assertThat(points.at("/3/measures/lit[2]/value").asDouble()).isCloseTo(1.2, within(1e-12));
    assertThat(run.out()).containsOnlyOnce("\n}");
  }

  @Test
  void aFileCutAnywhereResumesToTheSameAnswer() throws IOException {
    String answer = saved().out();
    byte[] whole = Files.readAllBytes(file("out"));
    for (int length = 0; length <= whole.length; length += 47) {
      Files.write(file("out"), Arrays.copyOf(whole, length));
      String kept = Files.readString(file("out")).replaceFirst("[^\n]*\\z", "");
      assertThat(saved().out()).isEqualTo(answer);
      assertThat(Files.readString(file("out"))).startsWith(kept).hasLineCount(5);
    }
  }

  @Test
  void aDamagedNumberIsSolvedAgain() throws IOException {
    String answer = saved().out();
    String text = Files.readString(file("out"));
    Files.writeString(file("out"), text.replaceFirst("\"value\":0", "\"value\":9"));
    Run again = saved();
    assertThat(again.err()).contains("1 damaged line", "3 points already");
    assertThat(again.out()).isEqualTo(answer);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=2", "--method=exact", "--set=kinds=[2]", "--measure=lit"})
  void otherOptionsAreNoticed(String option) throws IOException {
    saved();
    assertRefusedAndKept("in place of " + option.replaceFirst("=", " "), option);
  }

  @Test
  void aChangedModelIsNoticed() throws IOException {
    saved();
    Files.writeString(file("lamps.macaw"), "param more = 1\n", StandardOpenOption.APPEND);
    assertRefusedAndKept("the text of its model");
  }

  @Test
  void aChangedImportIsNoticed() throws IOException {
    Files.writeString(file("lamps.macaw"), "import \"near.macaw\"\n", StandardOpenOption.APPEND);
    Files.writeString(file("near.macaw"), "import \"far.macaw\"\n");
    Files.writeString(file("far.macaw"), "component Spare(life = 1) {}\n");
    saved();
    Files.writeString(file("far.macaw"), "component Spare(life = 2) {}\n");
    assertRefusedAndKept("its imports");
  }

  @ParameterizedTest
  @CsvSource({"notes, not a sweep file", "'{\"macaw_sweep\":2,}', needs a newer Macaw"})
  void anotherKindOfFileIsLeftAlone(String text, String cause) throws IOException {
    Files.writeString(file("out"), text);
    assertRefusedAndKept(cause);
  }

  @Test
  void twoRunsCannotShareAFile() throws IOException {
    saved();
    try (SweepFile reader = SweepFile.read(file("out"));
        SweepFile first = SweepFile.resume(file("out"), reader.header())) {
      assertThat(saved().err()).contains("another run is writing it");
      assertThat(first.points(Shard.WHOLE)).hasSize(4);
    }
  }

  @Test
  void shardsMergeIntoTheWholeSweep() {
    for (int shard = 1; shard <= 3; shard++) {
      sweep("--vary", "life=1..4", "--shard", shard + "/3", "--out", name("part" + shard));
    }
    Run partial = Run.macaw("merge", name("part1"), name("part3"), "--out", name("out"));
    assertThat(partial.status()).isEqualTo(3);
    assertThat(partial.out()).isEmpty();
    assertThat(partial.err()).contains("lack 1 of 4 points (from 0: 1)");
    Run whole = Run.macaw("merge", name("part2"), name("out"), "--out", name("out"), "--csv");
    assertThat(whole.status()).isZero();
    assertThat(whole.out()).hasLineCount(5).isEqualTo(sweep("--vary", "life=1..4", "--csv").out());
  }

  @Test
  void shardsOfDifferentSweepsDoNotMerge() {
    sweep("--vary", "life=1..4", "--shard", "1/2", "--out", name("one"));
    sweep("--vary", "life=2..5", "--shard", "2/2", "--out", name("two"));
    Run run = Run.macaw("merge", name("one"), name("two"), "--out", name("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--vary life=2..5 in place of --vary life=1..4");
    assertThat(file("out")).doesNotExist();
  }

  /** The file stays as the first release wrote it. A new version of the format gets its own. */
  @Test
  void aFileOfVersion1Opens() throws IOException {
    Path sample = SAMPLES.resolve("version-1.sweep");
    JsonNode points = Run.macaw("merge", sample.toString(), "--json").json().path("points");
    assertThat(points.at("/0/errors/0/message").asText()).contains("negative");
    assertThat(points.at("/1/reason").asText()).startsWith("auto chose exact");
    assertThat(points.at("/2/measures/lit[2]/value").asDouble()).isCloseTo(1.2, within(1e-12));
    Files.write(file("out"), Files.readAllLines(sample).subList(0, 3));
    Run run = sweep("--set", "kinds=[1,2]", "--vary", "life=-1,1,3", "--out", name("out"));
    assertThat(run.err()).contains("2 points already", "1 of 3 points failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --csv                          | has no what-if
      --vary life                    | needs a name and values
      --vary life=1 --vary life=2    | varied twice
      --vary life=1 --set life=2     | both set and varied
      --vary life=1 --shard 0/2      | i from 1 to n
      --vary life=1 --precision 2    | must be above 0
      --vary life=1 --slurm          | needs --out
      --vary life=1 --tasks 2        | need --slurm
      --vary life=1 --throttle 2     | need --slurm
      --vary life=1 --out no/such    | no such directory
      """)
  void aWrongCommandNamesItsCause(String arguments, String cause) {
    Run run = sweep(arguments.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void aListThatLooksLikeDecimalsGetsAWarning() {
    assertThat(sweep("--vary", "life=1,5,2,5").err()).contains("is read as 4 values");
    assertThat(sweep("--vary", "life=1,2,4,8").err()).isEmpty();
  }

  private void assertRefusedAndKept(String cause, String... more) throws IOException {
    String before = Files.readString(file("out"));
    Run run = saved(more);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(file("out")).hasContent(before);
  }

  private Run saved(String... more) {
    String[] usual = {"--vary", "life=1..4", "--csv", "--out", name("out")};
    return sweep(ObjectArrays.concat(usual, more, String.class));
  }

  private Run sweep(String... arguments) {
    String[] start = {"sweep", name("lamps.macaw")};
    return Run.macaw(ObjectArrays.concat(start, arguments, String.class));
  }

  private String name(String name) {
    return file(name).toString();
  }

  private Path file(String name) {
    return directory.resolve(name);
  }
}
