package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times whole runs of {@code ./macaw} for a list of cases. Each has a {@code name}, its {@code
 * args}, and an {@code exit} status unless that is 0. An argument that starts with {@code @} is a
 * file beside the list.
 */
@Command(name = "cases", description = "Time and memory of the cases in the file that CASES names.")
final class CasesSuite implements Suite {
  private static final int LIMIT_SECONDS = 120;

  @Option(names = "--group", description = "Only the cases named GROUP/..., such as open.")
  private String group = "";

  @Override
  public void measure(MarkdownReport report) {
    String file = System.getenv("CASES");
    if (file == null) {
      report.out().println("Set CASES to the path of a cases.json.");
      return;
    }
    report.machine();
    report.table("Whole runs, whose answers are not checked here", "case", "time", "memory");
    for (JsonNode entry : read(Path.of(file))) {
      String name = entry.path("name").asText();
      if (group.isEmpty() || name.startsWith(group + "/")) {
        report.row(
            WholeProcess.attempt(
                    LIMIT_SECONDS, command(entry, Path.of(file)), entry.path("exit").asInt())
                .map(
                    run ->
                        new String[] {
                          name, MarkdownReport.time(run.seconds()), run.megabytes() + " MB"
                        })
                .orElse(new String[] {name, "failed, or over " + LIMIT_SECONDS + " s", ""}));
      }
    }
  }

  private static List<String> command(JsonNode entry, Path file) {
    List<String> command = new ArrayList<>(List.of("./macaw"));
    for (JsonNode argument : entry.path("args")) {
      String text = argument.asText();
      command.add(text.startsWith("@") ? file.resolveSibling(text.substring(1)).toString() : text);
    }
    return command;
  }

  private static JsonNode read(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
