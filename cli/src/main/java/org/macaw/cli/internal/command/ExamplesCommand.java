package org.macaw.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "examples",
    description = "List the bundled models, or print one.",
    footerHeading = "%nExamples:%n",
    footer = {"  macaw examples", "  macaw examples cache > cache.macaw"})
final class ExamplesCommand implements Subcommand {
  /** The files of {@code examples/models}, in the order to read them. */
  private static final ImmutableMap<String, String> TOPICS =
      ImmutableMap.<String, String>builder()
          .put("cmc.macaw", "Unlike clients that share one server")
          .put("early-reply.macaw", "A server that replies before its work is done")
          .put("cache.macaw", "A component with a random branch")
          .put("cold-start.macaw", "Variables, guards and a delay that is not exponential")
          .put("three-queues.macaw", "The smallest queueing network")
          .put("time-sharing.macaw", "A network with a limit on memory")
          .put("many-servers.macaw", "A station with many servers, and hundreds of jobs")
          .put("shortest-queue.macaw", "Routes that read the state")
          .put("go-back-n.macaw", "An open M/G/1 queue")
          .put("web-start.macaw", "How soon a web farm settles")
          .put("web-upgrade.macaw", "The time after an upgrade")
          .put("two-paths.macaw", "When a flow-equivalent server misleads")
          .put("two-starts.macaw", "The same, as the start varies")
          .put("bookshop.lqnx", "A layered model with a software bottleneck")
          .put("orders.lqn", "A layered model of three tiers, in plain text")
          .put("repair.sm", "A PRISM model of machines and a mechanic")
          .buildOrThrow();

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description = "The model to print. Its extension may be left out.")
  @Nullable String name;

  @Override
  public void run(Console console) {
    console.answer(name == null ? list() : text(file(name)));
  }

  private static String list() {
    int width = TOPICS.keySet().stream().mapToInt(String::length).max().orElseThrow() + 2;
    StringBuilder lines = new StringBuilder();
    TOPICS.forEach(
        (file, topic) ->
            lines
                .append(file)
                .append(" ".repeat(width - file.length()))
                .append(topic)
                .append('\n'));
    return lines.toString();
  }

  private static String file(String name) {
    List<String> stems = TOPICS.keySet().stream().map(ExamplesCommand::stem).toList();
    return TOPICS.keySet().stream()
        .filter(file -> file.equals(name) || stem(file).equals(name))
        .findFirst()
        .orElseThrow(() -> new ModelException(Arguments.unknown("example", name, stems), null));
  }

  private static String stem(String file) {
    return file.substring(0, file.lastIndexOf('.'));
  }

  private static String text(String file) {
    try {
      return Resources.toString(
          Resources.getResource(ExamplesCommand.class, "/org/macaw/cli/examples/" + file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the bundled " + file, e);
    }
  }
}
