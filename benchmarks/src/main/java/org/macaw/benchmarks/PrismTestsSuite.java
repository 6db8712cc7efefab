package org.macaw.benchmarks;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.formats.PrismModel;
import picocli.CommandLine.Command;

@Command(
    name = "prism-tests",
    description = "The CTMC results of PRISM's own tests, whose directory PRISM_TESTS names.")
final class PrismTestsSuite implements Suite {
  /** The tests give some results to five digits only. */
  private static final double TOLERANCE = 2e-5;

  private static final Pattern CTMC = Pattern.compile("(?m)^\\s*(ctmc|stochastic)\\b");
  private static final Pattern RESULT =
      Pattern.compile("//\\s*RESULT\\s*(?:\\((.*?)\\))?:\\s*~?(\\S+)");
  private static final Pattern SETTING = Pattern.compile("(\\w+)=([\\w.]+)(?=[,\\s]|$)");
  private static final Pattern NAME = Pattern.compile("^\"(.*?)\"\\s*:");

  /** A value that the test expects, with the constants that it is for. */
  private record Expectation(Map<String, String> settings, String value) {}

  private final Multiset<String> verdicts = TreeMultiset.create();
  private final List<List<String>> wrong = new ArrayList<>();

  @Override
  public void measure(MarkdownReport report) {
    Path root = Path.of(Objects.requireNonNull(System.getenv("PRISM_TESTS"), "set PRISM_TESTS"));
    try (Stream<Path> walk = Files.walk(root)) {
      List<Path> files = walk.sorted().toList();
      for (Path model : files) {
        if (model.toString().matches(".*\\.(sm|prism)")
            && CTMC.matcher(TextFiles.read(model)).find()) {
          files.stream()
              .filter(
                  file ->
                      file.toString().startsWith(model + ".") && file.toString().endsWith(".props"))
              .forEach(properties -> judge(model, properties));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    report.table("Verdicts", "verdict", "results");
    verdicts.forEachEntry((verdict, count) -> report.row(verdict, Integer.toString(count)));
    report.row("all", Integer.toString(verdicts.size()));
    if (!wrong.isEmpty()) {
      report.table("Wrong results", "file", "property", "expected", "found");
      wrong.forEach(cells -> report.row(cells.toArray(String[]::new)));
    }
  }

  /** A result stands in a comment above its property. Those that are no number are left out. */
  private void judge(Path model, Path properties) {
    Path arguments = Path.of(properties + ".args");
    Map<String, String> shared = settings(Files.exists(arguments) ? TextFiles.read(arguments) : "");
    List<Expectation> pending = new ArrayList<>();
    for (String line : TextFiles.read(properties).lines().map(String::strip).toList()) {
      Matcher result = RESULT.matcher(line);
      if (result.lookingAt() && result.group(2).matches("[-+*/\\d.E]+|true|false|Infinity")) {
        Map<String, String> own = new HashMap<>(shared);
        own.putAll(settings(Objects.requireNonNullElse(result.group(1), "")));
        pending.add(new Expectation(own, result.group(2)));
      } else if (!line.isEmpty() && !line.startsWith("//")) {
        Matcher name = NAME.matcher(line);
        String key = name.find() ? name.group(1) : line.replaceFirst("\\s*;$", "");
        pending.forEach(expected -> verdicts.add(verdict(model, properties, key, expected)));
        pending.clear();
      }
    }
  }

  private static Map<String, String> settings(String text) {
    Map<String, String> settings = new HashMap<>();
    SETTING.matcher(text).results().forEach(found -> settings.put(found.group(1), found.group(2)));
    return settings;
  }

  private String verdict(Path model, Path properties, String key, Expectation expected) {
    double found;
    try {
      Model asked =
          PrismModel.read(model)
              .withProperties(properties)
              .model(expected.settings)
              .select(List.of(key));
      found = Macaw.solve(asked).estimates().get(0).value().orElse(Double.NaN);
    } catch (ModelException refusal) {
      return "refused: " + refusal.errors().get(0).message().replaceFirst(";.*", "");
    } catch (SolveException failure) {
      return "not solved: " + failure.getMessage();
    }
    double truth =
        expected.value.equals("Infinity") ? Double.POSITIVE_INFINITY : arithmetic(expected.value);
    if (found == truth
        || Math.abs(found - truth) <= TOLERANCE * Math.min(Math.abs(truth), Math.abs(found))) {
      return "right";
    }
    wrong.add(
        List.of(properties.getFileName().toString(), key, expected.value, Double.toString(found)));
    return "wrong";
  }

  private static double arithmetic(String text) {
    Model constant =
        PrismModel.parse("result", "ctmc module M endmodule").withProperty(text).model();
    return Macaw.solve(constant).estimates().get(0).value().orElseThrow();
  }
}
