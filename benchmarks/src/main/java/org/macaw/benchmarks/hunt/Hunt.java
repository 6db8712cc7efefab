package org.macaw.benchmarks.hunt;

import com.google.common.base.Throwables;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.hunt.Finding.Verdict;
import org.macaw.composition.Options;

/**
 * Checks the default command against a reference. A value is off if it is further from the truth
 * than both 2% and three times its stated error. A cheap reference comes first, and a better one
 * only while some value looks off.
 *
 * @param events how many the default command or a first reference may simulate
 * @param seconds of processor time after which such a run is stopped, whatever it is doing
 * @param shortcut a coarser precision for when the default command comes to simulate, or 0
 */
public record Hunt(long events, double seconds, double shortcut) {
  /** Events on any other thread mean that the default command has come to its last method. */
  private static final String AUDIT_THREAD = "audit";

  private static final Pattern ABOUT_ACCURACY =
      Pattern.compile(
          "disagrees|precision|no error estimate|far off|may be off|may miss the effect|not audited");
  private static final String DEFECT = "a defect in Macaw";

  private static final double TOLERANCE = 0.02;
  private static final int STATED_ERRORS = 3;

  /** A gap beyond this part of a 99% half-width is about two standard errors. */
  private static final double SUSPICIOUS = 0.75;

  private static final long MOST_STATES = 300_000;
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  /**
   * One way to get a reference.
   *
   * @param effort the multiple of {@link Hunt#events} that it may take
   */
  private record Stage(Method method, double precision, int effort) {}

  private static final List<Stage> FOR_UNBIASED =
      List.of(
          new Stage(Method.SIMULATE, 0.1, 1),
          new Stage(Method.SIMULATE, 0.03, 2),
          new Stage(Method.SIMULATE, 0.01, 4));
  private static final List<Stage> FOR_OTHERS =
      List.of(
          new Stage(Method.SIMULATE, 0.03, 1),
          new Stage(Method.EXACT, 0.01, 1),
          new Stage(Method.SIMULATE, 0.01, 4));

  /** A value beside its reference. */
  private record Gap(Estimate value, Estimate reference) {
    double size() {
      return Math.abs(value.value().orElseThrow() - reference.value().orElseThrow());
    }

    double uncertainty() {
      return reference.error().orElse(0);
    }

    double allowed() {
      return Math.max(
          TOLERANCE * Math.abs(reference.value().orElseThrow()),
          STATED_ERRORS * value.error().orElse(0));
    }

    boolean isSuspect() {
      return size() > Math.max(allowed(), SUSPICIOUS * uncertainty());
    }

