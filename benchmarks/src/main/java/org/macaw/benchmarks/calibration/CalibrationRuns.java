package org.macaw.benchmarks.calibration;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.levels.Budget;
import org.macaw.aggregation.internal.levels.ViewApproximation;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.aggregation.internal.solvers.ExplainedResult;
import org.macaw.aggregation.internal.solvers.MacSolver;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.hunt.Hunt;
import org.macaw.cli.internal.command.OutputFile;
import org.macaw.composition.Options;
import org.macaw.composition.internal.simulation.EventBudget;
import org.macaw.composition.internal.simulation.Experiment;

/** Solves each model once, and keeps its reference and the answer of {@code mac} in a directory. */
public final class CalibrationRuns {
  private static final long EVENTS = 1_200_000;
  private static final double MOST_SECONDS = 3;

  /** Turns the half-width of a 99% interval into that of a 95% one. */
  private static final double TO_95_PERCENT = 0.75;

  /** Below this relative error in every value, an answer counts as exact. */
  static final double RESOLUTION = 1e-7;

  /**
   * One value of {@code mac} beside its reference. All is relative to the value.
   *
   * @param noise the half-width of the reference's 95% interval
   * @param stated the error that {@code mac} gave
   * @param known the part of it that is not fitted
   * @param terms the sizes of the other parts, without their weights
   */
  public record Value(
      String key,
      double error,
      double noise,
      double stated,
      double known,
      Map<String, Double> terms) {
    /** Two independent 95% intervals add in squares. */
    public boolean isWithin(double estimate) {
      return error <= Math.hypot(estimate, noise);
    }

    /** Returns the error that {@code mac} would state with some weights. */
    public double estimate(Map<String, Double> weights) {
      return known
          + terms.entrySet().stream()
              .mapToDouble(term -> weights.getOrDefault(term.getKey(), 0.0) * term.getValue())
              .sum();
    }
  }

  /**
   * What one model showed.
   *
   * @param outcome the name of the estimate, or else why there are no values
   */
  public record Observation(long seed, String outcome, double seconds, List<Value> values) {}

  /** The values and 95% half-widths by measure, which are empty if neither method gave any. */
  record Reference(Map<String, Double> values, Map<String, Double> noise) {}

  private record Answered(List<Estimate> estimates, @Nullable ErrorEstimate errors) {}

  private final Path directory;
  private final ObjectMapper json = new ObjectMapper();

  public CalibrationRuns(Path directory) {
    this.directory = directory;
  }

  /** Returns what an earlier run found for a seed, or else solves its model. */
  public Observation of(long seed) {
    return kept(
        directory.resolve("answers").resolve(seed + ".json"),
        Observation.class,
        () -> observe(CalibrationModel.of(seed)));
  }

  private Observation observe(CalibrationModel source) {
    Model model = source.model();
    double began = Hunt.processorSeconds();
    Answered answer;
    try {
      answer = solve(source, model);
    } catch (SolveException | CancellationException refusal) {
      return new Observation(
          source.seed(),
          "no answer: " + refusal.getMessage(),
          Hunt.processorSeconds() - began,
          List.of());
    }
    double seconds = Hunt.processorSeconds() - began;
    ErrorEstimate errors = answer.errors();
    if (errors == null || errors.name().equals(ErrorEstimate.EXACT)) {
      return new Observation(source.seed(), "solved exactly", seconds, List.of());
    }
    List<Value> values = values(model, answer.estimates, errors, reference(source));
    if (values.stream().allMatch(value -> value.error < RESOLUTION)) {
      return new Observation(
          source.seed(), values.isEmpty() ? "no reference" : "solved exactly", seconds, List.of());
    }
    return new Observation(source.seed(), errors.name(), seconds, values);
  }

  /** Some kinds call one method by itself, which {@code mac} would too seldom choose to fit it. */
  private static Answered solve(CalibrationModel source, Model model) {
    Options options = limited().withPrecision(source.precision());
    CheckedModel checked = CheckedModel.of(model);
    boolean ofParts = source.kind() == CalibrationModel.Kind.PERCENTILES_OF_PARTS;
    if (ofParts || source.kind() == CalibrationModel.Kind.UNLIKE_CALLERS) {
      // With the usual budget, a view would hold all of a model that has an exact reference.
      LocalApproximation views = LocalApproximation.of(checked, options, null, ofParts ? 0.01 : 1);
      return answered(checked, views.statistics(), views.errors());
    } else if (source.kind() == CalibrationModel.Kind.ONE_LEVEL) {
      long nodes =
          new ViewApproximation(checked, options.withPrecision(0.5), Budget.FIRST)
              .stages()
              .get(0)
              .views()
              .nodes();
      // A level that remembers more about classes needs twice as many nodes.
      Budget budget = new Budget(nodes + nodes / 2, Budget.FIRST.unknowns(), Budget.FIRST.work());
      ViewApproximation views = new ViewApproximation(checked, options, budget);
      return answered(checked, views.top().statistics(), views.errors());
    }
    ExplainedResult answer = MacSolver.afterExact().outcome(model, options);
    return new Answered(answer.result().estimates(), answer.errors());
  }

