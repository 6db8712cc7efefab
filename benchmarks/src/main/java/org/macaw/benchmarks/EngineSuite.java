package org.macaw.benchmarks;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.Method;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The exact engine beside PRISM at its best settings, on models of PRISM's benchmark suite. */
@Command(name = "engine", description = "Time, memory and error of exact, beside PRISM.")
final class EngineSuite implements Suite {
  private static final Pattern PRISM_RESULT = Pattern.compile("Result: ([-+.\\dE]+)");
  private static final String THROUGHPUT = "R{\"throughput\"}=? [ S ]";

  /**
   * One question about one model.
   *
   * @param setting of the model's constant, or empty
   * @param best the options with which PRISM is fastest
   * @param reference the answer of PRISM at a tight tolerance
   */
  private record Case(String file, String setting, String property, String best, double reference) {
    String label() {
      return (Path.of(file).getFileName() + " " + setting).strip() + ", `" + property + "`";
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("kanban/kanban.sm", "t=5", THROUGHPUT, "-hybrid -bgs", 0.30712475926818533),
          new Case(
              "fms/fms.sm",
              "n=7",
              "R{\"productivity\"}=? [ S ]",
              "-sparse -bgs",
              102.94373479846774),
          new Case(
              "tandem/tandem.sm",
              "c=511",
              "R{\"customers\"}=? [ S ]",
              "-sparse -bgs",
              511.82899235741434),
          new Case(
              "polling/poll14.sm", "", "S=? [ s1=1 & !(s=1 & a=1) ]", "-hybrid -gs", 0.1325437358),
          new Case(
              "cluster/cluster.sm",
              "N=128",
              "S=? [ \"premium\" ]",
              "-sparse -gs",
              0.997937891093495),
          new Case(
              "cluster/cluster.sm",
              "N=128",
              "P=? [ F<=100 !\"minimum\" ]",
              "-sparse",
              5.1539048707947176e-05));

  @Option(names = "--runs", description = "How often to run each process (3).")
  private int runs = 3;

  @Option(
      names = "--models",
      defaultValue = "${env:PRISM_MODELS}",
      required = true,
      description =
          "The directory of the suite's CTMCs, with kanban/kanban.sm and so on (PRISM_MODELS).")
  private Path models = Path.of("");

  @Option(names = "--large", description = "Also solve two chains of ten million states.")
  private boolean large;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    Optional<String> prism = Optional.ofNullable(System.getenv("PRISM"));
    report.table(
        "Whole process, median of " + runs + " runs",
        "model and property",
        "states",
        "Macaw",
        "memory",
        "error",
        "PRISM's options",
        "PRISM",
        "memory",
        "error",
        "times faster");
    double logRatios = 0;
    for (Case question : CASES) {
      WholeProcess own = WholeProcess.measure(runs, macaw(question));
      double value = own.json().required("measures").elements().next().required("value").asDouble();
      List<String> row =
          new ArrayList<>(List.of(question.label(), own.json().path("states").asText()));
      row.addAll(cells(own, value, question));
      if (prism.isPresent()) {
        WholeProcess peer = WholeProcess.measure(runs, prism(prism.get(), question));
        row.add("`" + question.best() + "`");
        row.addAll(cells(peer, result(peer), question));
        row.add(String.format(Locale.ROOT, "%.1f", peer.seconds() / own.seconds()));
        logRatios += Math.log(peer.seconds() / own.seconds());
      } else {
        row.addAll(List.of("not run: PRISM is not set", "", "", "", ""));
      }
      report.row(row.toArray(String[]::new));
    }
    if (prism.isPresent()) {
      report
          .out()
          .printf(
              Locale.ROOT,
              "%nGeometric mean: %.1f times faster%n",
              Math.exp(logRatios / CASES.size()));
    }
    if (large) {
      report.table("Large chains, one run", "model", "states", "time", "peak memory");
      largeChain(report, "kanban.sm t=6", macaw("kanban/kanban.sm", "t=6", THROUGHPUT));
      largeChain(report, "suite, n = 9", SuiteCase.of(9, 1).command(Method.EXACT));
    }
  }

  private static void largeChain(MarkdownReport report, String label, List<String> command) {
    WholeProcess run = WholeProcess.measure(1, command);
    report.row(
        label,
        run.json().path("states").asText(),
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB");
  }

  private static List<String> cells(WholeProcess run, double value, Case question) {
    return List.of(
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB",
        String.format(Locale.ROOT, "%.0e", Math.abs(value / question.reference() - 1)));
  }

  private List<String> macaw(Case question) {
    return macaw(question.file(), question.setting(), question.property());
  }

  private List<String> macaw(String file, String setting, String property) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "./macaw",
                "solve",
                models.resolve(file).toString(),
                "--property",
                property,
                "--json"));
    command.addAll(setting.isEmpty() ? List.of() : List.of("--set", setting));
    return command;
  }

  private List<String> prism(String launcher, Case question) {
    List<String> command =
        new ArrayList<>(
            List.of(
                launcher, models.resolve(question.file()).toString(), "-pf", question.property()));
    command.addAll(
        question.setting().isEmpty() ? List.of() : List.of("-const", question.setting()));
    command.addAll(Splitter.on(' ').splitToList(question.best()));
    return command;
  }

  private static double result(WholeProcess peer) {
    Matcher found = PRISM_RESULT.matcher(peer.output());
    return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
  }
}
