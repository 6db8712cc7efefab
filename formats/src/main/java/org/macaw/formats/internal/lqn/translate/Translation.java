package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.macaw.automata.internal.check.ModelChecker;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Commentary;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.syntax.ModelReader;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.formats.internal.lqn.check.LayerChecker;
import org.macaw.formats.internal.lqn.commentary.Bottleneck;
import org.macaw.formats.internal.lqn.commentary.Overload;
import org.macaw.formats.internal.lqn.commentary.TaskDiagram;
import org.macaw.formats.internal.lqn.model.BlockingGraph;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Replicas;

/** A layered model written in the Macaw language, which is also how it is solved. */
public final class Translation {
  private final String name;

  /** The model as its file gives it, and with its replicas written out. */
  private final CallGraph declared;

  private final CallGraph requests;
  private final BlockingGraph blocking;
  private final GeneratedSource script;
  private final Map<MeasureKey, Integer> keys;
  private final Map<String, Double> parameters;

  public Translation(
      String name,
      CallGraph declared,
      Map<Quantity, Double> values,
      VariableLinks links,
      List<Percentile> percentiles) {
    this.name = name;
    this.declared = declared;
    Replicas replicas = new Replicas(declared.layers);
    requests = replicas.exist() ? LayerChecker.check(replicas.flat) : declared;
    LayeredNetwork layers = requests.layers;
    TranslationContext context = new TranslationContext(requests, replicas, values, links);
    blocking = context.blocking;
    parameters = context.parameters.numbers();
    List<TaskWriter> tasks =
        layers.tasks().stream()
            .filter(task -> !requests.usedOf(task).isEmpty())
            .map(task -> new TaskWriter(context, task))
            .toList();
    GeneratedSource body = new GeneratedSource(layers.location());
    tasks.forEach(task -> task.write(body));
    layers.processors().forEach(processor -> context.host(processor).write(body));
    keys = MeasureWriter.write(context, percentiles, body);
    script = new GeneratedSource(layers.location());
    script.comment("The layered model " + name + ", as automata.");
    script.line("// A member of a task is a thread, and c is the caller that waits for it.");
    script.line("// A request is its caller, or 0 for none, and a number for what it asks.");
    if (replicas.exist()) {
      script.line("// To change the number of replicas, export again with --set.");
    }
    script.line("");
    context.parameters.write(body, script);
    script.append(body);
  }

  /** Returns the text, in which replicas are instances of components. */
  public String text() {
    return requests.equals(declared)
        ? script.text()
        : ReplicaComponents.fold(script.text(), parse().components());
  }

  private CheckedModel parse() {
    return ModelChecker.check(ModelReader.read(name, script.text(), script::origin), Map.of());
  }

  /**
   * Returns the model, with the layered file's own names in its measures and places in its errors.
   */
  public CheckedModel model(List<Diagnostic> warningsOfFile) {
    CheckedModel parsed = parse();
    List<Measure> measures = shown(parsed.measures().measures());
    return new CheckedModel(
            name,
            parsed.components(),
            new Measures(parsed.measures().statistics(), measures),
            Stream.of(warningsOfFile, unusedEntries(), declared.unreached, idealShares())
                .flatMap(List::stream)
                .toList())
        .with(new LayeredCommentary(declared, requests, blocking))
        .withParameters(parameters);
  }

  /** Leaves out the measures of single replicas, whose formulas go into those that read them. */
  private List<Measure> shown(List<Measure> written) {
    boolean all = keys.size() == written.size();
    List<Expression> formulas = new ArrayList<>();
    for (Measure measure : written) {
      formulas.add(
          all
              ? measure.formula()
              : Expressions.rewrite(
                  measure.formula(),
                  part ->
                      part instanceof Expression.MeasureValue earlier
                          ? formulas.get(earlier.index())
                          : part));
    }
    return keys.entrySet().stream()
        .map(key -> new Measure(key.getKey(), formulas.get(key.getValue()), true))
        .toList();
  }

  private List<Diagnostic> idealShares() {
    return declared.layers.processors().stream()
        .filter(processor -> processor.discipline() == LayeredNetwork.Discipline.FAIR)
        .map(
            processor ->
                new Diagnostic(
                    "the fair shares of '"
                        + processor.name()
                        + "' are ideal; lqsim can give other figures unless every group always has work",
                    processor.location()))
        .toList();
  }

  private List<Diagnostic> unusedEntries() {
    return declared.graph.vertexSet().stream()
        .filter(service -> !declared.isUsed(service))
        .map(
            service ->
                new Diagnostic(
                    "no request ever reaches the entry '" + service.name() + "'",
                    service.entry.location()))
        .toList();
  }

  private record LayeredCommentary(CallGraph declared, CallGraph requests, BlockingGraph blocking)
      implements Commentary {
    @Override
    public void requireLongRun() {
      Optional<String> overload = Overload.find(requests, blocking);
      if (overload.isPresent()) {
        throw new SolveException(SolveException.Reason.UNSTABLE, overload.get());
      }
    }

    @Override
    public List<String> notes(Result result) {
      return Bottleneck.describe(declared.layers, new BlockingGraph(declared), result).stream()
          .toList();
    }

    @Override
    public Optional<String> obstacleToLayers() {
      return requests.topDown().stream()
          .filter(service -> service.width > 1 || service.meeting.isPresent())
          .findFirst()
          .map(
              service ->
                  "the entry '"
                      + service.name()
                      + "' has an "
                      + (service.width > 1 ? "and-fork" : "and-join with another entry"));
    }

    @Override
    public Optional<Diagram> diagram() {
      return Optional.of(TaskDiagram.of(declared));
    }
  }
}
