package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.cli.internal.command.Console;
import org.macaw.cli.internal.command.Main;

class BundledModelsTest {
  private static final Path MODELS = Path.of("examples/models");

  @Test
  void everyModelIsListedAndPrintedAsItIs() throws IOException {
    List<String> listed = listed().filter(name -> !name.startsWith("std.")).toList();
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
  void theComponentsListedAreThoseOfTheCatalogueAndEachPrintsAsAFile() throws IOException {
    List<String> names =
        listed().filter(name -> name.startsWith("std.")).map(name -> name.substring(4)).toList();
    assertThat(names)
        .containsExactlyInAnyOrderElementsOf(
            Pattern.compile("(?m)^\\*\\*`(\\w+)\\(")
                .matcher(Files.readString(Path.of("docs/reference/std.md")))
                .results()
                .map(found -> found.group(1))
                .toList());
    for (String name : names) {
      assertThat(run(0, "examples", name))
          .containsOnlyOnce("\ncomponent ")
          .contains("component " + name + "(")
          .endsWith("\n}\n");
    }
    String edited = run(0, "examples", "std.Pool").replace("measure utilization", "measure busy");
    Model model =
        MacawLanguage.parse("own.macaw", edited + "use P = Pool(work = 1)\nuse U = Users(P, 1, 3)")
            .model();
    assertThat(Macaw.solve(model).value("P.busy")).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void theExtensionMayBeLeftOut() {
    assertThat(run(0, "examples", "repair")).isEqualTo(run(0, "examples", "repair.sm"));
  }

  @Test
  void aMisspeltNameGetsAHint() {
    assertThat(run(2, "examples", "cahce")).contains("did you mean 'cache'");
  }

  private static Stream<String> listed() {
    return run(0, "examples").lines().map(line -> line.split(" ")[0]);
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
