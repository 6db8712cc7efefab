package org.macaw.cli.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.Macaw;
import org.macaw.cli.Sweep;
import org.macaw.cli.SweepPoint;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.report.SweepReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description = "Solve a model at many settings of its parameters.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw sweep examples/models/cache.macaw --vary users=1,2,5..20:5",
      "  macaw sweep examples/models/cache.macaw --vary users=1..20 --csv"
    })
final class SweepCommand implements Action {
  @Mixin ModelArguments input = new ModelArguments();
  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description = "Values such as 1,2,4 or 0.5..2:0.5. Repeatable; the last moves fastest.")
  List<String> varied = new ArrayList<>();

  @Override
  public void run(Console console) {
    Sweep sweep = sweep();
    Model model = sweep.firstModel();
    Format format = output.format(model, input.settings);
    html.prepare(input, model, runner.options());
    List<SweepPoint> points = new ArrayList<>();
    runner.run(
        console,
        options -> {
          Macaw.sweep(sweep, choice.method, options, points::add);
          return points;
        });
    html.write(() -> SweepReport.of(points));
    try {
      format.sweep(points, console.out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    console.out().flush();
  }

  private Sweep sweep() {
    Sweep sweep = Sweep.of(input.source()).withSettings(input.settings).select(input.measures);
    for (String assignment : varied) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw new ModelException(
            "--vary needs a name and values, as in users=1,2,4, not '" + assignment + "'", null);
      }
      sweep = sweep.vary(assignment.substring(0, equals), assignment.substring(equals + 1));
    }
    return sweep;
  }
}
