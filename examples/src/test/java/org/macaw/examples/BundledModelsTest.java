package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.cli.internal.command.Console;
import org.macaw.cli.internal.command.Main;

class BundledModelsTest {
  private static final Path MODELS = Path.of("examples/models");

  @Test
  void everyModelIsListedAndPrintedAsItIs() throws IOException {
    List<String> listed = run(0, "examples").lines().map(line -> line.split(" ")[0]).toList();
    try (Stream<Path> files = Files.list(MODELS)) {
      assertThat(listed)
          .containsExactlyInAnyOrderElementsOf(
              files.map(file -> file.getFileName().toString()).toList());
    }
    for (String name : listed) {
      assertThat(run(0, "examples", name)).isEqualTo(Files.readString(MODELS.resolve(name)));
    }
  }

  @Test
  void theExtensionMayBeLeftOut() {
    assertThat(run(0, "examples", "repair")).isEqualTo(run(0, "examples", "repair.sm"));
  }

  @Test
  void aMisspeltNameGetsAHint() {
    assertThat(run(2, "examples", "cahce")).contains("did you mean 'cache'");
  }

  private static String run(int status, String... arguments) {
    StringWriter screen = new StringWriter();
    PrintWriter writer = new PrintWriter(screen);
    assertThat(Main.run(new Console(writer, writer, false), arguments))
        .as("%s", screen)
        .isEqualTo(status);
    return screen.toString();
  }
}