    /** Tells whether the value is off even if the reference is, by so many half-widths. */
    boolean isOff(double margin) {
      return size() > allowed() + margin * uncertainty();
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%s is %.5g +/- %.2g against %.5g +/- %.2g",
          value.key(),
          value.value().orElseThrow(),
          value.error().orElse(0),
          reference.value().orElseThrow(),
          uncertainty());
    }
  }

  /** Solves a model with {@code auto}, and judges the answer. */
  public Finding check(HuntModel source, Options options) {
    try {
      Model model = source.model();
      return judge(model, solve(model, options));
    } catch (CancellationException stopped) {
      return Finding.unanswered(Verdict.UNFINISHED, String.valueOf(stopped.getMessage()));
    } catch (ModelException invalid) {
      return Finding.unanswered(Verdict.INVALID, String.valueOf(invalid.getMessage()));
    } catch (SolveException refusal) {
      boolean unstable = refusal.reason() == SolveException.Reason.UNSTABLE;
      return Finding.unanswered(
          unstable ? Verdict.UNSTABLE : Verdict.REFUSED, refusal.getMessage());
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError crash) {
      Throwable cause = Throwables.getRootCause(crash);
      List<StackTraceElement> frames = List.of(cause.getStackTrace());
      return Finding.unanswered(
          Verdict.CRASH, cause + " at " + frames.subList(0, Math.min(4, frames.size())));
    }
  }

  private Result solve(Model model, Options options) {
    Options limited = limited(options, 1);
    Options hurried =
        limited.withMonitor(
            (stage, done) -> {
              if (shortcut > options.precision()
                  && stage.equals("events")
                  && !Thread.currentThread().getName().equals(AUDIT_THREAD)) {
                throw new SimulationReached();
              }
              limited.monitor().progress(stage, done);
            });
    try {
      return Macaw.solve(model, Method.AUTO, hurried);
    } catch (CancellationException stopped) {
      if (stopped.getSuppressed().length > 0) {
        throw new IllegalStateException(stopped.getSuppressed()[0]);
      } else if (!(stopped instanceof SimulationReached)) {
        throw stopped;
      }
      return Macaw.solve(model, Method.SIMULATE, limited(options, 1).withPrecision(shortcut));
    }
  }

  private static final class SimulationReached extends CancellationException {
    private static final long serialVersionUID = 1L;
  }

  /** Judges an answer for a model. */
  public Finding judge(Model model, Result answer) {
    boolean unbiased = List.of("exact", "mva", "simulate").contains(answer.method());
    boolean warned = answer.warnings().stream().anyMatch(ABOUT_ACCURACY.asPredicate());
    List<Estimate> values =
        answer.estimates().stream().filter(value -> value.value().isPresent()).toList();
    List<Gap> gaps = List.of();
    boolean off = false;
    List<Stage> stages = unbiased ? FOR_UNBIASED : FOR_OTHERS;
    for (int i = 0; i < stages.size(); i++) {
      Optional<Result> reference = reference(model, stages.get(i), i);
      if (reference.isPresent()) {
        gaps = gaps(values, reference.get());
        // The first reference sees every model, so it must be very sure to convict alone.
        double margin = i == 0 ? 3 : 1;
        off = gaps.stream().anyMatch(gap -> gap.isOff(margin));
      }
      if (off || gaps.stream().noneMatch(Gap::isSuspect)) {
        break;
      }
    }
    List<Gap> suspects = gaps.stream().filter(Gap::isSuspect).toList();
    Verdict verdict;
    if (answer.warnings().stream().anyMatch(warning -> warning.contains(DEFECT))) {
      verdict = Verdict.CRASH;
    } else if (suspects.isEmpty()) {
      verdict = gaps.isEmpty() || gaps.size() < values.size() ? Verdict.UNCHECKED : Verdict.PASSED;
    } else if (warned) {
      verdict = Verdict.EXCUSED;
    } else {
      verdict = off ? Verdict.MISS : Verdict.DOUBTFUL;
    }
    double resolution =
        gaps.stream().mapToDouble(gap -> gap.reference().relativeError().orElse(0)).max().orElse(0);
    String detail =
        (suspects.isEmpty() ? "" : suspects + " ") + String.join(" ", answer.warnings());
    return new Finding(answer.method(), verdict, warned, resolution, detail);
  }

  private static List<Gap> gaps(List<Estimate> values, Result reference) {
    return values.stream()
        .map(value -> new Gap(value, reference.estimate(value.key().toString())))
        .filter(gap -> gap.reference().value().isPresent())
        .toList();
  }

  /** Each stage has a seed of its own, so that it shares no luck with the answer or another. */
  private Optional<Result> reference(Model model, Stage stage, int number) {
    Options options =
        limited(Options.defaults(), stage.effort())
            .withPrecision(stage.precision())
            .withSeed(1000L + number)
            .withMaxStates(MOST_STATES);
    try {
      return Optional.of(Macaw.solve(model, stage.method(), options));
    } catch (SolveException | CancellationException none) {
      return Optional.empty();
    }
  }

  /** Returns the processor time that this JVM has used, which a busy machine does not stretch. */
  public static double processorSeconds() {
    return SYSTEM.getProcessCpuTime() / 1e9;
  }

  private Options limited(Options options, int effort) {
    double deadline = processorSeconds() + effort * seconds;
    return options.withMonitor(
        (stage, done) -> {
          if ((stage.equals("events") && done > effort * events) || processorSeconds() > deadline) {
            throw new CancellationException("stopped at " + done + " " + stage);
          }
        });
  }
}