  private static Answered answered(CheckedModel model, double[] statistics, ErrorEstimate errors) {
    Result.Builder result = Result.builder("mac", Accuracy.APPROXIMATE);
    MeasureEvaluator.report(
        model.measures(),
        statistics,
        MeasureEvaluator.lacking(model.measures(), statistics),
        errors::relativeError,
        result);
    return new Answered(result.build().estimates(), errors);
  }

  private static List<Value> values(
      Model model, List<Estimate> estimates, ErrorEstimate errors, Reference reference) {
    List<MeasureKey> keys =
        CheckedModel.of(model).measures().measures().stream().map(Measure::key).toList();
    List<Value> values = new ArrayList<>();
    for (Estimate estimate : estimates) {
      String key = estimate.key().toString();
      double value = estimate.value().orElse(0);
      Double truth = reference.values.get(key);
      if (truth != null && Math.abs(value) > RESOLUTION) {
        int m = keys.indexOf(estimate.key());
        Map<String, Double> terms = new LinkedHashMap<>();
        errors.terms().forEach(term -> terms.put(term.name(), term.size().applyAsDouble(m)));
        values.add(
            new Value(
                key,
                Math.abs(truth / value - 1),
                reference.noise.getOrDefault(key, 0.0) / Math.abs(value),
                errors.relativeError(m),
                errors.known().applyAsDouble(m),
                terms));
      }
    }
    return values;
  }

  public Reference reference(CalibrationModel source) {
    String hash = Hashing.sha256().hashString(source.text(), StandardCharsets.UTF_8).toString();
    return kept(
        directory.resolve("references").resolve(hash + ".json"),
        Reference.class,
        () -> {
          Reference reference = new Reference(new LinkedHashMap<>(), new LinkedHashMap<>());
          for (Estimate estimate : truth(source)) {
            String key = estimate.key().toString();
            estimate.value().ifPresent(value -> reference.values.put(key, value));
            estimate.error().ifPresent(error -> reference.noise.put(key, TO_95_PERCENT * error));
          }
          return reference;
        });
  }

  private static List<Estimate> truth(CalibrationModel source) {
    Model model = source.model();
    try {
      if (source.mostStates() > 0) {
        return Macaw.solve(model, Method.EXACT, limited().withMaxStates(source.mostStates()))
            .estimates();
      }
    } catch (SolveException | CancellationException tooLarge) {
      return simulate(model);
    }
    return simulate(model);
  }

  private static List<Estimate> simulate(Model model) {
    List<Estimate> first = simulate(model, EVENTS);
    return first.isEmpty() ? simulate(model, 4 * EVENTS) : first;
  }

  private static List<Estimate> simulate(Model model, long events) {
    try {
      return Experiment.run(
              CheckedModel.of(model),
              limited().withPrecision(0.002),
              new EventBudget(events / 2, events, events))
          .report(Result.builder("simulate", Accuracy.STATISTICAL))
          .build()
          .estimates();
    } catch (SolveException | CancellationException unsettled) {
      return List.of();
    }
  }

  private static Options limited() {
    double deadline = Hunt.processorSeconds() + MOST_SECONDS;
    AtomicLong calls = new AtomicLong();
    return Options.defaults()
        .withMonitor(
            (stage, done) -> {
              if (calls.incrementAndGet() % 8 == 0 && Hunt.processorSeconds() > deadline) {
                throw new CancellationException("stopped at the limit on time");
              }
            });
  }

  private <T> T kept(Path file, Class<T> type, Supplier<T> work) {
    try {
      if (!Files.exists(file)) {
        String text = json.writeValueAsString(work.get());
        Files.createDirectories(file.getParent());
        OutputFile.write(file, out -> out.write(text));
      }
      return json.readValue(file.toFile(), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
