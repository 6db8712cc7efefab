package org.macaw.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.Macaw;
import org.macaw.Search;
import org.macaw.SearchResult;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.report.SearchReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "find",
    description = "Find the best setting of some parameters that meets your goals.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw find examples/models/pool.macaw --vary threads=1..64 --goal 'p99<=0.15' --minimize threads"
    })
final class FindCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description = "Values such as 1..64 or 1,2,4. The range 0.5..2.0 is continuous. Repeatable.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--goal",
      paramLabel = "CONDITION",
      description = "A condition on measures and parameters, such as 'p99 <= 0.2'. Repeatable.")
  List<String> goals = new ArrayList<>();

  @Option(
      names = "--minimize",
      paramLabel = "EXPRESSION",
      description = "What the best setting has least of.")
  @Nullable String least;

  @Option(
      names = "--maximize",
      paramLabel = "EXPRESSION",
      description = "What the best setting has most of.")
  @Nullable String most;

  @Option(
      names = "--max-solves",
      paramLabel = "N",
      description = "Try no new setting after so many solves (default 200).")
  @Nullable Integer mostSolves;

  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Override
  public void run(Console console) {
    Search search = search(console);
    // The winner's result holds the warnings of its own model.
    Format format = output.format(List.of(), input.settings);
    if (html.file != null) {
      html.prepare(input, search.firstModel(), runner.options());
    }
    SearchResult found = runner.run(console, options -> Macaw.find(search, choice.method, options));
    found.warnings().forEach(console::warn);
    html.write(() -> SearchReport.of(found));
    console.answer(format.search(found));
    if (found.best().isEmpty()) {
      throw new PartialAnswer(found.summary().get(0));
    } else if (output.csv) {
      // Rows of values have no room for it.
      found.summary().forEach(line -> console.note(line + "\n"));
    }
  }

  private Search search(Console console) {
    if (least != null && most != null) {
      throw new ModelException("--minimize and --maximize exclude each other", null);
    } else if (mostSolves != null && mostSolves <= 0) {
      throw new ModelException("--max-solves must be positive, not " + mostSolves, null);
    }
    Search search = Search.of(input.source()).withSettings(input.settings).select(input.measures);
    for (String assignment : varied) {
      search = SweepArguments.vary(assignment, console, search::vary);
    }
    for (String goal : goals) {
      search = search.goal(goal);
    }
    search = least == null ? search : search.minimize(least);
    search = most == null ? search : search.maximize(most);
    return mostSolves == null ? search : search.withMostSolves(mostSolves);
  }
}
