package org.macaw.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "examples",
    description = "List the bundled models and the components of std, or print one.",
    footerHeading = "%nExamples:%n",
    footer = {"  macaw examples", "  macaw examples cache > cache.macaw", "  macaw examples Pool"})
final class ExamplesCommand implements Subcommand {
  private static final String MODELS = "/org/macaw/cli/examples/";
  private static final String LIBRARY = "/org/macaw/automata/std/";
  private static final Pattern IMPORT = Pattern.compile("(?m)^import \"(.+)\"$");

  /** A component of the library, from the sentence above it to its closing brace. */
  private static final Pattern COMPONENT =
      Pattern.compile("(?m)^// (.+)\\.\\Rcomponent (\\w+)(?s:.*?)^}\\R");

  /** The files of {@code examples/models}, in the order to read them. */
  private static final ImmutableMap<String, String> TOPICS =
      ImmutableMap.<String, String>builder()
          .put("cmc.macaw", "Unlike clients that share one server")
          .put("early-reply.macaw", "A server that replies before its work is done")
          .put("cache.macaw", "A component with a random branch")
          .put("cold-start.macaw", "Variables, guards and a delay that is not exponential")
          .put("shop.macaw", "A web shop, built from the standard library")
          .put("pool.macaw", "A pool to size for a 99th percentile")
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

  private record Example(String shortName, String topic, String text) {}

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description = "The model or component to print. An extension or 'std.' may be left out.")
  @Nullable String name;

  @Override
  public void run(Console console) {
    Map<String, Example> examples = examples();
    console.answer(name == null ? list(examples) : find(name, examples).text());
  }

  /** Returns the models under their files' names, and then the components as {@code std.Name}. */
  private static Map<String, Example> examples() {
    Map<String, Example> examples = new LinkedHashMap<>();
    TOPICS.forEach(
        (file, topic) ->
            examples.put(file, new Example(stem(file), topic, resource(MODELS + file))));
    IMPORT
        .matcher(resource(LIBRARY + "std.macaw"))
        .results()
        .flatMap(file -> COMPONENT.matcher(resource(LIBRARY + file.group(1))).results())
        .forEach(
            found ->
                examples.put(
                    "std." + found.group(2),
                    new Example(found.group(2), found.group(1), "import std\n\n" + found.group())));
    return examples;
  }

  private static String list(Map<String, Example> examples) {
    int width = examples.keySet().stream().mapToInt(String::length).max().orElseThrow() + 2;
    StringBuilder lines = new StringBuilder();
    examples.forEach(
        (listed, example) ->
            lines.append(Strings.padEnd(listed, width, ' ')).append(example.topic()).append('\n'));
    return lines.toString();
  }

  private static Example find(String name, Map<String, Example> examples) {
    List<String> known = examples.values().stream().map(Example::shortName).toList();
    return examples.entrySet().stream()
        .filter(entry -> entry.getKey().equals(name) || entry.getValue().shortName().equals(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(() -> new ModelException(Arguments.unknown("example", name, known), null));
  }

  private static String stem(String file) {
    return file.substring(0, file.lastIndexOf('.'));
  }

  private static String resource(String path) {
    try {
      return Resources.toString(Resources.getResource(ExamplesCommand.class, path), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the bundled " + path, e);
    }
  }
}
