package org.macaw;

import com.google.common.base.Throwables;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.simulation.ShortRun;

/**
 * Runs the short simulation of one model on a thread of its own, beside the approximations that it
 * is to check. They all share the one run.
 */
final class Auditor implements AutoCloseable {

  private final Model model;
  private final Options options;
  private @Nullable FutureTask<ShortRun> run;
  private volatile boolean closed;

  Auditor(Model model, Options options) {
    this.model = model;
    this.options = options;
  }

  boolean checks(Method method) {
    return options.audit() && method.approximates() && method != Method.MAC_PAIRS;
  }

  /** Starts the simulation, if a method that is about to run may need it. */
  void prepareFor(Method method) {
    if (run == null && checks(method)) {
      Options quiet = options.withMonitor((stage, done) -> stopIfClosed());
      run = new FutureTask<>(() -> ShortRun.of(model, quiet));
      Thread thread = new Thread(run, "audit");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Checks a method's answer, unless that is exact or the options leave the audit out. */
  Optional<Audit> audit(Method method, Result answer) {
    if (run == null || !checks(method) || answer.accuracy() != Accuracy.APPROXIMATE) {
      return Optional.empty();
    }
    try {
      long members = Rules.of(CheckedModel.of(model).components()).members();
      return Optional.of(new Audit(answer, run.get(), members, options.precision()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the thread was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof SolveException obstacle
          && obstacle.reason() != SolveException.Reason.UNSTABLE) {
        return Optional.of(new Audit(answer, obstacle.getMessage()));
      }
      // The path may have met an error in the model that the approximation passed over.
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  private void stopIfClosed() {
    if (closed) {
      throw new CancellationException("no answer needs the audit");
    }
  }
}
