package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.macaw.cli.internal.command.Console;
import org.macaw.cli.internal.command.Main;

/**
 * Runs every example in the README and under docs, by the rules in docs/internals/contributing.md.
 */
class ManualTest {
  private static final Pattern TIME =
      Pattern.compile("\\b\\d[\\d.]* m?s\\b|(?<=\"seconds\": )[\\d.E-]+");
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d+\\.\\d{9,}");
  private static final Pattern BARE_FILE_NAME = Pattern.compile("[\\w-]+\\.[a-z]+");

  @TempDir Path scratch;

  /** Returns the README and every page under docs. */
  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    return pages;
  }

  /** Runs the pages whose path contains one of the comma-separated words in macaw.pages, or all. */
  @TestFactory
  List<DynamicNode> examples() throws IOException {
    List<String> words = List.of(System.getProperty("macaw.pages", "").split(","));
    List<DynamicNode> chosen = new ArrayList<>();
    for (Path page : pages()) {
      if (words.stream().anyMatch(page.toString()::contains)) {
        chosen.add(dynamicContainer(page.toString(), tests(page)));
      }
    }
    assertThat(chosen).as("pages whose path contains one of %s", words).isNotEmpty();
    return chosen;
  }

  @Test
  void theReadmeHasAResultToCheck() throws IOException {
    assertThat(Page.parse(Files.readString(Path.of("README.md"))).commands())
        .anyMatch(command -> !command.output().isEmpty());
  }

  private List<DynamicNode> tests(Path file) throws IOException {
    Page page = Page.parse(Files.readString(file));
    Path directory = Files.createTempDirectory(scratch, "page");
    List<Page.Command> commands = new ArrayList<>(page.commands());
    for (Page.ModelBlock model : page.models()) {
      Files.writeString(directory.resolve(model.fileName()), model.text());
      if (commands.stream().noneMatch(command -> command.arguments().contains(model.fileName()))) {
        commands.add(new Page.Command("./macaw solve " + model.fileName(), List.of()));
      }
    }
    List<DynamicNode> tests = new ArrayList<>();
    for (Page.Command command : commands) {
      tests.add(dynamicTest(command.line(), () -> run(file, command, directory)));
    }
    for (JavaSnippet snippet : page.snippets()) {
      tests.add(
          dynamicTest(
              snippet.code().lines().findFirst().orElseThrow(), () -> snippet.check(directory)));
    }
    return tests;
  }

  private static void run(Path file, Page.Command command, Path directory) {
    String[] arguments = command.arguments().toArray(String[]::new);
    for (int i = 1; i < arguments.length; i++) {
      // The measure of an instance, such as Db.response, looks like the name of a file.
      boolean isFile =
          BARE_FILE_NAME.matcher(arguments[i]).matches() && !arguments[i - 1].equals("--measure");
      if (isFile || arguments[i - 1].equals("--out")) {
        arguments[i] = directory.resolve(arguments[i]).toString();
      }
    }
    StringWriter screen = new StringWriter();
    PrintWriter writer = new PrintWriter(screen);
    int status = Main.run(new Console(writer, writer, false), arguments);
    String printed =
        screen.toString().replace(directory + directory.getFileSystem().getSeparator(), "");
    String context = file + ": " + command.line() + "\n" + printed;
    boolean failureShown = command.output().stream().anyMatch(line -> line.contains("error: "));
    assertThat(status).as("%s", context).isIn(failureShown ? List.of(2, 3) : List.of(0));
    if (!command.output().isEmpty()) {
      assertLinesMatch(
          comparable(command.output().stream())
              .map(line -> line.equals("...") ? ">> any >>" : Pattern.quote(line)),
          comparable(printed.lines()),
          context);
    }
  }

  /** Drops what differs between runs: times, the padding that follows them, and last digits. */
  private static Stream<String> comparable(Stream<String> lines) {
    return lines
        .map(line -> TIME.matcher(line).replaceAll("TIME"))
        .map(
            line ->
                LONG_NUMBER
                    .matcher(line)
                    .replaceAll(
                        number ->
                            new BigDecimal(number.group())
                                .round(new MathContext(7))
                                .toPlainString()))
        .map(line -> line.strip().replaceAll(" +", " ").replaceAll("--+", "--"))
        .filter(line -> !line.isEmpty());
  }
}
